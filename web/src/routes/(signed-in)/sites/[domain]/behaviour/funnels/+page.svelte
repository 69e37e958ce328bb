<script lang="ts">
  import Funnels from '$lib/behaviour/funnels/Funnels.svelte';
  import ReportPage from '$lib/view/ReportPage.svelte';

  let { data } = $props();
</script>

<ReportPage title="Funnels" site={data.site} catalogue={data.catalogue} compares={false}>
  {#snippet children(view)}<Funnels {view} saved={data.funnels} />{/snippet}
</ReportPage>
