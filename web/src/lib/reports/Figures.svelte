<script lang="ts">
  import { reloadQueries } from '$lib/api/query.svelte';
  import { setParams } from '$lib/navigation';
  import Notice from '$lib/ui/Notice.svelte';
  import type { MetricEntry } from '$lib/view/catalogue';
  import Lazy from '$lib/view/Lazy.svelte';
  import type { View } from '$lib/view/view';
  import Change from './Change.svelte';
  import { Changes } from './changes.svelte';
  import { formatMetric } from './units';

  let { view, metrics }: { view: View; metrics: MetricEntry[] } = $props();

  const query = new Changes(
    () => view,
    () => metrics,
  );
  const mayExplain = $derived(view.site.role !== 'VIEWER');
  let explained = $state.raw<MetricEntry>();
</script>

{#if query.error}
  <Notice tone="error">
    The headline figures did not load. {query.error}
    <button onclick={reloadQueries}>Try again</button>
  </Notice>
{/if}
<div
  role="group"
  aria-label="Headline figures"
  aria-busy={query.loading}
  style:--count={metrics.length}
  style:--half={Math.ceil(metrics.length / 2)}
  class:reloading={query.loading && query.compare}
>
  {#each metrics as metric (metric.key)}
    {@const change = query.of(metric)}
    <span class="figure">
      <button
        class="pick"
        aria-pressed={metric.key === view.charted?.key}
        onclick={() => setParams({ metric: metric.key })}
      >
        <span class="label truncate">{metric.label}</span>
        {#if query.loading && !query.compare}
          <span class="value skeleton"></span>
        {:else}
          <span
            class="value"
            class:muted={change?.current == null}
            title={formatMetric(metric, change?.current)}
          >
            {formatMetric(metric, change?.current, 'short')}
          </span>
        {/if}
        <span class="comparison">
          {#if change?.current != null && change.previous != null}
            <Change {change} />
            <span class="truncate">vs. {formatMetric(metric, change.previous, 'short')}</span>
          {/if}
        </span>
      </button>
      {#if mayExplain && metric.isAdditive}
        <button
          class="why"
          title="What changed in {metric.label}"
          onclick={() => (explained = metric)}
        >
          Why?
        </button>
      {/if}
    </span>
  {/each}
</div>

{#if explained}
  {@const metric = explained}
  <Lazy module={import('$lib/behaviour/WhatChanged.svelte')}>
    {#snippet children(WhatChanged)}
      <WhatChanged {view} {metric} onclose={() => (explained = undefined)} />
    {/snippet}
  </Lazy>
{/if}

<style>
  div {
    display: grid;
    grid-template-columns: repeat(var(--count), minmax(0, 1fr));
    gap: var(--space-1);
    padding: var(--space-2);
    border-bottom: 1px solid var(--line);
  }
  .figure {
    position: relative;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
  }
  .why {
    position: absolute;
    inset: 0.625rem var(--space-1) auto auto;
    height: 1.5rem;
    padding-inline: 0.375rem;
    border-radius: 0.375rem;
    color: var(--muted);
    font-size: var(--text-xs);
    text-decoration: underline dotted;
    text-underline-offset: 0.2em;
  }
  .why:hover {
    background: var(--wash);
    color: var(--text);
  }
  .figure:has(.why) .label {
    margin-right: 1.75rem;
  }
  .pick {
    position: relative;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    padding: var(--space-3) calc(var(--gutter) - var(--space-2));
    border-radius: var(--radius);
    outline-offset: -2px;
    text-align: left;
    transition: background-color 120ms;
  }
  .pick:hover {
    background: var(--page);
  }
  .pick[aria-pressed='true'] {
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
      grid-template-columns: repeat(var(--half), minmax(0, 1fr));
    }
  }
  @media (width < 34rem) {
    div {
      grid-template-columns: repeat(2, minmax(0, 1fr));
    }
    .pick {
      padding: var(--space-2) var(--space-3);
    }
    .why {
      top: 0.375rem;
    }
    .value {
      font-size: var(--text-lg);
    }
  }
</style>
