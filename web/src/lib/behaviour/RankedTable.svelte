<!-- @component A card with the first rows of a ranking, a bar behind each name, and more on request. -->
<script lang="ts" generics="Row extends { keys: (string | null)[] }">
  import type { QueryStatus } from '$lib/api/query.svelte';
  import { formatCount } from '$lib/format';
  import type { RowLabel } from '$lib/reports/labels';
  import Panel from '$lib/reports/Panel.svelte';
  import RowName from '$lib/reports/RowName.svelte';
  import type { Snippet } from 'svelte';
  import { moreRows } from './rows';

  interface Props {
    title: string;
    note?: string;
    empty: string;
    query: QueryStatus;
    page: { nodes: Row[]; totalCount: number } | undefined;
    /** The heading of the names, and then one for each of `cells`. */
    columns: string[];
    labelOf: (row: Row) => RowLabel;
    sizeOf: (row: Row) => number;
    actionOf?: (row: Row) => (() => void) | undefined;
    cells: Snippet<[Row]>;
    first: number;
  }

  let {
    title,
    note,
    empty,
    query,
    page,
    columns,
    labelOf,
    sizeOf,
    actionOf,
    cells,
    first = $bindable(),
  }: Props = $props();

  const rows = $derived(page?.nodes ?? []);
  const most = $derived(Math.max(1, ...rows.map(sizeOf)));
</script>

<Panel {title} {note} {query} {empty} isEmpty={rows.length === 0}>
  <div>
    <table aria-label={title}>
      <thead>
        <tr>
          {#each columns as column (column)}<th scope="col">{column}</th>{/each}
        </tr>
      </thead>
      <tbody>
        {#each rows as row, index (index)}
          <tr>
            <th scope="row">
              <RowName label={labelOf(row)} share={sizeOf(row) / most} onclick={actionOf?.(row)} />
            </th>
            {@render cells(row)}
          </tr>
        {/each}
      </tbody>
    </table>
    {#if page && page.totalCount > rows.length}
      <p>
        <span class="muted">{formatCount(rows.length)} of {formatCount(page.totalCount)}</span>
        {#if moreRows(first) > first}
          <button class="button quiet" onclick={() => (first = moreRows(first))}>Show more</button>
        {/if}
      </p>
    {/if}
  </div>
</Panel>

<style>
  table {
    width: 100%;
    border-collapse: collapse;
    table-layout: fixed;
  }
  th,
  table :global(td) {
    height: 2.125rem;
    padding: 0;
    font-weight: 400;
    text-align: left;
  }
  thead th {
    color: var(--muted);
    font-size: var(--text-xs);
    font-weight: 540;
  }
  thead th + th {
    width: var(--figure-width, clamp(3.25rem, 13vw, 5.5rem));
    text-align: right;
  }
  table :global(td) {
    font-variant-numeric: tabular-nums;
    text-align: right;
    white-space: nowrap;
  }
  p {
    display: flex;
    align-items: center;
    justify-content: space-between;
    margin-top: var(--space-2);
  }
</style>
