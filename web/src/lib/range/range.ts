import type { DateRange } from '$lib/generated/graphql';
import {
  endOfMonth,
  parseDate,
  startOfMonth,
  startOfYear,
  type CalendarDate,
} from '@internationalized/date';

interface Preset {
  value: string;
  label: string;
  days(today: CalendarDate): [CalendarDate, CalendarDate];
}

const lastDays = (count: number): Preset => ({
  value: `${count}d`,
  label: `Last ${count} days`,
  days: (today) => [today.subtract({ days: count - 1 }), today],
});

const defaultPreset = lastDays(30);

export const presets: Preset[] = [
  { value: 'today', label: 'Today', days: (today) => [today, today] },
  {
    value: 'yesterday',
    label: 'Yesterday',
    days: (today) => [today.subtract({ days: 1 }), today.subtract({ days: 1 })],
  },
  lastDays(7),
  defaultPreset,
  lastDays(90),
  { value: 'month', label: 'This month', days: (today) => [startOfMonth(today), today] },
  {
    value: 'last-month',
    label: 'Last month',
    days(today) {
      const day = today.subtract({ months: 1 });
      return [startOfMonth(day), endOfMonth(day)];
    },
  },
  { value: 'year', label: 'This year', days: (today) => [startOfYear(today), today] },
  {
    value: '12m',
    label: 'Last 12 months',
    days: (today) => [today.subtract({ years: 1 }).add({ days: 1 }), today],
  },
];

export interface RangeChoice {
  range: DateRange;
  /** Absent for a custom range. */
  preset?: Preset;
  /** The URL asked for something that is no range, and the default stands in. */
  invalid?: boolean;
}

const toRange = (from: CalendarDate, to: CalendarDate) => ({
  from: from.toString(),
  to: to.toString(),
});

export function parseDay(text: string | null): CalendarDate | undefined {
  try {
    return parseDate(text ?? '');
  } catch {
    return undefined;
  }
}

/** Reads `?range=7d` or `?from=…&to=…`. `today` is the day in the site's zone. */
export function readRange(params: URLSearchParams, today: CalendarDate): RangeChoice {
  const choose = (preset: Preset) => ({ preset, range: toRange(...preset.days(today)) });
  if (params.has('from') || params.has('to')) {
    const [from, to] = [parseDay(params.get('from')), parseDay(params.get('to'))];
    if (from && to && from.compare(to) <= 0) return { range: toRange(from, to) };
  } else {
    const preset = presets.find(
      ({ value }) => value === (params.get('range') ?? defaultPreset.value),
    );
    if (preset) return choose(preset);
  }
  return { ...choose(defaultPreset), invalid: true };
}

export const presetParams = (range: string) => ({ range, from: null, to: null });
export const customParams = ({ from, to }: DateRange) => ({ range: null, from, to });

export const countDays = ({ from, to }: DateRange): number =>
  parseDate(to).compare(parseDate(from)) + 1;

/** The range next door: as many months when it is whole months, otherwise as many days. */
export function shiftRange(range: DateRange, direction: 1 | -1): DateRange {
  const [from, to] = [parseDate(range.from), parseDate(range.to)];
  if (from.day === 1 && to.compare(endOfMonth(to)) === 0) {
    const months = direction * ((to.year - from.year) * 12 + to.month - from.month + 1);
    return toRange(from.add({ months }), endOfMonth(to.add({ months })));
  }
  const days = direction * countDays(range);
  return toRange(from.add({ days }), to.add({ days }));
}
