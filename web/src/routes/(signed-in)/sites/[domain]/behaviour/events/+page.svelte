<script lang="ts">
  import Events from '$lib/events/Events.svelte';
  import ReportPage from '$lib/view/ReportPage.svelte';

  let { data } = $props();
</script>

<ReportPage title="Events" site={data.site} catalogue={data.catalogue}>
  {#snippet children(view)}<Events {view} />{/snippet}
</ReportPage>
