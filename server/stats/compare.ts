import { badInput } from '../shared/errors.ts';
import type { Metric } from './catalogue.ts';
import { totals, valueOf } from './figures.ts';
import { periodBefore, periodOf, yearBefore, type DateRange } from './period.ts';
import type { Scope, Value } from './report.ts';
import type { Reports } from './stats.ts';

export type Verdict = 'GOOD' | 'BAD' | 'NEUTRAL';

export interface Change {
  current: Value;
  previous: Value;
  rateChange: number | null;
  verdict: Verdict;
}

/** The value behind the GraphQL type `Comparison`. */
export interface Comparison {
  current: Scope;
  previous: Scope;
  /** As in a `Report`. */
  fixed: string[];
}

/** Against other days, or else against the period before. */
export function against(
  current: Scope,
  range?: DateRange | null,
  fixed: string[] = [],
): Comparison {
  const period = range ? periodOf(range, current.site.timezone) : periodBefore(current.period);
  return { current, previous: { ...current, period }, fixed };
}

export type Baseline = 'PREVIOUS_PERIOD' | 'PREVIOUS_YEAR';

/** The days that a field's `with` and `range` ask for. None stands for the period before. */
export function otherDays(
  { period }: Scope,
  { with: baseline, range }: { with?: Baseline | null; range?: DateRange | null },
): DateRange | null | undefined {
  if (baseline && range) throw badInput('Give either with or range.', ['range']);
  return baseline === 'PREVIOUS_YEAR' ? yearBefore(period).range : range;
}

export function changeOf(current: Value, previous: Value, better: Metric['better']): Change {
  if (current === null || !previous) {
    return { current, previous, rateChange: null, verdict: 'NEUTRAL' };
  }
  const rateChange = ((current - previous) / Math.abs(previous)) * 100;
  const gain = better === 'lower' ? -rateChange : rateChange;
  const verdict = gain === 0 ? 'NEUTRAL' : gain > 0 ? 'GOOD' : 'BAD';
  return { current, previous, rateChange, verdict };
}

/** However many metrics a request compares, each period takes one statement. */
export async function compare(
  reports: Reports,
  comparison: Comparison,
  metric: Metric,
): Promise<Change> {
  const { fixed } = comparison;
  const valueIn = async (scope: Scope): Promise<Value> =>
    valueOf(await totals(reports, { scope, metrics: [metric.key], fixed }), metric);
  const [current, previous] = await Promise.all([
    valueIn(comparison.current),
    valueIn(comparison.previous),
  ]);
  return changeOf(current, previous, metric.better);
}
