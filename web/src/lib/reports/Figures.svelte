<script lang="ts">
  import type { HeadlineMetricsFragment } from '$lib/generated/graphql';
  import { setParams } from '$lib/navigation';
  import Change from './Change.svelte';
  import { metrics, type Metric } from './metrics';

  interface Props {
    totals: HeadlineMetricsFragment | undefined;
    previous: HeadlineMetricsFragment | undefined;
    charted: Metric;
    loading: boolean;
  }

  let { totals, previous, charted, loading }: Props = $props();
</script>

<div
  role="group"
  aria-label="Headline figures"
  aria-busy={loading}
  class:reloading={loading && totals}
>
  {#each metrics as { key, label, unit, lowerIsBetter } (key)}
    {@const value = totals?.[key]}
    {@const before = previous?.[key]}
    <button aria-pressed={key === charted.key} onclick={() => setParams({ metric: key })}>
      <span class="label truncate">{label}</span>
      {#if loading && !totals}
        <span class="value skeleton"></span>
      {:else if value == null}
        <span class="value muted">–</span>
      {:else}
        <span class="value" title={unit.exact(value)}>{unit.short(value)}</span>
      {/if}
      <span class="comparison">
        {#if value != null && before != null}
          <Change current={value} previous={before} {lowerIsBetter} />
          <span class="truncate">vs. {unit.short(before)}</span>
        {/if}
      </span>
    </button>
  {/each}
</div>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(6, minmax(0, 1fr));
    gap: var(--space-1);
    padding: var(--space-2);
    border-bottom: 1px solid var(--line);
  }
  button {
    position: relative;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    padding: var(--space-3) calc(var(--gutter) - var(--space-2));
    border-radius: var(--radius);
    outline-offset: -2px;
    text-align: left;
    transition: background-color 120ms;
  }
  button:hover {
    background: var(--page);
  }
  button[aria-pressed='true'] {
    background: var(--accent-wash);
  }
  .label {
    color: var(--muted);
    font-weight: 540;
  }
  [aria-pressed='true'] .label {
    color: var(--accent-strong);
    font-weight: 620;
  }
  .value {
    height: 1lh;
    font-size: var(--text-xl);
    font-weight: 650;
    letter-spacing: -0.02em;
    line-height: 1.35;
    white-space: nowrap;
  }
  .skeleton {
    width: 65%;
    scale: 1 0.7;
  }
  .comparison {
    display: flex;
    gap: 0.375rem;
    height: 1lh;
    color: var(--muted);
    font-size: var(--text-xs);
  }
  @media (width < 62rem) {
    div {
      grid-template-columns: repeat(3, minmax(0, 1fr));
    }
  }
  @media (width < 34rem) {
    div {
      grid-template-columns: repeat(2, minmax(0, 1fr));
    }
    button {
      padding: var(--space-2) var(--space-3);
    }
    .value {
      font-size: var(--text-lg);
    }
  }
</style>
