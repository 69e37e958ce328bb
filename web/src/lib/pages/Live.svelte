<script lang="ts">
  import {
    liveGoalsSubscription,
    liveTrafficSubscription,
    liveVisitorsSubscription,
  } from '$lib/api/live';
  import { Subscription } from '$lib/api/subscription.svelte';
  import { formatCount } from '$lib/format';
  import TypeIcon from '$lib/goals/TypeIcon.svelte';
  import Connection from '$lib/live/Connection.svelte';
  import LivePanel from '$lib/live/LivePanel.svelte';
  import LiveTraffic from '$lib/live/LiveTraffic.svelte';
  import NoVisitsYet from '$lib/view/NoVisitsYet.svelte';
  import PageTitle from '$lib/view/PageTitle.svelte';
  import type { ViewedSite } from '$lib/view/view';

  let { site }: { site: ViewedSite } = $props();

  const variables = () => ({ site: site.domain });
  const visitors = new Subscription(liveVisitorsSubscription, variables);
  const traffic = new Subscription(liveTrafficSubscription, variables);
  const goals = new Subscription(liveGoalsSubscription, variables);
</script>

<header>
  <PageTitle title="Live" {site} />
  <Connection subscriptions={[visitors, traffic, goals]} />
</header>

<NoVisitsYet {site} hasArrived={!!traffic.data?.liveTraffic.length} />

<div class="columns">
  <div class="stack">
    <section class="card now" aria-label="Visitors now">
      <h2>Visitors now</h2>
      <p class="count" class:muted={visitors.state !== 'live'}>
        {visitors.data ? formatCount(visitors.data.liveVisitors) : '–'}
      </p>
    </section>
    <LivePanel
      title="Goals"
      note="Since midnight"
      items={goals.data?.liveGoals}
      empty="No goal is active"
    >
      {#snippet children(counts)}
        <ul aria-label="Live goals">
          {#each counts as { goal, count } (goal.id)}
            <li>
              <TypeIcon type={goal.type} />
              <bdi class="truncate" title={goal.title}>{goal.title}</bdi>
              <strong>{formatCount(count)}</strong>
            </li>
          {/each}
        </ul>
      {/snippet}
    </LivePanel>
  </div>
  <LivePanel
    title="Traffic"
    note="The last ten minutes"
    items={traffic.data?.liveTraffic}
    empty="Pageviews appear here as they happen"
  >
    {#snippet children(hits)}<LiveTraffic {hits} timeZone={site.timezone} />{/snippet}
  </LivePanel>
</div>

<style>
  header {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-2) var(--space-4);
  }
  .columns {
    display: grid;
    grid-template-columns: 21rem minmax(0, 1fr);
    align-items: start;
    gap: var(--space-4);
  }
  .now {
    padding: 1.375rem var(--gutter) var(--space-4);
  }
  .count {
    font-size: 3.5rem;
    font-weight: 650;
    letter-spacing: -0.03em;
    line-height: 1.2;
  }

  li {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    padding-block: var(--space-2);
  }
  li + li {
    border-top: 1px solid var(--line);
  }
  strong {
    margin-left: auto;
    font-variant-numeric: tabular-nums;
    font-weight: 600;
  }
  @media (width < 50rem) {
    .columns {
      grid-template-columns: minmax(0, 1fr);
    }
  }
</style>
