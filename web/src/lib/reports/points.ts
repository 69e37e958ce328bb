import { bucketFormat } from '$lib/format';
import type { Interval, SeriesQuery } from '$lib/generated/graphql';
import { parseAbsolute, parseDate, startOfMonth, startOfWeek } from '@internationalized/date';

export interface Point {
  tick: string;
  label: string;
  /** Null for a ratio without a denominator, and for a bucket that is yet to come. */
  value: number | null;
  /** Still under way, or cut short by the range. */
  partial: boolean;
  previous?: { label: string; value: number | null };
}

const lengths = { HOUR: { hours: 1 }, DAY: { days: 1 }, WEEK: { weeks: 1 }, MONTH: { months: 1 } };

/** A bucket's whole extent, whatever the range leaves of it. */
function extent(start: string, interval: Interval, zone: string): [Date, Date] {
  let first = parseAbsolute(start, zone);
  if (interval === 'WEEK') first = startOfWeek(first, 'en', 'mon');
  if (interval === 'MONTH') first = startOfMonth(first);
  return [first.toDate(), first.add(lengths[interval]).toDate()];
}

/** Pairs each bucket with the one at the same place in the period compared with. */
export function toPoints(
  { range, series, compare: { previous } }: NonNullable<SeriesQuery['site']>['stats'],
  interval: Interval,
  zone: string,
): Point[] {
  const hoursRepeat = interval === 'HOUR' && range.from !== range.to;
  const tick = bucketFormat(interval, hoursRepeat ? 'full' : 'axis', zone);
  const label = bucketFormat(interval, 'full', zone);
  const now = new Date();
  const rangeStart = parseDate(range.from).toDate(zone);
  const rangeEnd = parseDate(range.to).add({ days: 1 }).toDate(zone);

  return series.map(({ start, metrics }, index) => {
    const [opens, closes] = extent(start, interval, zone);
    const before = previous.series[index];
    const toCome = opens > now && metrics.pageviews === 0;
    return {
      tick: tick(start),
      label: label(start),
      value: toCome ? null : (metrics.values[0] ?? null),
      partial: !toCome && (opens < rangeStart || closes > rangeEnd || closes > now),
      previous: before && { label: label(before.start), value: before.metrics.values[0] ?? null },
    };
  });
}
