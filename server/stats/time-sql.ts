import { parameter, sql, type Sql } from '../columns/sql.ts';
import { SECOND } from '../shared/clock.ts';
import type { Plan, Scope } from './report.ts';

/** Rows hold 32-bit seconds, and 0 means "never". */
const storedSecond = (instant: number): number =>
  Math.min(Math.max(Math.floor(instant / SECOND), 1), 2 ** 32 - 1);

const second = (instant: number): Sql => parameter('UInt32', storedSecond(instant));

export const inScope = ({ site, period }: Pick<Scope, 'site' | 'period'>): Sql =>
  sql`site_id = ${parameter('UInt32', site.id)} AND at >= ${second(period.start)} AND at < ${second(period.end)}`;

/** The first second of each bucket that lies inside the range. */
export const bucketSeconds = ({ report, buckets = [] }: Plan): number[] =>
  buckets.map(({ start }) => storedSecond(Math.max(start, report.scope.period.start)));

/**
 * The first second of a row's bucket, or else of the range. The boundaries are worked out here and
 * passed in, so ClickHouse's idea of a zone can never differ from ours.
 */
export function windowStart(plan: Plan): Sql {
  if (!plan.buckets?.length) return second(plan.report.scope.period.start);
  return sql`roundDown(at, ${parameter('Array(UInt32)', bucketSeconds(plan))})`;
}
