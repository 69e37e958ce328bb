<script lang="ts">
  import Goals from '$lib/pages/Goals.svelte';
  import ReportPage from '$lib/view/ReportPage.svelte';

  let { data } = $props();
</script>

<ReportPage title="Goals" site={data.site} catalogue={data.catalogue}>
  {#snippet children(view)}<Goals
      {view}
      goals={data.goals}
      types={data.goalTypes}
      offers={data.offers}
    />{/snippet}
</ReportPage>
