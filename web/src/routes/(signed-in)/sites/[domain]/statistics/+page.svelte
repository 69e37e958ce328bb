<script lang="ts">
  import Statistics from '$lib/pages/Statistics.svelte';
  import ReportPage from '$lib/view/ReportPage.svelte';

  let { data } = $props();
</script>

<ReportPage title="Statistics" site={data.site} catalogue={data.catalogue}>
  {#snippet children(view)}<Statistics {view} />{/snippet}
</ReportPage>
