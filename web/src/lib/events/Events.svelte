<script lang="ts">
  import { Query } from '$lib/api/query.svelte';
  import RankedTable from '$lib/behaviour/RankedTable.svelte';
  import { FIRST_ROWS } from '$lib/behaviour/rows';
  import { rowFilter } from '$lib/filters/actions';
  import { literal } from '$lib/filters/match';
  import { formatCount, formatShortCount } from '$lib/format';
  import { setParams } from '$lib/navigation';
  import type { View } from '$lib/view/view';
  import { eventNamesQuery, eventPagesQuery, eventPropertiesQuery } from './api';
  import CountTable from './CountTable.svelte';
  import EventTrend from './EventTrend.svelte';
  import Values from './Values.svelte';

  let { view }: { view: View } = $props();

  const chosen = $derived(view.params.get('event'));
  const name = $derived(chosen === null ? [] : [literal(chosen)]);
  const note = $derived(chosen ?? 'All events');

  const shown = $state({ names: FIRST_ROWS, pages: FIRST_ROWS, properties: FIRST_ROWS });
  const names = new Query(eventNamesQuery, () => ({ ...view.scope, first: shown.names }));
  const pages = new Query(eventPagesQuery, () => ({ ...view.scope, name, first: shown.pages }));
  const properties = new Query(eventPropertiesQuery, () => ({
    ...view.scope,
    name,
    first: shown.properties,
  }));
  const listed = $derived(properties.data?.site?.stats.events.properties);
  const property = $derived(view.params.get('property') ?? listed?.nodes[0]?.keys[0]);

  /** Large sums have no room for their decimals. The title has them. */
  const brief = (value: number) =>
    formatShortCount(Math.abs(value) < 1000 ? Number(value.toFixed(2)) : Math.round(value));
</script>

<EventTrend {view} {chosen} {name} />
<div class="pair">
  <CountTable
    title="Events"
    heading="Name"
    query={names}
    page={names.data?.site?.stats.events.names}
    actionOf={(event) => () => setParams({ event, property: null })}
    bind:first={shown.names}
  />
  <CountTable
    title="Pages"
    {note}
    heading="Page"
    query={pages}
    page={pages.data?.site?.stats.events.breakdown}
    actionOf={(path) => rowFilter(view, [{ key: 'pageUrl' }], [path])}
    bind:first={shown.pages}
  />
</div>
<div class="pair">
  <RankedTable
    title="Properties"
    {note}
    empty="No properties in this period"
    query={properties}
    page={listed}
    columns={['Name', 'Sum', 'Average', 'Events']}
    labelOf={({ keys }) => ({ text: keys[0] ?? '' })}
    sizeOf={({ metrics }) => metrics.count}
    actionOf={({ keys }) =>
      () =>
        setParams({ property: keys[0] ?? null })}
    bind:first={shown.properties}
  >
    {#snippet cells({ metrics })}
      {#each [metrics.sum, metrics.average] as value, column (column)}
        {#if value == null}
          <td class="muted">–</td>
        {:else}
          <td title={formatCount(value)}>{brief(value)}</td>
        {/if}
      {/each}
      <td><strong>{formatShortCount(metrics.count)}</strong></td>
    {/snippet}
  </RankedTable>
  {#if property}<Values {view} {name} {property} />{/if}
</div>

<style>
  .pair {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(26rem, 100%), 1fr));
    gap: var(--space-4);
  }
</style>
