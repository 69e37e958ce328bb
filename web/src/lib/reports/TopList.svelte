<script lang="ts">
  import { Query } from '$lib/api/query.svelte';
  import { breakdownQuery } from '$lib/api/stats';
  import { rowFilter } from '$lib/filters/actions';
  import { allowed, type DimensionEntry } from '$lib/view/catalogue';
  import type { View } from '$lib/view/view';
  import { labelOf } from './labels';
  import Placeholder from './Placeholder.svelte';
  import RowName from './RowName.svelte';
  import { formatMetric } from './units';

  let { view, title, dimension }: { view: View; title: string; dimension: DimensionEntry } =
    $props();

  const ROWS = 8;
  const id = $props.id();
  const metrics = $derived(allowed(view.catalogue.metrics, ['visitors', 'pageviews']));
  const query = new Query(breakdownQuery, () => ({
    ...view.scope,
    by: dimension.dimension,
    metrics: metrics.map(({ metric }) => metric),
    first: ROWS,
  }));
  const rows = $derived(query.data?.site?.stats.breakdown.nodes);
  const most = $derived(rows?.[0]?.metrics.values.at(-1) || 1);
</script>

<section class="card" aria-labelledby={id} aria-busy={query.loading} style:--rows={ROWS}>
  <table aria-labelledby={id} class:reloading={query.loading && rows}>
    <thead>
      <tr>
        <th scope="col"><h2 {id}>{title}</h2></th>
        {#each metrics as { key, label } (key)}<th scope="col" class="number">{label}</th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each rows ?? [] as { keys, metrics: { values } } (keys[0])}
        <tr>
          <th scope="row">
            <RowName
              label={labelOf(dimension.key, keys[0] ?? null)}
              share={(values.at(-1) ?? 0) / most}
              onclick={rowFilter(view, [dimension], keys)}
            />
          </th>
          {#each metrics as metric, column (metric.key)}
            <td class="number" title={formatMetric(metric, values[column])}>
              {formatMetric(metric, values[column], 'short')}
            </td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
  {#if query.loading && !rows}
    {#each { length: ROWS }, row (row)}
      <div class="skeleton" style:width="{100 / (1 + row / 2)}%"></div>
    {/each}
  {:else if !rows?.length}
    <Placeholder {query} />
  {/if}
</section>

<style>
  section {
    --row: 2.125rem;
    position: relative;
    /* Room for a full list, so that nothing moves when the rows arrive. */
    height: calc(var(--rows) * var(--row) + 4.75rem);
    padding: var(--space-3) var(--gutter);
  }
  table {
    width: 100%;
    border-collapse: collapse;
    table-layout: fixed;
  }
  th,
  td {
    height: var(--row);
    padding: 0;
    font-weight: 400;
    text-align: left;
  }
  thead th {
    height: 2.75rem;
  }
  thead .number {
    width: 4.25rem;
    color: var(--muted);
    font-size: var(--text-xs);
    font-weight: 540;
  }
  .number {
    font-variant-numeric: tabular-nums;
    text-align: right;
  }
  td:last-child {
    font-weight: 600;
  }
  .skeleton {
    height: calc(var(--row) - 4px);
    margin-block: 2px 4px;
  }
  /* In one column there is no neighbour to line up with, and the lists start out of sight. */
  @media (width < 52rem) {
    section {
      height: auto;
      min-height: 11rem;
    }
    section:has(td) {
      min-height: 0;
    }
    thead .number {
      width: 4.125rem;
    }
  }
</style>
