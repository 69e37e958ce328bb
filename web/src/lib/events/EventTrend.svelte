<script lang="ts">
  import { Query } from '$lib/api/query.svelte';
  import SetUpHint from '$lib/behaviour/SetUpHint.svelte';
  import { rowFilter } from '$lib/filters/actions';
  import { formatCount, formatShortCount } from '$lib/format';
  import type { EventSeriesFragment } from '$lib/generated/graphql';
  import { setParams } from '$lib/navigation';
  import { comparedRange } from '$lib/range/comparison';
  import LineChart from '$lib/reports/LineChart.svelte';
  import Placeholder from '$lib/reports/Placeholder.svelte';
  import { toPoints } from '$lib/reports/points';
  import type { View } from '$lib/view/view';
  import { eventTrendQuery } from './api';

  let { view, chosen, name }: { view: View; chosen: string | null; name: string[] } = $props();

  const query = new Query(eventTrendQuery, () => ({
    ...view.scope,
    name,
    previous: comparedRange(view.scope.range, view.comparison),
    interval: view.interval,
  }));
  const stats = $derived(query.data?.site?.stats);
  const hasEvents = $derived(!!(stats?.events.totals.count || stats?.previous.events.totals.count));
  const unit = { exact: formatCount, short: formatShortCount, axisUnit: () => 1 };
  const figures = [
    ['Events', 'count'],
    ['Visitors', 'visitors'],
  ] as const;

  const charted = ({ range, events }: EventSeriesFragment) => ({
    range,
    series: events.series.map(({ start, metrics: { count } }) => ({
      start,
      metrics: { pageviews: count, values: [count] },
    })),
  });
</script>

<section class="card stack" aria-label="Events over time" aria-busy={query.loading}>
  <header>
    <h2 class="truncate"><bdi>{chosen ?? 'All events'}</bdi></h2>
    {#if chosen !== null}
      <div class="actions">
        <button class="button" onclick={rowFilter(view, [{ key: 'event' }], [chosen])}>
          Filter by this event
        </button>
        <button class="button" onclick={() => setParams({ event: null, property: null })}>
          All events
        </button>
      </div>
    {/if}
  </header>
  <dl>
    {#each figures as [label, key] (key)}
      <div>
        <dt class="muted">{label}</dt>
        <dd>
          <strong class="larger">{stats ? formatShortCount(stats.events.totals[key]) : '–'}</strong>
          {#if stats}
            <span class="muted">vs. {formatShortCount(stats.previous.events.totals[key])}</span>
          {/if}
        </dd>
      </div>
    {/each}
  </dl>
  <div
    class="plot"
    class:skeleton={query.loading && !stats}
    class:reloading={query.loading && stats}
  >
    {#if stats && hasEvents}
      <LineChart
        title="Events"
        {unit}
        points={toPoints(
          { ...charted(stats), compare: { previous: charted(stats.previous) } },
          query.answered?.interval ?? view.interval,
          view.site.timezone,
        )}
      />
    {:else if stats && chosen === null}
      <Placeholder {query} empty="No events in this period">
        <SetUpHint site={view.site}>
          Send events with <code>footfall.event('signup')</code>, or have links, downloads, forms
          and searches counted automatically.
        </SetUpHint>
      </Placeholder>
    {:else if stats || !query.loading}
      <Placeholder {query} empty="No events in this period" />
    {/if}
  </div>
</section>

<style>
  section {
    gap: var(--space-3);
    padding: var(--space-3) var(--gutter) var(--space-4);
  }
  header,
  .actions {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: space-between;
    gap: 0.375rem;
    min-height: var(--control);
  }
  dl {
    display: flex;
    flex-wrap: wrap;
    gap: 0 var(--space-6);
  }
  dd {
    font-size: var(--text-xs);
  }

  .plot {
    position: relative;
    min-height: 16rem;
  }
</style>
