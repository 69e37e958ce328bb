<script lang="ts">
  import { formatPercent, formatShortCount } from '$lib/format';
  import type { SpreadFragment } from '$lib/generated/graphql';
  import { setParams } from '$lib/navigation';
  import { formatMetric } from '$lib/reports/units';
  import type { MetricEntry } from '$lib/view/catalogue';
  import { ratings } from './vitals';

  interface Props {
    metric: MetricEntry;
    title: string;
    spread: SpreadFragment | undefined;
    isCharted: boolean;
  }

  let { metric, title, spread, isCharted }: Props = $props();

  const shares = $derived(
    spread?.samples
      ? Object.values(ratings).map((it) => ({
          ...it,
          share: (100 * spread[it.field]) / spread.samples,
        }))
      : [],
  );
</script>

<button class="card" aria-pressed={isCharted} onclick={() => setParams({ metric: metric.key })}>
  <span class="truncate"><strong>{metric.label}</strong> <span class="muted">{title}</span></span>
  <span>
    <span class="value larger">{formatMetric(metric, spread?.p75)}</span>
    {#if spread?.rating}{ratings[spread.rating].label}{/if}
  </span>
  <span class="bar">
    {#each shares.filter(({ share }) => share > 0) as { label, colour, share } (label)}
      <span style:flex-grow={share} style:background={colour}></span>
    {/each}
  </span>
  <span class="legend muted">
    {#each shares as { label, colour, share } (label)}
      <span><i style:background={colour}></i>{label} <b>{formatPercent(share)}</b></span>
    {/each}
    {#if spread}<span>Pageviews measured <b>{formatShortCount(spread.samples)}</b></span>{/if}
  </span>
</button>

<style>
  button {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: var(--space-2);
    min-height: 13rem;
    padding: var(--space-4) var(--gutter);
    text-align: left;
  }
  button[aria-pressed='true'] {
    border-color: var(--accent);
  }
  .value {
    margin-right: var(--space-1);
  }
  .bar {
    position: relative;
    display: flex;
    gap: 2px;
    height: 0.625rem;
  }
  .bar:empty,
  .bar span {
    min-width: 2px;
    border-radius: 3px;
    background: var(--wash);
  }
  /* The 75th percentile, whose colour is the rating. */
  .bar:has(span)::after {
    content: '';
    position: absolute;
    inset: -0.25rem auto -0.25rem 75%;
    border-left: 2px solid var(--text);
  }
  .legend {
    display: grid;
    font-size: var(--text-xs);
  }
  .legend span {
    display: flex;
    align-items: center;
    gap: var(--space-2);
  }
  i {
    width: 0.5rem;
    height: 0.5rem;
    border-radius: 2px;
  }
  b {
    margin-left: auto;
    font-weight: 560;
  }
</style>
