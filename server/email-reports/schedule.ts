import { Temporal } from 'temporal-polyfill';
import type { EmailFrequency, EmailReport } from '../record/record.ts';
import { dayAt, instantAt, type DateRange } from '../stats/period.ts';

type Day = Temporal.PlainDate;
type Schedule = Pick<EmailReport, 'frequency' | 'hour'>;

const cycles: Record<EmailFrequency, { length: Temporal.DurationLike; start(day: Day): Day }> = {
  DAILY: { length: { days: 1 }, start: (day) => day },
  WEEKLY: { length: { weeks: 1 }, start: (day) => day.subtract({ days: day.dayOfWeek - 1 }) },
  MONTHLY: { length: { months: 1 }, start: (day) => day.with({ day: 1 }) },
};

export interface Issue {
  /** When it goes out. */
  at: number;
  /** The whole day, week or month before. */
  range: DateRange;
  /** When the one after it goes out. */
  nextAt: number;
}

const rangeBefore = (day: Day, frequency: EmailFrequency): DateRange => ({
  from: day.subtract(cycles[frequency].length).toString(),
  to: day.subtract({ days: 1 }).toString(),
});

const cycleStart = (frequency: EmailFrequency, timezone: string, now: number): Day =>
  cycles[frequency].start(Temporal.PlainDate.from(dayAt(now, timezone)));

/** The last issue whose time has come. */
export function latestIssue({ frequency, hour }: Schedule, timezone: string, now: number): Issue {
  const { length } = cycles[frequency];
  const start = cycleStart(frequency, timezone, now);
  const day = instantAt(start, timezone, hour) <= now ? start : start.subtract(length);
  return {
    at: instantAt(day, timezone, hour),
    range: rangeBefore(day, frequency),
    nextAt: instantAt(day.add(length), timezone, hour),
  };
}

/** The last whole day, week or month. */
export const lastRange = (frequency: EmailFrequency, timezone: string, now: number): DateRange =>
  rangeBefore(cycleStart(frequency, timezone, now), frequency);

/** The day, week or month before a range of one. Months differ in length. */
export function previousRange({ from, to }: DateRange): DateRange {
  const start = Temporal.PlainDate.from(from);
  const days = start.until(to).days + 1;
  return rangeBefore(start, days === 1 ? 'DAILY' : days === 7 ? 'WEEKLY' : 'MONTHLY');
}
