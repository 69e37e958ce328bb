<script lang="ts">
  import Sources from '$lib/pages/Sources.svelte';
  import ReportPage from '$lib/view/ReportPage.svelte';

  let { data } = $props();
</script>

<ReportPage title="Sources" site={data.site} catalogue={data.catalogue}>
  {#snippet children(view)}<Sources {view} />{/snippet}
</ReportPage>
