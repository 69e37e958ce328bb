// Days are counted from 1970, as ClickHouse's Date counts them.
import { Temporal } from 'temporal-polyfill';
import { DAY, isoDay } from '../shared/clock.ts';
import { instantAt } from '../stats/period.ts';
import type { Fact } from './facts.ts';
import { marketplaces } from './marketplaces.ts';

/** Both ends included. */
export type DaySpan = [first: number, last: number];

export const dayNumber = (date: string): number => Date.parse(date) / DAY;
export const dateOf = (day: number): string => isoDay(day * DAY);

/** By zone and day. Zone arithmetic is far too slow to do for each row. */
const midnights = new Map<string, Map<number, number>>();

function midnightOf(day: number, timezone: string): number {
  const known = midnights.get(timezone) ?? new Map<number, number>();
  const midnight = known.get(day) ?? instantAt(Temporal.PlainDate.from(dateOf(day)), timezone);
  midnights.set(timezone, known.set(day, midnight));
  return midnight;
}

export const utcDayOf = ({ when }: Fact): number =>
  typeof when === 'string' ? dayNumber(when) : Math.floor(when / DAY);

/** The day in the marketplace's zone, by which Amazon cuts its reports. */
export function localDayOf(fact: Fact): number {
  const day = utcDayOf(fact);
  if (typeof fact.when === 'string') return day;
  const { timezone } = marketplaces[fact.marketplace];
  if (fact.when < midnightOf(day, timezone)) return day - 1;
  return fact.when < midnightOf(day + 1, timezone) ? day : day + 1;
}

export const daysIn = ([first, last]: DaySpan): number[] =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index);

/** The runs of consecutive days. */
export function spansOf(days: Iterable<number>): DaySpan[] {
  const spans: DaySpan[] = [];
  for (const day of [...new Set(days)].sort((a, b) => a - b)) {
    const span = spans.at(-1);
    if (span?.[1] === day - 1) span[1] = day;
    else spans.push([day, day]);
  }
  return spans;
}
