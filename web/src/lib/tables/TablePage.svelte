<script lang="ts">
  import { Query } from '$lib/api/query.svelte';
  import { tableQuery } from '$lib/api/tables';
  import { formatCount } from '$lib/format';
  import Placeholder from '$lib/reports/Placeholder.svelte';
  import CopyBlock from '$lib/ui/CopyBlock.svelte';
  import type { View } from '$lib/view/view';
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { variablesOf, type Table } from './table';
  import TableRows from './TableRows.svelte';

  let { view, table, title, noRows }: { view: View; table: Table; title: string; noRows?: string } =
    $props();

  const ROWS = 10;
  const query = new Query(tableQuery, () => ({
    ...variablesOf(view, table),
    first: ROWS,
    after: table.trail.at(-1),
    withSql: table.showsSql,
  }));
  const page = $derived(query.data?.site?.stats.breakdown);
  const skipped = $derived(table.trail.length * ROWS);
  const empty = $derived.by(() => {
    if (page?.totalCount) return 'No rows on this page';
    return table.search ? `Nothing matches “${table.search}”` : noRows;
  });

  const turnTo = (trail: string[]) => table.change({ after: trail.join() || null });
  function next() {
    // While a page loads, the cursor on hand is that of the page before.
    if (!query.loading && page?.pageInfo.endCursor)
      turnTo([...table.trail, page.pageInfo.endCursor]);
  }
</script>

<div
  class="page"
  aria-busy={query.loading}
  class:blank={!page?.nodes.length}
  class:skeleton={query.loading && !page}
  class:reloading={query.loading && page}
>
  {#if page?.nodes.length && query.answered}
    <TableRows {view} {table} {title} rows={page.nodes} asked={query.answered} />
  {:else if page || !query.loading}
    <Placeholder {query} {empty} />
  {/if}
</div>

{#if skipped > 0 || page?.pageInfo.hasNextPage}
  <footer>
    {#if page?.nodes.length}
      <p class="muted" role="status">
        {formatCount(skipped + 1)}–{formatCount(skipped + page.nodes.length)} of {formatCount(
          page.totalCount,
        )}
      </p>
    {/if}
    <button
      class="button icon quiet"
      aria-label="Previous page"
      disabled={skipped === 0}
      onclick={() => turnTo(table.trail.slice(0, -1))}
    >
      <ChevronLeft size={16} />
    </button>
    <button
      class="button icon quiet"
      aria-label="Next page"
      disabled={!page?.pageInfo.hasNextPage}
      onclick={next}
    >
      <ChevronRight size={16} />
    </button>
  </footer>
{/if}
{#if table.showsSql && page?.sql}<CopyBlock text={page.sql} />{/if}

<style>
  .page {
    position: relative;
    padding-bottom: var(--space-1);
    overflow-x: auto;
  }
  .blank {
    min-height: 12rem;
  }
  footer {
    display: flex;
    align-items: center;
    justify-content: end;
    margin-block: calc(-1 * var(--space-2)) calc(-1 * var(--space-1));
  }
  p {
    margin-right: var(--space-2);
    font-size: var(--text-xs);
    font-variant-numeric: tabular-nums;
  }
</style>
