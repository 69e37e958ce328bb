<script lang="ts">
  import { funnelSplitQuery } from '$lib/api/behaviour';
  import { Query } from '$lib/api/query.svelte';
  import { rowFilter } from '$lib/filters/actions';
  import { formatCount, formatMoney, formatPercent } from '$lib/format';
  import { setParams } from '$lib/navigation';
  import { labelOf } from '$lib/reports/labels';
  import Placeholder from '$lib/reports/Placeholder.svelte';
  import RowName from '$lib/reports/RowName.svelte';
  import ListTable from '$lib/ui/ListTable.svelte';
  import { allowed, asChoices } from '$lib/view/catalogue';
  import Picker from '$lib/view/Picker.svelte';
  import type { View } from '$lib/view/view';
  import { definitionOf, type Funnel } from './funnel';

  let { view, funnel }: { view: View; funnel: Funnel } = $props();

  // prettier-ignore
  const ofSession = [
    'channel', 'referrer', 'source', 'medium', 'campaign', 'term', 'content', 'entryPage',
    'device', 'browser', 'platform', 'continentCode', 'countryCode', 'state', 'city',
  ];
  const dimensions = $derived(allowed(view.catalogue.dimensions, ofSession));
  const chosen = $derived(
    dimensions.find(({ key }) => key === view.params.get('funnel.by')) ?? dimensions[0],
  );
  const query = new Query(funnelSplitQuery, () => ({
    ...view.scope,
    ...definitionOf(funnel),
    by: chosen?.dimension ?? 'CHANNEL',
  }));
  const shown = $derived(dimensions.find(({ dimension }) => dimension === query.answered?.by));
  const rows = $derived(
    query.data?.site?.stats.funnel.breakdown.map((row) => ({ ...row, id: row.key ?? '' })) ?? [],
  );
  const hasRevenue = $derived(rows.some(({ figures }) => Number(figures.revenue.amount) > 0));
  const headings = $derived([
    ...(rows[0]?.figures.stages ?? []).map((_, index) => `Step ${index + 1}`),
    'Finished',
    ...(hasRevenue ? ['Revenue'] : []),
  ]);
</script>

<section class="card" aria-label="Split" aria-busy={query.loading}>
  <header>
    <h2>Split by</h2>
    <Picker
      name="Split by"
      choices={asChoices(dimensions)}
      chosen={chosen?.key}
      onchoose={(key) => setParams({ 'funnel.by': key })}
    />
  </header>
  <div class:skeleton={query.loading && rows.length === 0} class:reloading={query.loading}>
    {#if shown && rows.length > 0}
      <ListTable
        label="Split"
        columns={[shown.label, ...headings.map((label) => ({ label, kind: 'number' as const }))]}
        items={rows}
      >
        {#snippet row({ key = null, figures })}
          <td class="name">
            <RowName label={labelOf(shown.key, key)} onclick={rowFilter(view, [shown], [key])} />
          </td>
          {#each figures.stages as { visitors }, index (index)}
            <td class="number">{formatCount(visitors)}</td>
          {/each}
          <td class="number"><b>{formatPercent(figures.conversionRate ?? 0)}</b></td>
          {#if hasRevenue}
            <td class="number">{formatMoney(figures.revenue.amount, view.site.currency)}</td>
          {/if}
        {/snippet}
      </ListTable>
    {:else if !query.loading}
      <Placeholder {query} empty="Nothing to split" />
    {/if}
  </div>
</section>

<style>
  section {
    padding: var(--space-3) var(--gutter);
  }
  header {
    display: flex;
    align-items: center;
    gap: var(--space-3);
    margin-bottom: var(--space-3);
  }
  div {
    position: relative;
    min-height: 9rem;
  }
  div :global(th) {
    white-space: nowrap;
  }
  div td {
    padding-block: 2px;
  }
  .name {
    width: 35%;
    max-width: 0;
  }
  b {
    font-weight: 620;
  }
</style>
