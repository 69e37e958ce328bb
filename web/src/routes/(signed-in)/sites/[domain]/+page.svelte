<script lang="ts">
  import { resolve } from '$app/paths';
  import { page } from '$app/state';
  import { Query, reloadQueries } from '$lib/api/query.svelte';
  import { totalsQuery } from '$lib/api/stats';
  import { formatCount } from '$lib/format';
  import { readRange } from '$lib/range/range';
  import RangePicker from '$lib/range/RangePicker.svelte';
  import Breakdown from '$lib/reports/Breakdown.svelte';
  import { dimensions } from '$lib/reports/dimensions';
  import Figures from '$lib/reports/Figures.svelte';
  import { readMetric } from '$lib/reports/metrics';
  import Trend from '$lib/reports/Trend.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import { today as todayIn } from '@internationalized/date';

  let { data } = $props();
  const { domain, timezone, role, firstHitAt } = $derived(data.site);

  // Read with the URL, so that a tab left open overnight moves on at its next change.
  const { today, params } = $derived({ today: todayIn(timezone), params: page.url.searchParams });
  const choice = $derived(readRange(params, today));
  const metric = $derived(readMetric(params));
  const scope = $derived({ domain, range: choice.range });
  const offered = $derived(
    dimensions.filter((view) => role !== 'VIEWER' || !view.hiddenFromViewers),
  );

  const totals = new Query(totalsQuery, () => scope);
  const stats = $derived(totals.data?.site?.stats);
</script>

<svelte:head><title>{domain} · Footfall</title></svelte:head>

<div class="toolbar">
  <div>
    <h1>Overview</h1>
    <p class="muted">Time zone: {timezone.replaceAll('_', ' ')}</p>
  </div>
  <RangePicker {choice} {today} />
</div>

{#if choice.invalid}
  <Notice tone="caution">
    The date range in this link is not valid, so this is the default one.
  </Notice>
{/if}
{#if stats?.lag}
  <Notice>
    Still catching up. Pageviews not yet in these figures: {formatCount(stats.lag.pendingHits)}.
    <button class="link" onclick={reloadQueries}>Refresh</button>
  </Notice>
{:else if !firstHitAt && !stats?.totals.pageviews}
  <Notice>
    No visit has arrived yet.
    {#if role === 'ADMIN'}
      <a href={resolve('/(signed-in)/sites/[domain]/install', { domain })}>Get the script tag</a>
    {/if}
  </Notice>
{/if}
{#if totals.error}
  <Notice tone="error">
    The headline figures did not load. {totals.error}
    <button class="link" onclick={reloadQueries}>Try again</button>
  </Notice>
{/if}

<section class="card" aria-label="Traffic">
  <Figures
    totals={stats?.totals}
    previous={stats?.previous.totals}
    charted={metric}
    loading={totals.loading}
  />
  <Trend {scope} {metric} zone={timezone} />
</section>

<div class="panels">
  {#each offered as dimension (dimension.by)}
    <Breakdown {scope} {dimension} />
  {/each}
</div>

<style>
  .toolbar {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-3);
  }
  .link {
    font-weight: 620;
    text-decoration: underline;
    text-underline-offset: 0.2em;
  }
  .panels {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(24rem, 100%), 1fr));
    gap: var(--space-4);
  }
  @media (width < 34rem) {
    .toolbar {
      flex-direction: column;
      align-items: stretch;
    }
  }
</style>
