<script lang="ts">
  import { Query } from '$lib/api/query.svelte';
  import { seriesQuery } from '$lib/api/stats';
  import { formatRange } from '$lib/format';
  import LineChart from './LineChart.svelte';
  import type { Metric } from './metrics';
  import Placeholder from './Placeholder.svelte';
  import { toPoints } from './points';
  import type { Scope } from './scope';

  let { scope, metric, zone }: { scope: Scope; metric: Metric; zone: string } = $props();

  const query = new Query(seriesQuery, () => scope);
  const stats = $derived(query.data?.site?.stats);
  const visited = $derived(
    stats && [...stats.series, ...stats.previous.series].some(({ metrics }) => metrics.pageviews),
  );
</script>

<div class="trend" aria-busy={query.loading} class:reloading={query.loading && stats}>
  <div class="heading">
    <h2>
      {metric.label}
      {#if stats}<span class="muted">by {stats.interval.toLowerCase()}</span>{/if}
    </h2>
    <p class="legend">
      {#if stats && visited}
        <span>{formatRange(stats.range)}</span>
        <span class="previous">{formatRange(stats.previous.range)}</span>
      {/if}
    </p>
  </div>
  <div class="plot" class:skeleton={query.loading && !stats}>
    {#if stats && visited}
      <LineChart points={toPoints(stats, metric, zone)} title={metric.label} unit={metric.unit} />
    {:else if stats || !query.loading}
      <Placeholder {query} />
    {/if}
  </div>
</div>

<style>
  .trend {
    padding: var(--space-4) var(--gutter);
  }
  .heading {
    display: flex;
    align-items: center;
    justify-content: space-between;
    margin-bottom: var(--space-4);
  }
  h2 span {
    font-weight: 400;
  }
  .legend {
    display: flex;
    gap: var(--space-4);
    height: 1lh;
    color: var(--muted);
    font-size: var(--text-xs);
    white-space: nowrap;
  }
  .legend span::before {
    content: '';
    display: inline-block;
    width: 0.75rem;
    margin-right: 0.375rem;
    border-top: 2px solid var(--accent);
    vertical-align: middle;
  }
  .legend .previous::before {
    border-color: var(--faint);
  }
  .plot {
    position: relative;
    height: clamp(13rem, 30vw, 18rem);
  }
  @media (width < 40rem) {
    .heading {
      display: block;
    }
    .legend {
      display: grid;
      gap: 0;
      height: 2lh;
    }
  }
</style>
