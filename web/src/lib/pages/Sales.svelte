<script lang="ts">
  import type { Evaluation } from '$lib/quick-wins/quick-win';
  import QuickWins from '$lib/quick-wins/QuickWins.svelte';
  import Figures from '$lib/reports/Figures.svelte';
  import Trend from '$lib/reports/Trend.svelte';
  import Funnel from '$lib/sales/Funnel.svelte';
  import RecentOrders from '$lib/sales/RecentOrders.svelte';
  import TopPerformers from '$lib/sales/TopPerformers.svelte';
  import DataTable from '$lib/tables/DataTable.svelte';
  import { allowed } from '$lib/view/catalogue';
  import type { View } from '$lib/view/view';

  let { view, quickWins }: { view: View; quickWins?: Evaluation } = $props();

  const headline = ['revenue', 'salesConversionRate', 'avgOrderValue', 'cartAbandonmentRate'];
  const figures = $derived(allowed(view.catalogue.metrics, headline));
  // The URL's metric outlasts a change of tab, and may be none of these.
  const charted = $derived(figures.find(({ key }) => key === view.charted?.key) ?? figures[0]);
</script>

<section class="card" aria-label="Sales">
  <Figures view={{ ...view, charted }} metrics={figures} />
  {#if charted}<Trend {view} metric={charted} />{/if}
</section>
<Funnel {view} />
<TopPerformers {view} />
{#if quickWins}<QuickWins {view} evaluation={quickWins} />{/if}
<DataTable
  {view}
  name="products"
  title="Products"
  dimensions={['product', 'channel', 'campaign', 'countryCode', 'device']}
  metrics={['revenue', 'sales', 'unitsSold', 'addsToCart']}
  empty="No orders or carts in this period"
/>
{#if view.site.role !== 'VIEWER'}<RecentOrders {view} />{/if}
