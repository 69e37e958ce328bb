import type { Baseline, DateRange } from '$lib/generated/graphql';
import { parseDate } from '@internationalized/date';
import { parseDay } from './range';

/** One of the two, as the variables of `Stats.compare`. */
export type Comparison = { baseline?: Baseline; otherRange?: DateRange };

export const baselines = [
  { value: 'period', label: 'Previous period', baseline: 'PREVIOUS_PERIOD' },
  { value: 'year', label: 'Previous year', baseline: 'PREVIOUS_YEAR' },
] as const;

/** For a field that takes other days but no baseline. Undefined stands for the previous period. */
export function comparedRange(range: DateRange, comparison: Comparison): DateRange | undefined {
  if (comparison.baseline !== 'PREVIOUS_YEAR') return comparison.otherRange;
  const yearBefore = (day: string) => parseDate(day).subtract({ years: 1 }).toString();
  return { from: yearBefore(range.from), to: yearBefore(range.to) };
}

/** Reads `?compare=year` or `?compare=2025-01-01..2025-01-31`. */
export function readComparison(params: URLSearchParams, problems: string[]): Comparison {
  const text = params.get('compare') ?? 'period';
  const named = baselines.find(({ value }) => value === text);
  if (named) return { baseline: named.baseline };
  const [from, to, ...rest] = text.split('..').map(parseDay);
  if (from && to && rest.length === 0 && from.compare(to) <= 0) {
    return { otherRange: { from: from.toString(), to: to.toString() } };
  }
  problems.push('The comparison in this link is not valid, so this is the previous period.');
  return { baseline: 'PREVIOUS_PERIOD' };
}
