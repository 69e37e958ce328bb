import { Temporal } from 'temporal-polyfill';
import { HOUR } from '../shared/clock.ts';
import { limitExceeded } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';
import { memoise } from '../shared/objects.ts';
import { instantAt, type Period } from './period.ts';

export type Interval = 'HOUR' | 'DAY' | 'WEEK' | 'MONTH';

export interface Bucket {
  /** Where its hour, day, week or month begins, which for the first may be before the range. */
  start: number;
  /** Its key as a dimension. */
  key: string;
}

export function automaticInterval({ days }: Period): Interval {
  if (days <= 2) return 'HOUR';
  if (days <= 48) return 'DAY';
  return days <= 364 ? 'WEEK' : 'MONTH';
}

/** A bucket begins at each full hour of the local clock, and wherever that clock is changed. */
function* hourStarts({ start, timezone }: Period): Generator<number> {
  let time = Temporal.Instant.fromEpochMilliseconds(start).toZonedDateTimeISO(timezone);
  for (;;) {
    yield time.epochMilliseconds;
    const local = time.epochMilliseconds + time.offsetNanoseconds / 1e6;
    const next = time.add({ milliseconds: HOUR - (((local % HOUR) + HOUR) % HOUR) });
    const isChanged = next.offsetNanoseconds !== time.offsetNanoseconds;
    time = (isChanged ? time.getTimeZoneTransition('next') : null) ?? next;
  }
}

function* calendarStarts({ range, timezone }: Period, interval: Interval): Generator<number> {
  let day = Temporal.PlainDate.from(range.from);
  if (interval === 'WEEK') day = day.subtract({ days: day.dayOfWeek - 1 });
  if (interval === 'MONTH') day = day.with({ day: 1 });
  const step = interval === 'MONTH' ? { months: 1 } : { days: interval === 'WEEK' ? 7 : 1 };
  for (; ; day = day.add(step)) yield instantAt(day, timezone);
}

function split(period: Period, interval: Interval): Bucket[] {
  const buckets: Bucket[] = [];
  for (const start of interval === 'HOUR' ? hourStarts(period) : calendarStarts(period, interval)) {
    if (start >= period.end) break;
    // A zone that crosses the date line skips a day.
    if (start === buckets.at(-1)?.start) continue;
    if (buckets.push({ start, key: new Date(start).toISOString() }) > limits.buckets) {
      throw limitExceeded(
        `A series has at most ${limits.buckets} buckets. Use a longer interval or a shorter range.`,
        ['interval'],
      );
    }
  }
  return buckets;
}

const splitsOf = memoise<Period, Partial<Record<Interval, Bucket[]>>>(() => ({}));

export function bucketsOf(period: Period, interval = automaticInterval(period)): Bucket[] {
  return (splitsOf(period)[interval] ??= split(period, interval));
}
