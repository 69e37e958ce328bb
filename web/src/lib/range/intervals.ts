import type { DateRange, Interval } from '$lib/generated/graphql';
import { countDays } from './range';

/** In days. `usualUpTo` is the server's rule, repeated so that both compared periods get one interval. */
const intervals = [
  { value: 'HOUR', label: 'Hourly', usualUpTo: 2, offeredUpTo: 31 },
  { value: 'DAY', label: 'Daily', usualUpTo: 48, offeredUpTo: 1100 },
  { value: 'WEEK', label: 'Weekly', usualUpTo: 364, offeredUpTo: 7000 },
  { value: 'MONTH', label: 'Monthly', usualUpTo: Infinity, offeredUpTo: Infinity },
] as const;

export const intervalsFor = (range: DateRange): { value: Interval; label: string }[] =>
  intervals.filter(({ offeredUpTo }) => countDays(range) <= offeredUpTo);

export function readInterval(
  params: URLSearchParams,
  range: DateRange,
  problems: string[],
): Interval {
  const asked = params.get('interval');
  const chosen = intervalsFor(range).find(({ value }) => value.toLowerCase() === asked);
  if (chosen) return chosen.value;
  if (asked) problems.push(`The interval “${asked}” does not suit this range, so it is automatic.`);
  return intervals.find(({ usualUpTo }) => countDays(range) <= usualUpTo)?.value ?? 'MONTH';
}
