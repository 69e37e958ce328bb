<script lang="ts">
  import { locale } from '$lib/format';
  import type { CalendarDate, DateValue } from '@internationalized/date';
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { RangeCalendar, type DateRange } from 'bits-ui';
  import { untrack } from 'svelte';
  import { parseDay } from './range';

  interface Props {
    from: string;
    to: string;
    today: CalendarDate;
  }

  let { from = $bindable(), to = $bindable(), today }: Props = $props();
  let placeholder = $state.raw<DateValue>(untrack(() => parseDay(to) ?? today));

  // A half-typed date can put the end first, and the calendar would swap the two under the typist.
  const selection = $derived(
    to && from > to
      ? { start: undefined, end: undefined }
      : { start: parseDay(from), end: parseDay(to) },
  );
  let root = $state<HTMLElement | null>(null);

  function select({ start, end }: DateRange) {
    if (!root?.matches(':hover, :focus-within')) return;
    from = start?.toString() ?? '';
    to = end?.toString() ?? '';
  }
</script>

<div class="calendar">
  <RangeCalendar.Root
    bind:ref={root}
    bind:value={() => selection, select}
    bind:placeholder
    {locale}
    maxValue={today}
    weekdayFormat="short"
    disableDaysOutsideMonth={false}
    fixedWeeks
  >
    {#snippet children({ months, weekdays })}
      <div class="heading">
        <RangeCalendar.PrevButton class="button quiet icon">
          <ChevronLeft size={16} />
        </RangeCalendar.PrevButton>
        <RangeCalendar.Heading />
        <RangeCalendar.NextButton class="button quiet icon">
          <ChevronRight size={16} />
        </RangeCalendar.NextButton>
      </div>
      {#each months as month (month.value.toString())}
        <RangeCalendar.Grid>
          <RangeCalendar.GridHead>
            <RangeCalendar.GridRow>
              {#each weekdays as weekday, index (index)}
                <RangeCalendar.HeadCell>{weekday}</RangeCalendar.HeadCell>
              {/each}
            </RangeCalendar.GridRow>
          </RangeCalendar.GridHead>
          <RangeCalendar.GridBody>
            {#each month.weeks as week, index (index)}
              <RangeCalendar.GridRow>
                {#each week as date (date.toString())}
                  <RangeCalendar.Cell {date} month={month.value}>
                    <RangeCalendar.Day class="day" />
                  </RangeCalendar.Cell>
                {/each}
              </RangeCalendar.GridRow>
            {/each}
          </RangeCalendar.GridBody>
        </RangeCalendar.Grid>
      {/each}
    {/snippet}
  </RangeCalendar.Root>
</div>

<style>
  .heading {
    display: flex;
    align-items: center;
    justify-content: space-between;
    font-weight: 620;
  }
  .calendar :global {
    table {
      width: 100%;
      border-spacing: 0 2px;
      table-layout: fixed;
    }
    th {
      height: 2rem;
      color: var(--muted);
      font-size: var(--text-xs);
      font-weight: 500;
    }
    td {
      padding: 0;
    }
    .day {
      display: grid;
      place-items: center;
      height: 2.25rem;
      border-radius: var(--radius);
      outline-offset: -2px;
      cursor: pointer;
      font-variant-numeric: tabular-nums;
    }
    .day:hover {
      background: var(--wash);
    }
    .day[data-outside-month] {
      color: var(--muted);
    }
    .day[data-disabled] {
      background: none;
      color: var(--faint);
      cursor: default;
    }
    .day:is([data-selected], [data-highlighted]) {
      border-radius: 0;
      background: var(--accent-wash);
    }
    .day:is([data-selection-start], [data-selection-end]) {
      border-radius: var(--radius);
      outline-offset: 2px;
      background: var(--accent);
      color: var(--on-accent);
      font-weight: 620;
    }
  }
</style>
