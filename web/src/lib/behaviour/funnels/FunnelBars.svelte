<script lang="ts">
  import { funnelTotalsQuery } from '$lib/api/behaviour';
  import { Query } from '$lib/api/query.svelte';
  import { formatCount, formatDuration, formatMoney, formatPercent } from '$lib/format';
  import Panel from '$lib/reports/Panel.svelte';
  import type { View } from '$lib/view/view';
  import { kindLabels, stepName } from '../steps';
  import { definitionOf, formatWindow, type Funnel } from './funnel';

  let { view, funnel }: { view: View; funnel: Funnel } = $props();

  const query = new Query(funnelTotalsQuery, () => ({ ...view.scope, ...definitionOf(funnel) }));
  const totals = $derived(query.data?.site?.stats.funnel.totals);
  const stages = $derived(totals?.stages ?? []);
  const revenue = $derived(Number(totals?.revenue.amount));
</script>

<Panel
  title="Steps"
  note="Visitors, in order, within {formatWindow(funnel.windowSeconds)}"
  {query}
  isEmpty={!stages[0]?.visitors}
  empty="Nobody took the first step in this period"
>
  <dl>
    <div>
      <dt class="muted">Finished</dt>
      <dd class="large">{formatPercent(totals?.conversionRate ?? 0)}</dd>
    </div>
    <div>
      <dt class="muted">Median time</dt>
      <dd class="large">{totals?.medianTime == null ? '–' : formatDuration(totals.medianTime)}</dd>
    </div>
    {#if revenue > 0}
      <div>
        <dt class="muted">Their revenue</dt>
        <dd class="large">{formatMoney(revenue, view.site.currency)}</dd>
      </div>
    {/if}
  </dl>
  <ol>
    {#each stages as { step, visitors, share, dropOff, medianTime }, index (index)}
      {@const before = stages[index - 1]}
      <li style:--share="{share}%" style:--before="{before?.share ?? 100}%">
        <p class="name truncate">
          <span class="muted">{index + 1}. {step.value ? kindLabels[step.kind] : ''}</span>
          <bdi>{stepName(step, view.catalogue)}</bdi>
        </p>
        <p class="count">
          <strong>{formatCount(visitors)}</strong>
          <span class="muted">{formatPercent(share ?? 0)}</span>
        </p>
        <div class="track">
          <span class="lost"></span><span class="bar" class:none={visitors === 0}></span>
        </div>
        {#if before && dropOff != null}
          <p class="drop muted">
            <b>{formatPercent(dropOff)}</b> dropped off ({formatCount(before.visitors - visitors)})
            {#if medianTime != null}· median {formatDuration(medianTime)} after step {index}{/if}
          </p>
        {/if}
      </li>
    {/each}
  </ol>
</Panel>

<style>
  dl {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-2) var(--space-6);
    margin: 0 0 var(--space-4);
  }

  ol {
    display: grid;
    gap: var(--space-4);
  }
  li {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: baseline;
    gap: var(--space-1) var(--space-3);
  }
  bdi,
  strong,
  b {
    color: var(--text);
    font-weight: 620;
  }
  .count {
    font-variant-numeric: tabular-nums;
  }
  .count span {
    display: inline-block;
    min-width: 2.75rem;
    text-align: right;
  }
  .track,
  .drop {
    grid-column: 1 / -1;
  }
  .track {
    position: relative;
    height: 1.75rem;
    border-radius: 0.375rem;
    background: var(--page);
    overflow: hidden;
  }
  .track span {
    position: absolute;
    inset: 0 auto 0 0;
  }
  .lost {
    width: var(--before);
    background: repeating-linear-gradient(
      -45deg,
      color-mix(in srgb, var(--accent) 28%, transparent) 0 2px,
      var(--accent-wash) 2px 7px
    );
  }
  .bar {
    width: max(2px, var(--share));
    background: var(--accent);
  }
  .none {
    visibility: hidden;
  }
  .drop {
    font-size: var(--text-xs);
  }
</style>
