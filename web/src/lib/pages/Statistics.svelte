<script lang="ts">
  import ImportedHistory from '$lib/imports/ImportedHistory.svelte';
  import CompareCard from '$lib/reports/CompareCard.svelte';
  import Insights from '$lib/reports/Insights.svelte';
  import DataTable from '$lib/tables/DataTable.svelte';
  import type { View } from '$lib/view/view';

  let { view }: { view: View } = $props();
</script>

<ImportedHistory
  {view}
  dimensions={['pageUrl', 'entryPage', 'exitPage', 'browser', 'platform', 'device']}
/>

<div>
  {#if view.charted}<Insights {view} metric={view.charted} />{/if}
  <CompareCard {view} />
</div>

<DataTable
  {view}
  name="pages"
  title="Pages"
  dimensions={['pageUrl', 'entryPage', 'exitPage', 'parameter']}
  metrics={['visitors', 'pageviews', 'bounceRate', 'avgTimeOnPage']}
/>
<DataTable
  {view}
  name="technology"
  title="Technology"
  dimensions={['browser', 'platform', 'device']}
  metrics={['visitors', 'sessions', 'pageviews', 'bounceRate']}
/>

<style>
  div {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 24rem;
    gap: var(--space-4);
  }
  @media (width < 58rem) {
    div {
      grid-template-columns: minmax(0, 1fr);
    }
  }
</style>
