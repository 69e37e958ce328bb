<script lang="ts">
  import WebVitals from '$lib/web-vitals/WebVitals.svelte';
  import ReportPage from '$lib/view/ReportPage.svelte';

  let { data } = $props();
</script>

<ReportPage title="Web vitals" site={data.site} catalogue={data.catalogue}>
  {#snippet children(view)}<WebVitals {view} />{/snippet}
</ReportPage>
