<script lang="ts">
  import { Query } from '$lib/api/query.svelte';
  import RankedTable from '$lib/behaviour/RankedTable.svelte';
  import { FIRST_ROWS } from '$lib/behaviour/rows';
  import { rowFilter } from '$lib/filters/actions';
  import { formatShortCount } from '$lib/format';
  import { labelOf } from '$lib/reports/labels';
  import { formatMetric } from '$lib/reports/units';
  import { allowed, type DimensionEntry } from '$lib/view/catalogue';
  import type { View } from '$lib/view/view';
  import { vitalRowsQuery } from './api';
  import Mark from './Mark.svelte';
  import { vitals } from './vitals';

  let { view, dimension }: { view: View; dimension: DimensionEntry } = $props();

  let first = $state(FIRST_ROWS);
  const query = new Query(vitalRowsQuery, () => ({
    ...view.scope,
    by: dimension.dimension,
    first,
  }));
</script>

<div>
  <RankedTable
    title="By {dimension.label.toLowerCase()}"
    note="75th percentile"
    empty="No measurements in this period"
    {query}
    page={query.data?.site?.stats.webVitals.breakdown}
    columns={[dimension.label, 'Views', ...vitals.map(({ key }) => key.toUpperCase())]}
    labelOf={({ keys }) => labelOf(dimension.key, keys[0] ?? null)}
    sizeOf={(row) => row.vitals.samples}
    actionOf={({ keys }) => rowFilter(view, [dimension], keys)}
    bind:first
  >
    {#snippet cells(row)}
      <td>{formatShortCount(row.vitals.samples)}</td>
      {#each vitals as { key } (key)}
        {@const { p75, rating } = row.vitals[key]}
        {@const [metric] = allowed(view.catalogue.metrics, [key])}
        <td>
          {#if rating}<Mark {rating} />{/if}{metric && formatMetric(metric, p75, 'short')}
        </td>
      {/each}
    {/snippet}
  </RankedTable>
</div>

<style>
  div {
    display: contents;
  }
  @media (width < 34rem) {
    div {
      --figure-width: 4.125rem;
    }
    /* The bars show the views, and the measurements need the room. */
    div :global(tr > :nth-child(2)) {
      display: none;
    }
    td {
      font-size: 0.6875rem;
    }
  }
</style>
