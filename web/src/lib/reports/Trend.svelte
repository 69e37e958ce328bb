<script lang="ts">
  import { Query } from '$lib/api/query.svelte';
  import { seriesQuery } from '$lib/api/stats';
  import { formatRange } from '$lib/format';
  import type { MetricEntry } from '$lib/view/catalogue';
  import type { View } from '$lib/view/view';
  import type { Snippet } from 'svelte';
  import LineChart from './LineChart.svelte';
  import Placeholder from './Placeholder.svelte';
  import { toPoints } from './points';
  import { unitOf } from './units';

  let { view, metric, controls }: { view: View; metric: MetricEntry; controls?: Snippet } =
    $props();

  const query = new Query(seriesQuery, () => ({
    ...view.scope,
    ...view.comparison,
    metric: metric.metric,
    interval: view.interval,
  }));
  const stats = $derived(query.data?.site?.stats);
  const shown = $derived(
    view.catalogue.metrics.find((entry) => entry.metric === query.answered?.metric) ?? metric,
  );
  const interval = $derived(query.answered?.interval ?? view.interval);
  const visited = $derived(
    stats &&
      [...stats.series, ...stats.compare.previous.series].some(
        ({ metrics }) => metrics.pageviews || metrics.values[0],
      ),
  );
</script>

<div class="trend" aria-busy={query.loading}>
  <div class="heading">
    <h2>
      {shown.label}
      {#if stats}<span class="muted">by {interval.toLowerCase()}</span>{/if}
    </h2>
    {#if controls}<div class="controls">{@render controls()}</div>{/if}
    <p class="legend">
      {#if stats && visited}
        <span>{formatRange(stats.range)}</span>
        <span class="previous">{formatRange(stats.compare.previous.range)}</span>
      {/if}
    </p>
  </div>
  <div
    class="plot"
    class:skeleton={query.loading && !stats}
    class:reloading={query.loading && stats}
  >
    {#if stats && visited}
      <LineChart
        points={toPoints(stats, interval, view.site.timezone)}
        title={shown.label}
        unit={unitOf(shown)}
      />
    {:else if stats || !query.loading}
      <Placeholder {query} />
    {/if}
  </div>
</div>

<style>
  .trend {
    display: grid;
    grid-template: auto 1fr / minmax(0, 1fr);
    padding: var(--space-4) var(--gutter);
  }
  .heading {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: space-between;
    margin-bottom: var(--space-4);
  }
  .controls {
    display: flex;
    gap: 0.375rem;
  }
  .controls + .legend {
    width: 100%;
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
    min-height: clamp(13rem, 30vw, 18rem);
  }
  @media (width < 40rem) {
    .heading {
      display: grid;
      gap: var(--space-1);
    }
    .legend {
      display: grid;
      gap: 0;
      height: 2lh;
    }
  }
</style>
