<script lang="ts">
  import { importedRowsQuery } from '$lib/api/imports';
  import { Query } from '$lib/api/query.svelte';
  import { rowFilter } from '$lib/filters/actions';
  import { formatShortCount } from '$lib/format';
  import type { ImportedHistoryQueryVariables } from '$lib/generated/graphql';
  import { labelOf } from '$lib/reports/labels';
  import RowName from '$lib/reports/RowName.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import { allowed, asChoices, type DimensionEntry } from '$lib/view/catalogue';
  import Picker from '$lib/view/Picker.svelte';
  import type { View } from '$lib/view/view';

  interface Props {
    view: View;
    scope: ImportedHistoryQueryVariables;
    offered: DimensionEntry[];
    initial: DimensionEntry;
  }

  let { view, scope, offered, initial }: Props = $props();

  const [FEW, MANY] = [8, 100];
  let first = $state(FEW);
  let chosen = $state<string>();
  const dimension = $derived(offered.find(({ key }) => key === chosen) ?? initial);
  const visitors = $derived(allowed(view.catalogue.metrics, ['visitors']).length > 0);
  const query = new Query(importedRowsQuery, () => ({
    ...scope,
    by: dimension.dimension,
    first,
    visitors,
  }));
  const page = $derived(
    query.answered?.by === dimension.dimension
      ? query.data?.site?.stats.imported?.breakdown
      : undefined,
  );
  const most = $derived(page?.nodes[0]?.metrics.pageviews || 1);
</script>

<div aria-busy={query.loading}>
  <table aria-label="Imported rows" class:reloading={query.loading}>
    <thead>
      <tr>
        <th scope="col">
          <Picker
            name="Imported rows by"
            choices={asChoices(offered)}
            chosen={dimension.key}
            onchoose={(key) => (chosen = key)}
          />
        </th>
        {#if visitors}<th scope="col" class="number muted">Daily visitors</th>{/if}
        <th scope="col" class="number muted">Pageviews</th>
      </tr>
    </thead>
    <tbody>
      {#each page?.nodes ?? [] as { key, metrics }, place (place)}
        <tr>
          <th scope="row">
            <RowName
              label={labelOf(dimension.key, key ?? null)}
              share={metrics.pageviews / most}
              onclick={rowFilter(view, [dimension], [key ?? null])}
            />
          </th>
          {#if visitors}<td class="number">{formatShortCount(metrics.summedVisitors ?? 0)}</td>{/if}
          <td class="number">{formatShortCount(metrics.pageviews)}</td>
        </tr>
      {/each}
    </tbody>
  </table>
  {#if query.error}
    <Notice tone="error">The imported rows did not load. {query.error}</Notice>
  {:else if first === MANY || page?.pageInfo.hasNextPage}
    <button class="button quiet" onclick={() => (first = first === FEW ? MANY : FEW)}>
      {first === FEW ? `Show the top ${MANY}` : 'Show fewer'}
    </button>
  {/if}
</div>

<style>
  div {
    flex: 1 1 20rem;
    min-width: 0;
    max-height: 24rem;
    overflow-y: auto;
  }
  table {
    --row: 2.125rem;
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
  .number {
    font-variant-numeric: tabular-nums;
    text-align: right;
  }
  thead .number {
    width: 5rem;
    font-size: var(--text-xs);
    font-weight: 540;
  }
  td:last-child {
    font-weight: 600;
  }
</style>
