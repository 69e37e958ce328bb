<script lang="ts">
  import { formatRange } from '$lib/format';
  import type { Report } from '../api';
  import { bucketLabel, type Formats, type Granularity } from '../figures';
  import ChartPanel from './ChartPanel.svelte';
  import type { ChartChoice } from './choice';
  import { saveImage } from './save-image';
  import { panelsOf, seriesOf, type Series } from './series';

  interface Props {
    report: Report;
    granularity: Granularity;
    formats: Formats;
    choice: ChartChoice;
  }

  let { report, granularity, formats, choice }: Props = $props();

  const LEFT = 58;
  const GAP = 28;
  const TICK_WIDTH = 104;

  let chart: HTMLElement;
  let width = $state(0);
  let cursor = $state(0);
  let inspecting = $state(false);

  const series = $derived(seriesOf(report, choice.keys));
  const panels = $derived(panelsOf(series));
  const panelHeight = $derived(Math.max(150, 360 / Math.max(1, panels.length)));
  const height = $derived(panels.length * panelHeight + GAP);
  const step = $derived((width - LEFT) / report.buckets.length);
  const xs = $derived(report.buckets.map((_, at) => LEFT + (at + 0.5) * step));
  const index = $derived(Math.max(0, Math.min(cursor, xs.length - 1)));
  const cursorX = $derived(xs[index] ?? 0);
  const period = $derived(formatRange(report.buckets[index] ?? report.range));

  const reading = ({ values, estimated, unit }: Series) =>
    (estimated[index] ? '≈ ' : '') + formats.exact(values[index], unit);

  export function save(title: string, name: string): void {
    saveImage(chart, title, name);
  }

  function follow(event: PointerEvent & { currentTarget: HTMLElement }) {
    const x = event.clientX - event.currentTarget.getBoundingClientRect().left;
    cursor = Math.floor((x - LEFT) / step);
    inspecting = true;
  }
</script>

<div class="chart" bind:this={chart}>
  <ul aria-label="Legend">
    {#each series as { key, label, colour } (key)}
      <li>
        <svg width="10" height="10" aria-hidden="true">
          <path d="M0,5a5,5 0 1 0 10,0a5,5 0 1 0 -10,0" style:fill={colour} />
        </svg>
        <span>{label}</span>
      </li>
    {:else}
      <li class="muted">Choose a metric to draw.</li>
    {/each}
    {#if report.previous && !choice.isStacked}
      <li><span class="muted">Pale lines: {formatRange(report.previous.range)}</span></li>
    {/if}
  </ul>
  <div
    class="plot"
    role="presentation"
    bind:clientWidth={width}
    onpointerdown={follow}
    onpointermove={follow}
    onpointerleave={(event) => (inspecting = event.pointerType === 'touch')}
  >
    <!-- An unseen slider gives keyboards and screen readers a way along the chart. -->
    <input
      class="visually-hidden"
      type="range"
      max={xs.length - 1}
      aria-label="Metrics over time"
      aria-valuetext="{period}: {series.map((each) => `${each.label} ${reading(each)}`).join('; ')}"
      bind:value={cursor}
      onfocus={() => (inspecting = true)}
      onblur={() => (inspecting = false)}
    />
    {#if width > LEFT && series.length > 0}
      <svg width="100%" {height} aria-hidden="true">
        {#if inspecting}<line x1={cursorX} x2={cursorX} y1={GAP} y2={height - GAP} />{/if}
        {#each panels as panel, at (panel.unit)}
          <ChartPanel
            {panel}
            {formats}
            isStacked={choice.isStacked}
            hasLabels={choice.hasLabels}
            {xs}
            {step}
            left={LEFT}
            right={width}
            top={at * panelHeight + GAP}
            bottom={(at + 1) * panelHeight}
          />
        {/each}
        {#each report.buckets as bucket, at (at)}
          {@const x = xs[at] ?? 0}
          {#if at % Math.ceil(TICK_WIDTH / step) === 0 && x + TICK_WIDTH / 2 < width}
            <text {x} y={height - 6} text-anchor="middle">{bucketLabel(bucket, granularity)}</text>
          {/if}
        {/each}
      </svg>
      {#if inspecting}
        <div class="tooltip" class:leftward={cursorX > width / 2} aria-hidden="true">
          <strong>{period}</strong>
          {#each series as each (each.key)}
            <p>
              <i style:background={each.colour}></i>{each.label}<strong>{reading(each)}</strong>
              {#if each.previous}
                <span class="muted">vs. {formats.exact(each.previous[index], each.unit)}</span>
              {/if}
            </p>
          {/each}
        </div>
      {/if}
    {/if}
  </div>
</div>

<style>
  .chart {
    min-height: 12rem;
    background: var(--surface);
  }
  ul {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-1) var(--space-4);
    font-size: 0.8125rem;
  }
  li,
  p {
    display: flex;
    align-items: center;
    gap: 0.375rem;
  }
  .plot {
    position: relative;
    border-radius: var(--radius);
    touch-action: pan-y;
  }
  .plot:has(:focus-visible) {
    outline: 2px solid var(--accent);
    outline-offset: 4px;
  }
  svg {
    display: block;
    overflow: visible;
  }
  line {
    stroke: var(--line-strong);
  }
  text {
    fill: var(--muted);
    font-size: var(--text-xs);
  }
  .tooltip {
    top: var(--space-2);
    right: 0;
    max-width: 100%;
  }
  .leftward {
    right: auto;
    left: 0;
  }
  strong {
    font-weight: 620;
  }
  p strong {
    margin-left: auto;
    padding-left: var(--space-3);
    font-variant-numeric: tabular-nums;
  }
  i {
    flex: none;
    width: 0.5rem;
    height: 0.5rem;
    border-radius: 50%;
  }
</style>
