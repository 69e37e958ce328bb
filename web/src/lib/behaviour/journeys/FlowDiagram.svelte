<script lang="ts">
  import { formatCount, formatPercent } from '$lib/format';
  import { layOut, NODE_WIDTH, type Journeys, type Stop } from './flow';

  interface Props {
    journeys: Journeys;
    anchor: string;
    depth: number;
    /** Draws it from right to left, so that time still runs to the right. */
    isBackward: boolean;
    onchoose: (page: string) => void;
  }

  let { journeys, anchor, depth, isBackward, onchoose }: Props = $props();

  const HEIGHT = 460;
  const NARROWEST_COLUMN = 170;
  let available = $state(0);
  const column = $derived(Math.max(NARROWEST_COLUMN, Math.floor(available / (depth + 1))));
  const width = $derived(column * (depth + 1));
  const { stops, bands } = $derived(layOut(journeys, depth, width - column, HEIGHT));

  function nameOf({ kind, page = anchor }: Stop): string {
    if (kind === 'end') return isBackward ? 'Arrived' : 'Left';
    return kind === 'other' ? 'Other pages' : page;
  }
</script>

{#snippet label(stop: Stop)}
  <bdi class="truncate">{nameOf(stop)}</bdi>
  <span class="muted">{formatCount(stop.sessions)}</span>
{/snippet}

<!-- svelte-ignore a11y_no_noninteractive_tabindex (a keyboard must be able to scroll it) -->
<div
  class="frame"
  class:isBackward
  role="group"
  aria-label="Flow diagram"
  tabindex="0"
  bind:clientWidth={available}
>
  <div class="flow" style:width="{width}px" style:--room="{column - 3 * NODE_WIDTH}px">
    <svg {width} height={HEIGHT} aria-hidden="true">
      {#each bands as { path, width, kind }, index (index)}
        <path class={kind} d={path} stroke-width={width} />
      {/each}
      {#each stops as { id, kind, x, y, height } (id)}
        <rect class={kind} {x} {y} {height} width={NODE_WIDTH} rx="2" />
      {/each}
    </svg>
    {#each stops as stop (stop.id)}
      {@const { page } = stop}
      {@const title = `${nameOf(stop)}: ${formatPercent((100 * stop.sessions) / journeys.sessions)} of these sessions`}
      <div
        class="stop"
        style:--x="{stop.x + NODE_WIDTH + 4}px"
        style:top="{stop.y + stop.height / 2}px"
      >
        {#if page === undefined}
          <p {title}>{@render label(stop)}</p>
        {:else}
          <button {title} onclick={() => onchoose(page)}>{@render label(stop)}</button>
        {/if}
      </div>
    {/each}
  </div>
</div>

<style>
  .frame {
    overflow-x: auto;
  }
  /* It then scrolls from the right, where the anchor is. */
  .isBackward {
    direction: rtl;
  }
  .isBackward svg {
    scale: -1 1;
  }
  .flow {
    position: relative;
  }
  svg {
    display: block;
  }
  path {
    fill: none;
    stroke: var(--accent);
    stroke-opacity: 0.25;
  }
  rect {
    fill: var(--accent);
  }
  path.other {
    stroke-opacity: 0.1;
  }
  rect.other {
    opacity: 0.45;
  }
  path.end {
    stroke: var(--faint);
    stroke-opacity: 0.18;
  }
  rect.end {
    fill: var(--faint);
  }
  .stop {
    position: absolute;
    inset-inline-start: var(--x);
    translate: 0 -50%;
  }
  .stop > * {
    display: flex;
    gap: 0.375rem;
    max-width: var(--room);
    padding: 1px 0.375rem;
    border-radius: 0.25rem;
    background: color-mix(in srgb, var(--surface) 85%, transparent);
    font-size: var(--text-xs);
    direction: ltr;
  }
  bdi {
    font-weight: 620;
  }
  button:hover bdi {
    text-decoration: underline;
  }
</style>
