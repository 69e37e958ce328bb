<script lang="ts">
  import Dashboard from '$lib/pages/Dashboard.svelte';
  import ReportPage from '$lib/view/ReportPage.svelte';

  let { data } = $props();
</script>

<ReportPage title="Dashboard" site={data.site} catalogue={data.catalogue}>
  {#snippet children(view)}<Dashboard {view} />{/snippet}
</ReportPage>
