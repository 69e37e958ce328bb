<script lang="ts">
  import { importedTrendQuery } from '$lib/api/imports';
  import { Query } from '$lib/api/query.svelte';
  import { bucketFormat } from '$lib/format';
  import type { ImportedHistoryQueryVariables } from '$lib/generated/graphql';
  import LineChart from '$lib/reports/LineChart.svelte';
  import { formatMetric, unitOf } from '$lib/reports/units';
  import Notice from '$lib/ui/Notice.svelte';
  import { allowed } from '$lib/view/catalogue';
  import type { View } from '$lib/view/view';

  let { view, scope }: { view: View; scope: ImportedHistoryQueryVariables } = $props();

  const keys = ['visitors', 'sessions', 'pageviews', 'bounceRate', 'avgSessionDuration'] as const;
  type Key = (typeof keys)[number];

  const metrics = $derived(
    keys.flatMap((key) =>
      allowed(view.catalogue.metrics, [key]).map((metric) => ({
        ...metric,
        key,
        label: key === 'visitors' ? 'Daily visitors' : metric.label,
      })),
    ),
  );
  const wanted = $derived(
    Object.fromEntries(keys.map((key) => [key, metrics.some((it) => it.key === key)])),
  ) as Record<Key, boolean>;
  const query = new Query(importedTrendQuery, () => ({
    ...scope,
    ...wanted,
    interval: view.interval === 'HOUR' ? ('DAY' as const) : view.interval,
  }));
  const history = $derived(query.data?.site?.stats.imported);

  let chosen = $state<Key>();
  const charted = $derived(metrics.find(({ key }) => key === chosen) ?? metrics[0]);
  const points = $derived.by(() => {
    const interval = query.answered?.interval ?? 'DAY';
    const tick = bucketFormat(interval, 'axis', view.site.timezone);
    const label = bucketFormat(interval, 'full', view.site.timezone);
    return (history?.series ?? []).map(({ start, metrics: values }) => ({
      tick: tick(start),
      label: label(start),
      value: (charted && values?.[charted.key]) ?? null,
      partial: false,
    }));
  });
</script>

<div class="trend" aria-busy={query.loading} class:reloading={query.loading && history}>
  {#if query.error}
    <Notice tone="error">The imported figures did not load. {query.error}</Notice>
  {:else if history?.totals}
    <div role="group" aria-label="Imported figures">
      {#each metrics as metric (metric.key)}
        <button
          aria-label="Imported {metric.label}: {formatMetric(metric, history.totals[metric.key])}"
          aria-pressed={metric === charted}
          onclick={() => (chosen = metric.key)}
        >
          <span class="muted">{metric.label}</span>
          <strong>{formatMetric(metric, history.totals[metric.key], 'short')}</strong>
        </button>
      {/each}
    </div>
    {#if charted && points.length > 1}
      <div class="plot">
        <LineChart {points} title="Imported {charted.label}" unit={unitOf(charted)} />
      </div>
    {/if}
  {:else if history}
    <p class="muted">The table that has these totals was not imported.</p>
  {/if}
</div>

<style>
  .trend {
    display: grid;
    flex: 2 1 30rem;
    grid-template: auto 1fr / minmax(0, 1fr);
    gap: var(--space-3);
    min-width: 0;
  }
  .plot {
    position: relative;
    min-height: 13rem;
  }
  [role='group'] {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(7.5rem, 1fr));
    gap: var(--space-1);
  }
  button {
    display: grid;
    padding: var(--space-2) var(--space-3);
    border-radius: var(--radius);
    text-align: left;
    white-space: nowrap;
  }
  button:hover {
    background: var(--page);
  }
  button[aria-pressed='true'] {
    background: var(--accent-wash);
  }
  [aria-pressed='true'] span {
    color: var(--accent-strong);
  }
  strong {
    font-size: var(--text-lg);
    font-weight: 650;
  }
</style>
