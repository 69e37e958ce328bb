<!-- @component All that depends on the filters: the table, the chart, coverage and costs. -->
<script lang="ts">
  import { Query } from '$lib/api/query.svelte';
  import { counted, formatRange } from '$lib/format';
  import { setParams } from '$lib/navigation';
  import Placeholder from '$lib/reports/Placeholder.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import { reportQuery, type Layout, type Store } from './api';
  import ChartView from './chart/ChartView.svelte';
  import Controls from './Controls.svelte';
  import Costs from './data/Costs.svelte';
  import Coverage from './data/Coverage.svelte';
  import { Breakdowns } from './grid/breakdowns.svelte';
  import TableView from './grid/TableView.svelte';
  import { filterNames, type Settings } from './settings';

  interface Props {
    domain: string;
    isAdmin: boolean;
    stores: Store[];
    layout: Layout;
    settings: Settings;
  }

  let { domain, isAdmin, stores, layout, settings }: Props = $props();

  const { input, withPrevious, view, store } = $derived(settings);
  const query = new Query(reportQuery, () => ({ domain, input, withPrevious }));
  const report = $derived(query.data?.site?.marketplaceReport);
  const breakdowns = new Breakdowns();

  function reset() {
    breakdowns.collapseAll();
    setParams(Object.fromEntries(filterNames.map((name) => [name, null])));
  }
</script>

<Controls {domain} {stores} {settings} onreset={reset} />

{#if report && query.answered}
  {#if view !== 'data'}
    {#if report.coverage.length === 0}
      <Notice>
        No file covers these days.
        {#if store.firstDay && store.lastDay}
          There is data for {formatRange({ from: store.firstDay, to: store.lastDay })}.
          <button onclick={() => setParams({ range: null, from: null, to: null })}>
            Show the latest
          </button>
        {/if}
      </Notice>
    {:else if report.notes.length > 0}
      <Notice>{report.notes.join(' ')}</Notice>
    {/if}
    {#if report.productsWithoutCost.totalCount > 0}
      <Notice tone="caution">
        Profit leaves out the cost of {counted(report.productsWithoutCost.totalCount, 'product')}.
        <button onclick={() => setParams({ view: 'data' })}>See which</button>
      </Notice>
    {/if}
  {/if}
  <div class="stack" class:reloading={query.loading} aria-busy={query.loading}>
    {#if view === 'table'}
      <TableView
        {report}
        variables={query.answered}
        {layout}
        {breakdowns}
        isPinned={settings.isPinned}
      />
    {:else if view === 'chart'}
      <ChartView {report} variables={query.answered} />
    {:else}
      {#key input.marketplace}
        <Costs {domain} {store} {isAdmin} uncosted={report.productsWithoutCost} />
      {/key}
      <Coverage {report} />
    {/if}
  </div>
{:else}
  <div class="card vacant" class:skeleton={query.loading} aria-busy={query.loading}>
    {#if !query.loading}<Placeholder {query} empty="No report" />{/if}
  </div>
{/if}

<style>
  .vacant {
    position: relative;
    height: 24rem;
  }
</style>
