<script lang="ts">
  import { goalCardQuery } from '$lib/api/goals';
  import { Query } from '$lib/api/query.svelte';
  import { formatPercent, formatShortCount } from '$lib/format';
  import Change from '$lib/reports/Change.svelte';
  import { labelOf } from '$lib/reports/labels';
  import Placeholder from '$lib/reports/Placeholder.svelte';
  import type { View } from '$lib/view/view';
  import type { Snippet } from 'svelte';
  import { goalToggle, goalVariables, otherConditions, type Goal } from './goal';
  import Sparkline from './Sparkline.svelte';
  import TypeIcon from './TypeIcon.svelte';

  interface Props {
    view: View;
    goal: Goal;
    /** Its completions today, unfiltered, as the server last pushed them. */
    liveCount: number | undefined;
    menu?: Snippet<[Goal]>;
  }

  let { view, goal, liveCount, menu }: Props = $props();
  const id = $props.id();

  // A request for each card, since one request may run only so many statements.
  const query = new Query(goalCardQuery, () => goalVariables(view, goal));
  query.refreshOn(() => liveCount);
  const stats = $derived(query.data?.site?.goal?.stats);
  const today = $derived((otherConditions(view).length > 0 ? null : liveCount) ?? stats?.today);
  const isPicked = $derived(view.scope.filter.goalId === goal.id);
  const toggle = $derived(goalToggle(view, goal));
  const trigger = $derived(
    [goal.selector ?? goal.hook ?? goal.event, goal.page].filter(Boolean).join(' on ') ||
      'The whole site',
  );

  const count = (value?: number | null) => (value == null ? '–' : formatShortCount(value));
  const details = $derived.by(() => {
    const [rate, best] = [stats?.conversionRate.current, stats?.bestDevice];
    return {
      'Conversion rate':
        rate == null ? null : `${formatPercent(rate)} of ${goal.conversionMetric.toLowerCase()}`,
      'Top page': stats?.topPage?.key,
      'Best device':
        best && `${labelOf('device', best.device).text}, ${formatPercent(best.conversionRate)}`,
    };
  });
</script>

<section class="card" class:picked={isPicked} aria-labelledby={id} aria-busy={query.loading}>
  <header>
    <TypeIcon type={goal.type} />
    <h2 {id} class="truncate" title={goal.title}>{goal.title}</h2>
    {#if goal.status === 'INACTIVE'}<span class="badge">Inactive</span>{/if}
    {#if menu}<div class="actions">{@render menu(goal)}</div>{/if}
  </header>
  <p class="trigger muted truncate" title={trigger}><code>{trigger}</code></p>

  <div class="body" class:skeleton={query.loading && !stats}>
    {#if stats}
      <dl class="figures">
        <div>
          <dt class="muted">In this period</dt>
          <dd>
            <strong class="larger">{count(stats.conversions.current)}</strong>
            <Change change={stats.conversions} />
            <span class="muted">vs. {count(stats.conversions.previous)}</span>
          </dd>
        </div>
        <div class="today">
          <dt class="muted">Today</dt>
          <dd><strong class="larger">{count(today)}</strong></dd>
        </div>
      </dl>
      <Sparkline
        values={stats.series
          .filter(({ start, metrics }) => metrics.conversions || Date.parse(start) <= Date.now())
          .map(({ metrics }) => metrics.conversions)}
      />
      <dl class="details">
        {#each Object.entries(details) as [label, value] (label)}
          <div>
            <dt class="muted">{label}</dt>
            <dd class="truncate" title={value}><bdi>{value ?? '–'}</bdi></dd>
          </div>
        {/each}
      </dl>
    {:else if !query.loading}
      <Placeholder {query} empty="This goal has been deleted" />
    {/if}
  </div>

  {#if toggle}
    <button class="button" aria-describedby={id} onclick={toggle}>
      {isPicked ? 'Back to all goals' : 'Show conversions'}
    </button>
  {/if}
</section>

<style>
  section {
    display: grid;
    grid-template: auto auto 1fr / minmax(0, 1fr);
    padding: var(--space-3) var(--gutter) var(--space-4);
  }
  .picked {
    border-color: var(--accent);
  }
  header {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    height: var(--control);
  }
  .actions {
    margin-inline: auto calc(-1 * var(--space-3));
  }
  .trigger {
    margin-block: calc(-1 * var(--space-1)) var(--space-3);
    font-size: var(--text-xs);
  }
  .body {
    position: relative;
    min-height: 14.75rem;
  }

  .figures,
  .details div {
    display: flex;
    justify-content: space-between;
    gap: var(--space-4);
    white-space: nowrap;
  }
  .figures {
    margin-bottom: var(--space-2);
  }
  .figures dd {
    font-size: var(--text-xs);
  }
  strong {
    line-height: 1.35;
  }
  strong:not(:last-child) {
    margin-right: var(--space-1);
  }
  .today {
    text-align: right;
  }
  .details {
    margin-top: var(--space-2);
  }
  .details div {
    padding-block: var(--space-2);
  }
  .details div + div {
    border-top: 1px solid var(--line);
  }
  .details dd {
    font-weight: 600;
  }
  button {
    margin-top: var(--space-2);
  }
</style>
