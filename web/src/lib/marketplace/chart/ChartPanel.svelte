<!-- @component The series of one unit: lines, or bars that stack up and down from zero. -->
<script lang="ts">
  import { scaleLinear } from 'd3-scale';
  import { curveMonotoneX, line, stack, stackOffsetDiverging } from 'd3-shape';
  import type { Formats } from '../figures';
  import type { Panel, Series } from './series';

  interface Props {
    panel: Panel;
    formats: Formats;
    isStacked: boolean;
    hasLabels: boolean;
    /** The middle of each bucket, and a bucket's width. */
    xs: number[];
    step: number;
    left: number;
    right: number;
    top: number;
    bottom: number;
  }

  let { panel, formats, isStacked, hasLabels, xs, step, left, right, top, bottom }: Props =
    $props();

  const LABEL_WIDTH = 56;
  const LABEL_HEIGHT = 13;
  const WIDEST_BAR = 56;

  const stacks = $derived(
    stack<number, Series>()
      .keys(panel.series)
      .value((at, series) => series.values[at] ?? 0)
      .offset(stackOffsetDiverging)(xs.map((_, at) => at)),
  );
  const y = $derived.by(() => {
    const reached = isStacked
      ? stacks.flatMap((bars) => bars.flatMap((bar) => [bar[0], bar[1]]))
      : panel.series.flatMap(({ values, previous = [] }) => [...values, ...previous].map(Number));
    const [low, high] = [Math.min(0, ...reached), Math.max(0, ...reached)];
    return scaleLinear([low, high === low ? 1 : high], [bottom, top]).nice(4);
  });
  const curve = $derived(
    line<number | null>(
      (_, at) => xs[at] ?? 0,
      (value) => y(value ?? 0),
    )
      .defined((value) => value !== null)
      .curve(curveMonotoneX),
  );

  /** The part of a line between known values. What leads to an estimate is left dotted. */
  const known = ({ values, estimated }: Series) =>
    values.map((value, at) => (estimated[at] ? null : value));

  function barsPath(bars: (typeof stacks)[number]): string {
    const width = Math.min(WIDEST_BAR, step * 0.72);
    return bars
      .map(
        (bar, at) => `M${(xs[at] ?? 0) - width / 2},${y(bar[0])}h${width}V${y(bar[1])}h${-width}Z`,
      )
      .join('');
  }

  /** As many as there is room for. */
  const labels = $derived(
    xs.flatMap((x, at) => {
      if (!hasLabels || at % Math.ceil(LABEL_WIDTH / step) !== 0) return [];
      const placed: { x: number; y: number; text: string }[] = [];
      for (const bars of stacks) {
        const [value, bar] = [bars.key.values[at], bars[at]];
        if (!value || !bar) continue;
        const middle = isStacked ? y((bar[0] + bar[1]) / 2) : y(value) - 11;
        if (placed.some((other) => Math.abs(other.y - middle) < LABEL_HEIGHT)) continue;
        placed.push({ x, y: middle, text: formats.short(value, panel.unit) });
      }
      return placed;
    }),
  );
</script>

{#each y.ticks(4) as tick (tick)}
  <path class="level" class:zero={tick === 0} d="M{left},{Math.round(y(tick)) + 0.5}H{right}" />
  <text x={left - 10} y={y(tick)} dy="0.32em" text-anchor="end">
    {formats.short(tick, panel.unit)}
  </text>
{/each}
{#each stacks as bars (bars.key.key)}
  {@const series = bars.key}
  <g style:color={series.colour}>
    {#if isStacked}
      <path class="bars" class:pale={hasLabels} d={barsPath(bars)} />
    {:else}
      {#if series.previous}<path class="line previous" d={curve(series.previous)} />{/if}
      {#if series.estimated.includes(true)}
        <path class="line estimated" d={curve(series.values)} />
      {/if}
      <path class="line" class:dot={xs.length === 1} d={curve(known(series))} />
    {/if}
  </g>
{/each}
{#each labels as { x, y, text }, at (at)}
  <text class="value" {x} {y} dy="0.32em" text-anchor="middle">{text}</text>
{/each}

<style>
  path {
    fill: none;
  }
  text {
    fill: var(--muted);
    font-size: var(--text-xs);
  }
  .value {
    fill: var(--text);
    font-size: 0.6875rem;
    font-weight: 600;
  }
  .level {
    stroke: var(--line);
  }
  .zero {
    stroke: var(--line-strong);
  }
  .bars {
    fill: currentColor;
  }
  .pale {
    opacity: 0.45;
  }
  .line {
    stroke: currentColor;
    stroke-width: 2.25;
    stroke-linecap: round;
  }
  .dot {
    stroke-width: 9;
  }
  .estimated {
    stroke-dasharray: 1 5;
  }
  .previous {
    stroke-width: 1.25;
    opacity: 0.4;
  }
</style>
