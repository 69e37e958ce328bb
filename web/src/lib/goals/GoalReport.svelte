<!-- @component Conversions of the goal in the filter, over time and by any dimension. -->
<script lang="ts">
  import Trend from '$lib/reports/Trend.svelte';
  import DataTable from '$lib/tables/DataTable.svelte';
  import { allowed } from '$lib/view/catalogue';
  import type { View } from '$lib/view/view';

  let { view }: { view: View } = $props();

  const metrics = ['conversions', 'conversionRate'];
</script>

{#each allowed(view.catalogue.metrics, ['conversions']) as metric (metric.key)}
  <section class="card" aria-label="Conversions over time"><Trend {view} {metric} /></section>
{/each}
<DataTable
  {view}
  name="conversions"
  title="Conversions"
  dimensions={['pageUrl', 'channel', 'referrer', 'countryCode', 'device']}
  {metrics}
/>
<DataTable
  {view}
  name="goalCampaigns"
  title="Campaigns"
  dimensions={['campaign', 'source', 'medium', 'parameter']}
  {metrics}
/>
