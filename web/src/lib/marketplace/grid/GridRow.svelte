<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { Formats } from '../figures';
  import type { Column } from './columns';
  import type { Line } from './lines';
  import type { Area, Place } from './selection';

  interface Props {
    id: string;
    row: number;
    top: number;
    /** Absent for the row of headings. */
    line?: Line;
    columns: Column[];
    /** The columns in view. */
    slots: { index: number; start: number }[];
    formats: Formats;
    area: Area;
    active: Place;
  }

  let { id, row, top, line, columns, slots, formats, area, active }: Props = $props();

  const isInArea = $derived(row >= area.top && row <= area.bottom);
  const activeColumn = $derived(active.row === row ? active.column : -1);
  const isSelected = (column: number) => isInArea && column >= area.left && column <= area.right;

  function textOf(column: Column): string {
    if (!line) return column.label;
    const unit = line.unit && (column.unit ?? line.unit);
    return unit ? formats.exact(column.read(line), unit) : '';
  }
</script>

<div
  class="row {line?.kind ?? 'headings'}"
  class:open={line?.isExpanded}
  role="row"
  aria-rowindex={row + 1}
  aria-level={line && line.depth + 1}
  aria-expanded={line?.isExpanded}
  style:top="{top}px"
>
  <div
    id="{id}-{row}-0"
    class="name"
    class:active={activeColumn === 0}
    class:branch={line?.branch}
    role={line ? 'rowheader' : 'columnheader'}
    aria-colindex={1}
    aria-selected={isSelected(0)}
    title={line?.hint}
    style:--depth={line?.depth ?? 0}
  >
    {#if line?.branch}<ChevronRight size={14} />{/if}
    <span class="truncate">{line?.label ?? 'Metric'}</span>
  </div>
  {#each slots as { index, start } (index)}
    {@const column = columns[index]}
    {#if column}
      {@const isEstimated = line && column.isEstimated?.(line)}
      <div
        id="{id}-{row}-{index + 1}"
        class="cell"
        class:active={activeColumn === index + 1}
        class:summary={column.isSummary}
        class:zero={line && !Number(column.read(line))}
        class:estimated={isEstimated}
        role={line ? 'gridcell' : 'columnheader'}
        aria-colindex={index + 2}
        aria-selected={isSelected(index + 1)}
        title={line ? (isEstimated ? 'Estimated' : undefined) : column.hint}
        style:left="{start}px"
      >
        {isEstimated ? '≈ ' : ''}{textOf(column)}
      </div>
    {/if}
  {/each}
</div>

<style>
  .row {
    position: absolute;
    width: 100%;
    height: var(--row-height);
    border-bottom: 1px solid var(--line);
    background: var(--surface);
    line-height: calc(var(--row-height) - 1px);
  }
  .headings {
    position: sticky;
    z-index: 2;
    border-bottom-color: var(--line-strong);
    color: var(--muted);
    font-size: var(--text-xs);
    font-weight: 600;
  }
  .category {
    background: var(--page);
    font-size: var(--text-xs);
    font-weight: 650;
  }
  .product,
  .status {
    font-size: 0.8125rem;
  }
  .open {
    font-weight: 620;
  }
  .name {
    position: var(--name-position);
    left: 0;
    z-index: 1;
    display: flex;
    align-items: center;
    gap: var(--space-1);
    width: var(--name-width);
    height: 100%;
    padding-inline: calc(var(--space-3) + var(--depth) * var(--space-4)) var(--space-2);
    border-right: 1px solid var(--line);
    background: inherit;
  }
  :is(.product, .status) .name:not(.branch) span {
    margin-left: 1.125rem;
  }
  .branch {
    cursor: pointer;
  }
  .name :global(svg) {
    color: var(--muted);
  }
  .open .name :global(svg) {
    rotate: 90deg;
  }
  .cell {
    position: absolute;
    top: 0;
    width: var(--column-width);
    height: 100%;
    padding-right: var(--space-3);
    contain: strict;
    overflow: hidden;
    text-align: right;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .summary {
    border-right: 1px solid var(--line);
    font-weight: 600;
  }
  .zero,
  .status {
    color: var(--muted);
  }
  .estimated {
    color: var(--caution);
    font-style: italic;
  }
  .headings .cell {
    align-content: center;
    line-height: 1.2;
    white-space: normal;
  }
  @media (width < 44rem) {
    .name span {
      max-height: 2lh;
      font-size: var(--text-xs);
      line-height: 1.2;
      white-space: normal;
    }
  }
</style>
