<script lang="ts">
  import { rowFilter } from '$lib/filters/actions';
  import { bucketFormat } from '$lib/format';
  import type { CsvQueryVariables, TableQuery } from '$lib/generated/graphql';
  import { labelOf, type RowLabel } from '$lib/reports/labels';
  import RowName from '$lib/reports/RowName.svelte';
  import { formatMetric } from '$lib/reports/units';
  import type { DimensionEntry } from '$lib/view/catalogue';
  import type { View } from '$lib/view/view';
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import type { Column, Table } from './table';

  interface Props {
    view: View;
    table: Table;
    title: string;
    rows: NonNullable<TableQuery['site']>['stats']['breakdown']['nodes'];
    /** What `rows` answer. The table may have other columns by now. */
    asked: CsvQueryVariables;
  }

  let { view, table, title, rows, asked }: Props = $props();

  const by = $derived(
    [asked.by]
      .flat()
      .flatMap((name) => view.catalogue.dimensions.filter(({ dimension }) => dimension === name)),
  );
  const metrics = $derived(
    [asked.metrics]
      .flat()
      .flatMap((name) => view.catalogue.metrics.filter(({ metric }) => metric === name)),
  );
  const barred = $derived(
    Math.max(
      0,
      metrics.findIndex(({ key }) => key === table.sort?.column.key),
    ),
  );
  const most = $derived(Math.max(...rows.map((row) => row.metrics.values[barred] ?? 0)) || 1);
  const period = $derived(bucketFormat(asked.interval ?? 'DAY', 'full', view.site.timezone));

  const label = ({ key, dimension }: DimensionEntry, value: string | null): RowLabel =>
    dimension === 'PERIOD' && value ? { text: period(value) } : labelOf(key, value);

  function orderOf({ key }: Column) {
    if (table.sort?.column.key !== key) return undefined;
    return table.sort.direction === 'ASC' ? 'ascending' : 'descending';
  }

  function sortBy(column: Column) {
    const order = orderOf(column);
    const descends = order ? order === 'ascending' : 'metric' in column;
    table.change({ sort: (descends ? '-' : '') + column.key });
  }
</script>

<table
  aria-label={title}
  style:min-width="calc({by.length} * var(--name-width) + {metrics.length} * var(--number-width))"
>
  <thead>
    <tr>
      {#each [...by, ...metrics] as column (column)}
        {@const order = orderOf(column)}
        {@const Arrow = order === 'ascending' ? ArrowUp : ArrowDown}
        <th scope="col" class:number={'metric' in column} aria-sort={order}>
          <button onclick={() => sortBy(column)}>
            {column.label}{#if order}<Arrow size={12} />{/if}
          </button>
        </th>
      {/each}
    </tr>
  </thead>
  <tbody>
    {#each rows as { keys, metrics: { values } } (JSON.stringify(keys))}
      <tr>
        {#each by as dimension, index (dimension.key)}
          <th scope="row">
            <RowName
              label={label(dimension, keys[index] ?? null)}
              share={index === 0 ? (values[barred] ?? 0) / most : undefined}
              onclick={rowFilter(view, by, keys)}
            />
          </th>
        {/each}
        {#each metrics as metric, index (metric.key)}
          <td class="number" class:barred={index === barred}>
            {formatMetric(metric, values[index])}
          </td>
        {/each}
      </tr>
    {/each}
  </tbody>
</table>

<style>
  table {
    --name-width: 9rem;
    --number-width: 7rem;

    width: 100%;
    border-collapse: collapse;
    table-layout: fixed;
  }
  th,
  td {
    height: 2.125rem;
    padding: 0;
    font-weight: 400;
    text-align: left;
  }
  .number {
    width: var(--number-width);
    font-variant-numeric: tabular-nums;
    text-align: right;
  }
  .barred {
    font-weight: 600;
  }
  button {
    display: inline-flex;
    align-items: center;
    gap: 2px;
    min-height: 1.5rem;
    outline-offset: -2px;
    color: var(--muted);
    font-size: var(--text-xs);
    font-weight: 540;
    text-align: inherit;
  }
  .number button {
    flex-direction: row-reverse;
  }
  button:hover,
  [aria-sort] button {
    color: var(--text);
  }
  @media (width < 34rem) {
    table {
      --name-width: 11rem;
      --number-width: 5.75rem;
    }
  }
</style>
