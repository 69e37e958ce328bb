import { Temporal } from 'temporal-polyfill';
import { dayAt, instantAt } from '../stats/period.ts';

/** The first time after `now` at which the day's `hour` begins in the zone: once on every day. */
export function nextDailyAt(now: number, timezone: string, hour: number): number {
  const today = Temporal.PlainDate.from(dayAt(now, timezone));
  const todays = instantAt(today, timezone, hour);
  return todays > now ? todays : instantAt(today.add({ days: 1 }), timezone, hour);
}
