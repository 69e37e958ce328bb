import { LRUCache } from 'lru-cache';
import { Temporal } from 'temporal-polyfill';
import { badInput } from '../shared/errors.ts';

export interface DateRange {
  from: string;
  to: string;
  fromHour?: number | null;
  toHour?: number | null;
}

/** A range of days, placed in a time zone. */
export interface Period {
  range: DateRange;
  timezone: string;
  days: number;
  /** From `start` up to but not including `end`, in milliseconds. */
  start: number;
  end: number;
}

/** Where a clock change skips the hour, this is the first instant after the jump. */
export function instantAt(day: Temporal.PlainDate, timeZone: string, hour = 0): number {
  if (hour === 0) return day.toZonedDateTime(timeZone).epochMilliseconds;
  if (hour === 24) return instantAt(day.add({ days: 1 }), timeZone);
  const time = day.toZonedDateTime({ timeZone, plainTime: { hour } });
  if (time.toPlainDateTime().equals(day.toPlainDateTime({ hour }))) return time.epochMilliseconds;
  // Temporal moves a skipped time on by the length of the jump, which can overshoot its end.
  const jump = time.add({ nanoseconds: 1 }).getTimeZoneTransition('previous');
  return (jump ?? time).epochMilliseconds;
}

function place(range: DateRange, timezone: string): Period {
  const refuse = (field: keyof DateRange, message: string): never => {
    throw badInput(`range.${field} ${message}.`, ['range', field]);
  };
  const [from, to] = [Temporal.PlainDate.from(range.from), Temporal.PlainDate.from(range.to)];
  const hours = { fromHour: range.fromHour ?? 0, toHour: range.toHour ?? 23 };
  const days = from.until(to).days + 1;

  if (days < 1) refuse('to', `is ${range.to}, which is before range.from`);
  for (const field of ['fromHour', 'toHour'] as const) {
    if (hours[field] < 0 || hours[field] > 23) refuse(field, 'must be from 0 to 23');
  }
  if (days === 1 && hours.toHour < hours.fromHour) refuse('toHour', 'is before range.fromHour');

  const start = instantAt(from, timezone, hours.fromHour);
  return { range, timezone, days, start, end: instantAt(to, timezone, hours.toHour + 1) };
}

/** Zone arithmetic is slow, and every panel of a dashboard asks for the same range. */
const placed = new LRUCache<string, Period>({ max: 1000 });

export function periodOf(range: DateRange, timezone: string): Period {
  const key = [timezone, range.from, range.to, range.fromHour, range.toHour].join();
  const period = placed.get(key) ?? place(range, timezone);
  placed.set(key, period);
  return period;
}

function shifted({ range, timezone }: Period, by: Temporal.DurationLike): Period {
  const earlier = (day: string): string => Temporal.PlainDate.from(day).subtract(by).toString();
  const [from, to] = [earlier(range.from), earlier(range.to)];
  // The night from 28 to 29 February would end before it begins, so it runs into 1 March.
  const isFolded = from === to && (range.toHour ?? 23) < (range.fromHour ?? 0);
  const lastDay = isFolded ? Temporal.PlainDate.from(to).add({ days: 1 }).toString() : to;
  return periodOf({ ...range, from, to: lastDay }, timezone);
}

/** As many days, ending the day before, with the same first and last hour. */
export const periodBefore = (period: Period): Period => shifted(period, { days: period.days });

/** The same dates a year earlier. 29 February becomes the 28th. */
export const yearBefore = (period: Period): Period => shifted(period, { years: 1 });

export const dayAt = (instant: number, timezone: string): string =>
  Temporal.Instant.fromEpochMilliseconds(instant)
    .toZonedDateTimeISO(timezone)
    .toPlainDate()
    .toString();
