<script lang="ts">
  import { Query } from '$lib/api/query.svelte';
  import { breakdownQuery } from '$lib/api/stats';
  import { formatCount, formatShortCount } from '$lib/format';
  import type { DimensionView } from './dimensions';
  import Placeholder from './Placeholder.svelte';
  import type { Scope } from './scope';

  let { scope, dimension }: { scope: Scope; dimension: DimensionView } = $props();

  const ROWS = 8;
  const id = $props.id();
  const query = new Query(breakdownQuery, () => ({ ...scope, by: dimension.by, first: ROWS }));
  const rows = $derived(query.data?.site?.stats.breakdown.nodes);
  const most = $derived(rows?.[0]?.metrics.pageviews ?? 1);
</script>

<section class="card" aria-labelledby={id} aria-busy={query.loading} style:--rows={ROWS}>
  <table aria-labelledby={id} class:reloading={query.loading && rows}>
    <thead>
      <tr>
        <th scope="col"><h2 {id}>{dimension.title}</h2></th>
        <th scope="col" class="number">Visitors</th>
        <th scope="col" class="number">Views</th>
      </tr>
    </thead>
    <tbody>
      {#each rows ?? [] as { keys: [key = null], metrics } (key)}
        {@const { text, mark: Mark } = dimension.label(key)}
        <tr>
          <th scope="row">
            <div class="name" style:--share={metrics.pageviews / most}>
              {#if Mark}
                <span class="mark" aria-hidden="true">
                  {#if typeof Mark === 'string'}{Mark}{:else}<Mark size={16} class="muted" />{/if}
                </span>
              {/if}
              <bdi class="truncate" title={text}>{text}</bdi>
            </div>
          </th>
          {#each [metrics.visitors, metrics.pageviews] as count, column (column)}
            <td class="number" title={formatCount(count)}>{formatShortCount(count)}</td>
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
    width: 4rem;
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
  .name {
    position: relative;
    display: flex;
    align-items: center;
    gap: var(--space-2);
    height: calc(var(--row) - 4px);
    padding-inline: 0.625rem;
    isolation: isolate;
  }
  .name::before {
    content: '';
    position: absolute;
    inset: 0 auto 0 0;
    z-index: -1;
    width: max(3px, var(--share) * 100%);
    border-radius: 0.375rem;
    background: var(--accent-wash);
    transition: width 200ms;
  }
  .mark {
    display: flex;
    flex: none;
    justify-content: center;
    width: 1.125rem;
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
      width: 3.375rem;
    }
  }
</style>
