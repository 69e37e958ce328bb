<script lang="ts">
  import { liveVisitorsSubscription } from '$lib/api/live';
  import { Query } from '$lib/api/query.svelte';
  import { todayQuery } from '$lib/api/stats';
  import { Subscription } from '$lib/api/subscription.svelte';
  import { rowFilter } from '$lib/filters/actions';
  import LiveCount from '$lib/live/LiveCount.svelte';
  import { allowed } from '$lib/view/catalogue';
  import type { View } from '$lib/view/view';
  import Panel from './Panel.svelte';
  import { formatMetric } from './units';

  let { view }: { view: View } = $props();

  const REFRESH = 60_000;
  const metrics = $derived(
    allowed(view.catalogue.metrics, ['visitors', 'sessions', 'pageviews', 'avgTimeOnPage']),
  );
  const query = new Query(todayQuery, () => ({
    domain: view.site.domain,
    metrics: metrics.map(({ metric }) => metric),
  }));
  query.pollWhile(() => true, REFRESH);
  const live = new Subscription(liveVisitorsSubscription, () => ({ site: view.site.domain }));
  const liveCount = $derived(live.state === 'live' ? live.data?.liveVisitors : undefined);
  query.refreshOn(() => liveCount);
  const today = $derived(query.data?.site?.today);
  const leaders = $derived([
    { key: 'pageUrl', label: 'Top page', value: today?.topPage?.key },
    { key: 'referrer', label: 'Top referrer', value: today?.topReferrer?.key },
  ]);
</script>

<Panel title="Today" note="Since midnight, unfiltered" {query} isEmpty={!today}>
  <dl>
    {#each metrics as metric, index (metric.key)}
      <div class="figure">
        <dt class="muted">{metric.label}</dt>
        <dd class="large">{formatMetric(metric, today?.totals.values[index], 'short')}</dd>
      </div>
    {/each}
    <div class="leader">
      <dt class="muted">Live</dt>
      <dd>
        <LiveCount
          domain={view.site.share ? undefined : view.site.domain}
          count={liveCount}
          isLost={live.state === 'disconnected'}
        />
      </dd>
    </div>
    {#each leaders as { key, label, value } (key)}
      {@const onclick = value ? rowFilter(view, [{ key }], [value]) : undefined}
      <div class="leader">
        <dt class="muted">{label}</dt>
        <dd>
          {#if onclick}
            <button class="truncate" title={value} {onclick}><bdi>{value}</bdi></button>
          {:else}
            <bdi class="truncate">{value ?? '–'}</bdi>
          {/if}
        </dd>
      </div>
    {/each}
  </dl>
</Panel>

<style>
  dl {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
  }

  .figure {
    align-content: center;
    padding-bottom: var(--space-3);
  }

  .leader {
    display: flex;
    grid-column: 1 / -1;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-4);
    padding-block: var(--space-2);
    border-top: 1px solid var(--line);
    white-space: nowrap;
  }
  .leader dd {
    display: flex;
    min-width: 0;
    font-weight: 600;
  }
  button:hover {
    text-decoration: underline;
  }
</style>
