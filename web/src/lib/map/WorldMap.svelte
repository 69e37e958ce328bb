<script lang="ts">
  import { Query } from '$lib/api/query.svelte';
  import { breakdownQuery } from '$lib/api/stats';
  import { rowFilter } from '$lib/filters/actions';
  import { labelOf } from '$lib/reports/labels';
  import { formatMetric } from '$lib/reports/units';
  import type { DimensionEntry, MetricEntry } from '$lib/view/catalogue';
  import type { View } from '$lib/view/view';
  import { HEIGHT, outlines, WIDTH } from './countries';

  let { view, dimension, metric }: { view: View; dimension: DimensionEntry; metric: MetricEntry } =
    $props();
  let pointed = $state<string>();

  const EVERY_COUNTRY = 300;
  const query = new Query(breakdownQuery, () => ({
    ...view.scope,
    by: dimension.dimension,
    metrics: [metric.metric],
    first: EVERY_COUNTRY,
  }));
  const rows = $derived(
    query.data?.site?.stats.breakdown.nodes.filter(({ keys }) => keys[0]) ?? [],
  );
  const values = $derived(
    new Map(rows.map(({ keys, metrics }) => [keys[0], metrics.values[0] ?? 0])),
  );
  const most = $derived(Math.max(0, ...values.values()));

  // By the square root, or one large country would leave all others blank.
  const shade = (value: number) => `${18 + 82 * Math.sqrt(value / (most || 1))}%`;
  const reading = (code: string) =>
    `${labelOf(dimension.key, code).text}: ${formatMetric(metric, values.get(code) ?? 0)}`;
</script>

<figure aria-busy={query.loading} class:reloading={query.loading}>
  <svg viewBox="0 0 {WIDTH} {HEIGHT}" role="group" aria-label="{metric.label} by country">
    {#each outlines as [code, d] (code)}
      {@const value = values.get(code)}
      {#if value === undefined}
        <path {d} />
      {:else}
        {@const choose = rowFilter(view, [dimension], [code])}
        <!-- Out of the tab order: the table beside the map has the same countries. -->
        <path
          {d}
          role="button"
          tabindex="-1"
          aria-label={reading(code)}
          style:--shade={shade(value)}
          onclick={choose}
          onkeydown={({ key }) => key === 'Enter' && choose?.()}
          onpointerenter={() => (pointed = code)}
          onpointerleave={() => (pointed = undefined)}
        />
      {/if}
    {/each}
  </svg>
  <figcaption>
    {#if query.error}
      <span role="alert">{query.error}</span>
    {:else if most > 0}
      {metric.label}<i></i>{formatMetric(metric, most)}
      {#if pointed && values.has(pointed)}<strong>{reading(pointed)}</strong>{/if}
    {/if}
  </figcaption>
</figure>

<style>
  svg {
    display: block;
  }
  path {
    outline: none;
    fill: var(--wash);
    stroke: var(--surface);
    stroke-width: 0.6;
  }
  [role='button'] {
    fill: color-mix(in oklab, var(--accent) var(--shade), var(--wash));
    cursor: pointer;
  }
  [role='button']:hover {
    fill: var(--accent-strong);
  }
  figcaption {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    min-height: 2rem;
    color: var(--muted);
    font-size: var(--text-xs);
  }
  i {
    width: 5rem;
    height: 0.375rem;
    border-radius: 1rem;
    background: linear-gradient(to right, var(--accent-wash), var(--accent));
  }
  strong {
    margin-left: auto;
    color: var(--text);
    font-size: var(--text-sm);
    font-weight: 600;
  }
</style>
