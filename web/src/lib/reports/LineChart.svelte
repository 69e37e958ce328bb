<script lang="ts">
  import { scaleLinear } from 'd3-scale';
  import { area, curveMonotoneX, line } from 'd3-shape';
  import ChartTooltip from './ChartTooltip.svelte';
  import type { Unit } from './units';
  import type { Point } from './points';

  let { points, title, unit }: { points: Point[]; title: string; unit: Unit } = $props();

  const id = $props.id();
  const LETTER_WIDTH = 6.5;
  const TICK_GAP = 32;
  /** How far the last label may reach into the card's padding. */
  const OVERHANG = 14;

  let width = $state(0);
  let height = $state(0);
  let cursor = $state(0);
  let inspecting = $state(false);

  const last = $derived(points.length - 1);
  const index = $derived(Math.min(cursor, last));
  const point = $derived(points[index]);
  const current = $derived(points.map(({ value }) => value));
  const previous = $derived(points.map(({ previous }) => previous?.value ?? null));
  const highest = $derived(Math.max(...[...current, ...previous].map(Number)));
  const levels = $derived(axisLevels(highest, unit.axisUnit(highest)));
  const levelWidth = $derived(
    Math.max(...levels.map((level) => unit.short(level).length)) * LETTER_WIDTH,
  );
  const margin = $derived({ top: 10, right: 6, bottom: 28, left: Math.max(52, levelWidth + 12) });

  const x = $derived(scaleLinear([0, last], [margin.left, width - margin.right]).clamp(true));
  const y = $derived(scaleLinear([0, Math.max(...levels)], [height - margin.bottom, margin.top]));
  const tickWidth = $derived(Math.max(...points.map(({ tick }) => tick.length)) * LETTER_WIDTH);
  const tickStep = $derived(Math.ceil((last * (tickWidth + TICK_GAP) + 1) / (width - margin.left)));

  type Value = number | null;
  const known = (value: Value | undefined) => value != null;
  const across = (_: Value, at: number) => x(at);
  const up = (value: Value) => y(value ?? 0);
  const stroke = $derived(line(across, up).defined(known).curve(curveMonotoneX));
  const fill = $derived(area(across, y(0), up).defined(known).curve(curveMonotoneX));

  // The line is solid from the first whole bucket to the last, and dotted beyond them.
  const whole = $derived(
    points.flatMap(({ partial, value }, at) => (partial || value === null ? [] : x(at))),
  );
  const solid = $derived({ x: whole[0] ?? 0, width: (whole.at(-1) ?? 0) - (whole[0] ?? 0) });

  const format = (value: Value) => (value === null ? '–' : unit.exact(value));
  const spoken = $derived(
    [point, point?.previous].flatMap((p) => (p ? `${p.label}: ${format(p.value)}` : [])).join('; '),
  );

  function axisLevels(highest: number, step: number): number[] {
    const ticks = scaleLinear([0, Math.max(1, Math.ceil(highest / step))], [0, 1])
      .nice(4)
      .ticks(4);
    return ticks.filter(Number.isInteger).map((tick) => tick * step);
  }

  function follow(event: PointerEvent & { currentTarget: HTMLElement }) {
    cursor = Math.round(x.invert(event.clientX - event.currentTarget.getBoundingClientRect().left));
    inspecting = true;
  }
</script>

<div
  class="chart"
  role="presentation"
  bind:clientWidth={width}
  bind:clientHeight={height}
  onpointerdown={follow}
  onpointermove={follow}
  onpointerleave={(event) => (inspecting = event.pointerType === 'touch')}
>
  <!-- An unseen slider gives keyboards and screen readers a way along the line. -->
  <input
    class="visually-hidden"
    type="range"
    max={last}
    aria-label="{title} over time"
    aria-valuetext={spoken}
    bind:value={cursor}
    oninput={() => (inspecting = true)}
    onfocus={() => (inspecting = true)}
    onblur={() => (inspecting = false)}
  />
  {#if width > margin.left}
    <svg {width} {height} aria-hidden="true">
      <linearGradient id="{id}-fade" x2="0" y2="1">
        <stop stop-opacity="0.2" />
        <stop offset="1" stop-opacity="0.01" />
      </linearGradient>
      <clipPath id="{id}-solid"><rect {...solid} {height} /></clipPath>

      {#each levels as tick (tick)}
        <line class="grid" x1={margin.left} x2={width - margin.right} y1={y(tick)} y2={y(tick)} />
        <text x={margin.left - 10} y={y(tick)} dy="0.32em" text-anchor="end">
          {unit.short(tick)}
        </text>
      {/each}
      {#each points as { tick }, at (at)}
        {#if at % tickStep === 0 && x(at) + tickWidth / 2 < width + OVERHANG}
          <text x={x(at)} y={height - 6} text-anchor="middle">{tick}</text>
        {/if}
      {/each}

      <path class="previous" d={stroke(previous)} />
      <path d={fill(current)} fill="url(#{id}-fade)" />
      <path class="current" d={stroke(current)} stroke-dasharray="1 5" />
      <path class="current" d={stroke(current)} clip-path="url(#{id}-solid)" />

      {#if inspecting}
        <line class="cursor" x1={x(index)} x2={x(index)} y1={margin.top} y2={y(0)} />
      {/if}
      {#each current as value, at (at)}
        {@const endsLine = !known(current[at + 1])}
        {#if value !== null && (endsLine || (inspecting && at === index))}
          <circle cx={x(at)} cy={y(value)} r="4.5" />
        {/if}
      {/each}
    </svg>
    {#if inspecting && point}
      <ChartTooltip {point} {title} {format} x={x(index)} chartWidth={width} />
    {/if}
  {/if}
</div>

<style>
  .chart {
    position: absolute;
    inset: 0;
    border-radius: var(--radius);
    touch-action: pan-y;
  }
  .chart:has(:focus-visible) {
    outline: 2px solid var(--accent);
    outline-offset: 4px;
  }
  svg {
    position: absolute;
    overflow: visible;
  }
  text {
    fill: var(--muted);
    font-size: var(--text-xs);
    font-variant-numeric: tabular-nums;
  }
  stop {
    stop-color: var(--accent);
  }
  .grid {
    stroke: var(--line);
    shape-rendering: crispEdges;
  }
  .cursor {
    stroke: var(--line-strong);
  }
  .current,
  .previous {
    fill: none;
    stroke-linecap: round;
  }
  .current {
    stroke: var(--accent);
    stroke-width: 2.25;
  }
  .previous {
    stroke: var(--faint);
    stroke-width: 1.25;
  }
  circle {
    fill: var(--accent);
    stroke: var(--surface);
    stroke-width: 2;
  }
</style>
