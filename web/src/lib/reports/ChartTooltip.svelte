<script lang="ts">
  import type { Point } from './points';

  interface Props {
    point: Point;
    title: string;
    format: (value: number | null) => string;
    /** Of the point and of the chart, in pixels. */
    x: number;
    chartWidth: number;
  }

  let { point, title, format, x, chartWidth }: Props = $props();
  let width = $state(0);

  const GAP = 14;
  const left = $derived(x + GAP + width < chartWidth ? x + GAP : Math.max(0, x - GAP - width));
</script>

<div class="tooltip" aria-hidden="true" bind:offsetWidth={width} style:translate="{left}px">
  <p class="title">
    {title}{#if point.partial}<span class="muted">incomplete</span>{/if}
  </p>
  <p><i></i>{point.label}<strong>{format(point.value)}</strong></p>
  {#if point.previous}
    <p class="muted">
      <i class="previous"></i>{point.previous.label}<strong>{format(point.previous.value)}</strong>
    </p>
  {/if}
</div>

<style>
  .tooltip {
    top: 0;
    left: 0;
    display: grid;
    gap: 2px;
    white-space: nowrap;
  }
  p {
    display: flex;
    align-items: center;
    gap: var(--space-2);
  }
  .title {
    justify-content: space-between;
    font-weight: 620;
  }
  .title span {
    font-weight: 400;
  }
  strong {
    margin-left: auto;
    padding-left: var(--space-3);
    font-variant-numeric: tabular-nums;
    font-weight: 620;
  }
  i {
    width: 0.5rem;
    height: 0.5rem;
    border-radius: 50%;
    background: var(--accent);
  }
  .previous {
    background: var(--faint);
  }
</style>
