<script lang="ts">
  import Retention from '$lib/behaviour/retention/Retention.svelte';
  import ReportPage from '$lib/view/ReportPage.svelte';

  let { data } = $props();
</script>

<ReportPage title="Retention" site={data.site} catalogue={data.catalogue} compares={false}>
  {#snippet children(view)}<Retention {view} />{/snippet}
</ReportPage>
