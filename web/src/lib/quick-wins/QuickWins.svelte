<script lang="ts">
  import { mutateAndReload, type Problem } from '$lib/api/mutate';
  import { quickWinsEvaluate } from '$lib/api/quick-wins';
  import { bucketFormat, formatCount } from '$lib/format';
  import Notice from '$lib/ui/Notice.svelte';
  import Section from '$lib/ui/Section.svelte';
  import type { View } from '$lib/view/view';
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import Finding from './Finding.svelte';
  import type { Evaluation, QuickWin } from './quick-win';
  import RuleMenu from './RuleMenu.svelte';
  import RuleTable from './RuleTable.svelte';
  import ThresholdEditor from './ThresholdEditor.svelte';

  let { view, evaluation }: { view: View; evaluation: Evaluation } = $props();

  let editing = $state.raw<QuickWin>();
  let problems = $state.raw<Problem[]>([]);
  let pending = $state(false);

  const { rules, isReady, readyAt, evaluatedAt } = $derived(evaluation);
  const site = $derived(view.site.domain);
  const isAdmin = $derived(view.site.role === 'ADMIN');
  const raised = $derived(
    rules.filter(({ rule }) => evaluation.raised.some((win) => win.rule === rule)),
  );
  const hidden = $derived(rules.filter(({ state }) => state !== 'ACTIVE').length);
  const formatTime = $derived(bucketFormat('HOUR', 'full', view.site.timezone));
  const lead = $derived(
    'Weak spots in the month up to yesterday, whatever the range and filters.' +
      (evaluatedAt ? ` Evaluated ${formatTime(evaluatedAt)}.` : ''),
  );

  async function run(change: () => Promise<{ problems: Problem[] }>) {
    if (pending) return;
    pending = true;
    ({ problems } = await change().finally(() => (pending = false)));
  }
</script>

{#snippet menu(win: QuickWin)}
  <RuleMenu {site} {win} {run} onedit={() => (editing = win)} />
{/snippet}

<Section title="Quick wins" {lead}>
  {#snippet action()}
    {#if isAdmin && isReady}
      <button
        class="button"
        class:reloading={pending}
        aria-disabled={pending}
        onclick={() => run(() => mutateAndReload(quickWinsEvaluate, { site }))}
      >
        <RefreshCw size={16} class="muted" />Evaluate now
      </button>
    {/if}
  {/snippet}

  {#each problems as problem (problem)}<Notice tone="error">{problem.message}</Notice>{/each}

  {#if raised.length > 0}
    <div class="findings" class:reloading={pending}>
      {#each raised as win (win.rule)}
        <Finding {view} {win} menu={isAdmin ? menu : undefined} />
      {/each}
    </div>
  {:else if !isReady && readyAt}
    <Notice>Quick wins need 7 days of shop data. They start on {formatTime(readyAt)}.</Notice>
  {:else if !evaluatedAt}
    <Notice>There is enough data now. The first daily evaluation is still to run.</Notice>
  {:else}
    <Notice>Nothing is raised. The list below says how each rule stands.</Notice>
  {/if}

  <details>
    <summary>
      All {formatCount(rules.length)} rules
      {#if hidden > 0}<span class="muted">· {formatCount(hidden)} hidden</span>{/if}
    </summary>
    <RuleTable {rules} currency={view.site.currency} menu={isAdmin ? menu : undefined} />
  </details>
</Section>

{#if editing}
  <ThresholdEditor site={view.site} win={editing} onclose={() => (editing = undefined)} />
{/if}

<style>
  .findings {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(26rem, 100%), 1fr));
    gap: var(--space-4);
  }
  summary {
    width: fit-content;
    font-weight: 560;
    cursor: pointer;
  }
  [open] summary {
    margin-bottom: var(--space-3);
  }
</style>
