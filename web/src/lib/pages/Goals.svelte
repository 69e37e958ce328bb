<script lang="ts">
  import { liveGoalsSubscription } from '$lib/api/live';
  import { Subscription } from '$lib/api/subscription.svelte';
  import DeleteGoal from '$lib/goals/DeleteGoal.svelte';
  import type { Goal, GoalOffer, GoalTypeEntry } from '$lib/goals/goal';
  import GoalCard from '$lib/goals/GoalCard.svelte';
  import GoalComparison from '$lib/goals/GoalComparison.svelte';
  import GoalEditor from '$lib/goals/GoalEditor.svelte';
  import GoalReport from '$lib/goals/GoalReport.svelte';
  import PredefinedGoals from '$lib/goals/PredefinedGoals.svelte';
  import Connection from '$lib/live/Connection.svelte';
  import ManageMenu from '$lib/ui/ManageMenu.svelte';
  import type { View } from '$lib/view/view';
  import Plus from '@lucide/svelte/icons/plus';
  import Target from '@lucide/svelte/icons/target';

  interface Props {
    view: View;
    goals: Goal[];
    types: GoalTypeEntry[];
    offers: GoalOffer[];
  }

  let { view, goals, types, offers }: Props = $props();

  /** Each card runs reports of its own, so a long list comes in steps. */
  const STEP = 12;
  let limit = $state(STEP);
  let editing = $state.raw<{ goal?: Goal }>();
  let deleting = $state.raw<Goal>();
  let isChoosing = $state(false);

  const site = $derived(view.site.domain);
  const isAdmin = $derived(view.site.role === 'ADMIN');
  const picked = $derived(goals.find(({ id }) => id === view.scope.filter.goalId));
  const newestFirst = $derived(goals.toReversed());
  const listed = $derived([
    ...newestFirst.filter(({ status }) => status === 'ACTIVE'),
    ...newestFirst.filter(({ status }) => status !== 'ACTIVE'),
  ]);

  const live = new Subscription(liveGoalsSubscription, () => ({ site }));
  const liveCountOf = ({ id }: Goal) =>
    live.state === 'live'
      ? live.data?.liveGoals.find(({ goal }) => goal.id === id)?.count
      : undefined;
</script>

{#snippet menu(goal: Goal)}
  <ManageMenu
    name={goal.title}
    actions={{ 'Edit…': () => (editing = { goal }), 'Delete…': () => (deleting = goal) }}
  />
{/snippet}

<div class="bar">
  <Connection subscriptions={[live]} />
  {#if isAdmin}
    <div class="actions">
      {#if offers.length > 0}
        <button class="button" onclick={() => (isChoosing = true)}>Predefined goals</button>
      {/if}
      <button class="button primary" onclick={() => (editing = {})}>
        <Plus size={16} />New goal
      </button>
    </div>
  {/if}
</div>

{#if goals.length === 0}
  <section class="card empty">
    <Target size={28} color="var(--faint)" />
    <h2>No goals yet</h2>
    <p class="muted">
      A goal counts something that you want visitors to do, such as clicking a button or reaching a
      page. {isAdmin ? '' : 'An admin of this site can add one.'}
    </p>
  </section>
{:else}
  <div class="cards" class:single={picked}>
    {#each picked ? [picked] : listed.slice(0, limit) as goal (goal.id)}
      <GoalCard {view} {goal} liveCount={liveCountOf(goal)} menu={isAdmin ? menu : undefined} />
    {/each}
    {#if picked}<GoalComparison {view} goal={picked} liveCount={liveCountOf(picked)} />{/if}
  </div>
  {#if picked}
    <GoalReport {view} />
  {:else if goals.length > limit}
    <button class="button" onclick={() => (limit += STEP)}>Show more goals</button>
  {/if}
{/if}

{#if editing}
  <GoalEditor {site} {types} goal={editing.goal} onclose={() => (editing = undefined)} />
{:else if isChoosing}
  <PredefinedGoals {site} {offers} onclose={() => (isChoosing = false)} />
{:else if deleting}
  <DeleteGoal {site} goal={deleting} onclose={() => (deleting = undefined)} />
{/if}

<style>
  .bar {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-4);
  }
  .actions {
    display: flex;
    gap: var(--space-2);
    margin-left: auto;
  }
  .cards {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(19rem, 100%), 1fr));
    gap: var(--space-4);
  }
  .single {
    grid-template-columns: repeat(auto-fit, minmax(min(22rem, 100%), 1fr));
  }
  .empty {
    display: grid;
    justify-items: center;
    gap: var(--space-2);
    padding: 4rem var(--gutter);
    text-align: center;
  }
  .empty p {
    max-width: 26rem;
  }
</style>
