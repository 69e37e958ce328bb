<!-- @component A spreadsheet that draws only the cells in view. The focus stays on the grid itself. -->
<script lang="ts">
  import { MediaQuery } from 'svelte/reactivity';
  import type { Formats } from '../figures';
  import type { Branch } from './breakdowns.svelte';
  import { clipboardText } from './clipboard';
  import type { Column } from './columns';
  import GridRow from './GridRow.svelte';
  import type { Line } from './lines';
  import { afterKey, areaBetween, within, type Place } from './selection';
  import { VirtualAxis } from './virtual-axis.svelte';

  interface Props {
    lines: Line[];
    columns: Column[];
    formats: Formats;
    isPinned: boolean;
    ontoggle: (branch: Branch) => void;
    oncopied: (cells: number) => void;
  }

  let { lines, columns, formats, isPinned, ontoggle, oncopied }: Props = $props();

  const id = $props.id();
  const ROW_HEIGHT = 34;
  const COLUMN_WIDTH = 116;
  const narrow = new MediaQuery('(width < 44rem)');

  let grid = $state<HTMLElement>();
  let viewWidth = $state(0);
  let anchor = $state.raw<Place>({ row: 2, column: 1 });
  let cursor = $state.raw<Place>({ row: 2, column: 1 });
  let isDragging = false;

  // Names take the room that a few columns leave.
  const nameWidth = $derived(
    Math.max(narrow.current ? 164 : 300, viewWidth - columns.length * COLUMN_WIDTH),
  );
  const last = $derived({ row: lines.length, column: columns.length });
  const active = $derived(within(cursor, last));
  const area = $derived(areaBetween(within(anchor, last), active));

  const down = new VirtualAxis({ size: ROW_HEIGHT, horizontal: false, overscan: 4 }, () => ({
    scroller: grid,
    count: lines.length,
    paddingStart: ROW_HEIGHT,
  }));
  const across = new VirtualAxis({ size: COLUMN_WIDTH, horizontal: true, overscan: 1 }, () => ({
    scroller: grid,
    count: columns.length,
    paddingStart: nameWidth,
  }));
  const isDrawn = (axis: VirtualAxis, at: number) =>
    at === 0 || axis.items.some(({ index }) => index + 1 === at);
  const isActiveDrawn = $derived(isDrawn(down, active.row) && isDrawn(across, active.column));
  const slots = $derived(across.items);

  function reveal({ row, column }: Place) {
    if (!grid) return;
    const clamp = (value: number, least: number, most: number) =>
      Math.min(Math.max(value, least), most);
    const top = row * ROW_HEIGHT;
    const left = nameWidth + (column - 1) * COLUMN_WIDTH;
    grid.scrollTop = clamp(grid.scrollTop, top + ROW_HEIGHT - grid.clientHeight, top - ROW_HEIGHT);
    grid.scrollLeft = clamp(
      grid.scrollLeft,
      left + COLUMN_WIDTH - grid.clientWidth,
      column === 0 ? 0 : left - (isPinned ? nameWidth : 0),
    );
  }

  function moveTo(place: Place, extend: boolean) {
    cursor = place;
    if (!extend) anchor = place;
  }

  function toggle(row: number) {
    const branch = lines[row - 1]?.branch;
    if (branch) ontoggle(branch);
  }

  function placeOf({ target }: Event): Place | undefined {
    const cell = (target as Element).closest('[aria-colindex]');
    if (!cell) return undefined;
    return {
      row: Number(cell.parentElement?.getAttribute('aria-rowindex')) - 1,
      column: Number(cell.getAttribute('aria-colindex')) - 1,
    };
  }

  function onmousedown(event: MouseEvent) {
    const place = placeOf(event);
    if (!place || event.button !== 0) return;
    getSelection()?.removeAllRanges();
    isDragging = true;
    moveTo(place, event.shiftKey);
    if (place.row === 0 && !event.shiftKey) {
      anchor = place.column === 0 ? last : { ...place, row: last.row };
    }
  }

  function onmousemove(event: MouseEvent) {
    isDragging &&= event.buttons === 1;
    const place = isDragging && placeOf(event);
    if (place && (place.row !== cursor.row || place.column !== cursor.column)) cursor = place;
  }

  function onclick(event: MouseEvent) {
    const place = placeOf(event);
    if (place?.column === 0 && !event.shiftKey) toggle(place.row);
  }

  function onkeydown(event: KeyboardEvent) {
    if (event.altKey) return;
    const pageRows = Math.floor((grid?.clientHeight ?? 0) / ROW_HEIGHT) - 2;
    const place = afterKey(event, active, last, pageRows);
    if (place) {
      moveTo(place, event.shiftKey);
      reveal(place);
    } else if (event.key.toLowerCase() === 'a' && (event.ctrlKey || event.metaKey)) {
      [anchor, cursor] = [last, { row: 0, column: 0 }];
    } else if (event.key === ' ' && event.shiftKey) {
      [anchor, cursor] = [
        { row: anchor.row, column: last.column },
        { row: active.row, column: 0 },
      ];
    } else if (event.key === 'Enter' || event.key === ' ') {
      toggle(active.row);
    } else if (event.key === 'Escape') {
      anchor = active;
    } else return;
    event.preventDefault();
  }

  function oncopy(event: ClipboardEvent) {
    if (document.activeElement !== grid || !event.clipboardData) return;
    event.preventDefault();
    event.clipboardData.setData('text/plain', clipboardText(lines, columns, area));
    oncopied((area.bottom - area.top + 1) * (area.right - area.left + 1));
  }
</script>

<svelte:document {oncopy} />

<div
  class="grid"
  role="treegrid"
  tabindex="0"
  aria-label="Profit report"
  aria-multiselectable="true"
  aria-readonly="true"
  aria-rowcount={last.row + 1}
  aria-colcount={last.column + 1}
  aria-activedescendant={isActiveDrawn ? `${id}-${active.row}-${active.column}` : undefined}
  style:--row-height="{ROW_HEIGHT}px"
  style:--column-width="{COLUMN_WIDTH}px"
  style:--name-width="{nameWidth}px"
  style:--name-position={isPinned ? 'sticky' : 'relative'}
  bind:this={grid}
  bind:clientWidth={viewWidth}
  {onmousedown}
  {onmousemove}
  {onclick}
  {onkeydown}
>
  <div
    class="sheet"
    role="rowgroup"
    style:width="{nameWidth + columns.length * COLUMN_WIDTH}px"
    style:height="{(lines.length + 1) * ROW_HEIGHT}px"
  >
    <GridRow {id} {columns} {slots} {formats} {area} {active} row={0} top={0} />
    {#each down.items as { index, start } (index)}
      {@const line = lines[index]}
      {#if line}<GridRow
          {id}
          {columns}
          {slots}
          {formats}
          {area}
          {active}
          {line}
          row={index + 1}
          top={start}
        />{/if}
    {/each}
  </div>
</div>

<style>
  .grid {
    max-height: max(22rem, 100dvh - 9rem);
    overflow: auto;
    overflow-anchor: none;
    overscroll-behavior-x: contain;
    border-block: 1px solid var(--line);
    outline: none;
    background: var(--surface);
    font-variant-numeric: tabular-nums;
    isolation: isolate;
    cursor: cell;
    user-select: none;
    scrollbar-color: var(--line-strong) transparent;
  }
  .sheet {
    position: relative;
  }
  .grid:focus :global([aria-selected='true']) {
    background: var(--accent-wash);
  }
  .grid:focus :global(.active) {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }
</style>
