<script lang="ts">
  import Journeys from '$lib/behaviour/journeys/Journeys.svelte';
  import ReportPage from '$lib/view/ReportPage.svelte';

  let { data } = $props();
</script>

<ReportPage title="Journeys" site={data.site} catalogue={data.catalogue} compares={false}>
  {#snippet children(view)}<Journeys {view} />{/snippet}
</ReportPage>
