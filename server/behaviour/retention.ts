import { sql, type Sql } from '../columns/sql.ts';
import { DAY, isoDay } from '../shared/clock.ts';
import { badInput, limitExceeded } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';
import { fromMinorUnits, type Money } from '../shared/money.ts';
import { bucketsOf, type Interval } from '../stats/buckets.ts';
import { periodOf, type Period } from '../stats/period.ts';
import { PERIOD } from '../stats/plan.ts';
import type { Condition, Plan, Scope } from '../stats/report.ts';
import type { Reports } from '../stats/stats.ts';
import { bucketSeconds, windowStart } from '../stats/time-sql.ts';
import { orders, pageviews, payments, visibleIn } from './sources.ts';

export interface RetentionQuestion {
  by: 'FIRST_VISIT' | 'FIRST_ORDER';
  interval?: Interval | null;
  withSales: boolean;
  now: number;
}

export interface CohortPeriod {
  start: number;
  visitors: number;
  rate: number | null;
  customers: number;
  cumulativeRevenue: Money;
  isPartial: boolean;
}

export interface Cohort {
  start: number;
  size: number;
  periods: CohortPeriod[];
}

export interface Cohorts {
  interval: Interval;
  isCookieless: boolean;
  cohorts: Cohort[];
}

/** `cohort` and `bucket` are the first seconds of two periods, and `income` is in minor units. */
interface Cell {
  cohort: number;
  bucket: number;
  people: number;
  income?: number;
}

const everything: Condition = { sql: sql`true`, level: undefined };

const intervalFor = ({ days }: Period): Interval =>
  days <= 14 ? 'DAY' : days <= 182 ? 'WEEK' : 'MONTH';

function firstVisits(plan: Plan): Sql {
  const { report, condition } = plan;
  const passing = sql`${pageviews(report.scope, condition)} AND is_first_session`;
  const sessions =
    condition.level === 'hit'
      ? sql`${pageviews(report.scope, everything)} AND session_id IN (SELECT session_id FROM ${passing})`
      : passing;
  return sql`SELECT visitor_id, ${windowStart(plan)} AS cohort FROM ${sessions} AND is_entry`;
}

function firstOrders(plan: Plan): Sql {
  const { scope } = plan.report;
  const ever = { site: scope.site, period: { ...scope.period, start: 0 } };
  return sql`SELECT visitor_id, ${windowStart(plan)} AS cohort
    FROM ${orders(scope, plan.condition)} AND (visitor_id, at) IN (
      SELECT visitor_id, min(at) FROM ${orders(ever, everything)} GROUP BY visitor_id)
    GROUP BY visitor_id, cohort`;
}

/** A cohort's own period counts all its members. */
const returnsStatement = (plan: Plan, members: Sql, visible: Condition): Sql =>
  sql`SELECT cohort, bucket, count() AS people FROM (${members}) AS members
LEFT JOIN (
  SELECT visitor_id, groupUniqArray(${windowStart(plan)}) AS buckets
  FROM ${pageviews(plan.report.scope, visible)} AND is_entry AND NOT is_first_session
  GROUP BY visitor_id
) AS returns USING visitor_id
ARRAY JOIN arrayPushFront(arrayFilter(later -> later > cohort, buckets), cohort) AS bucket
GROUP BY cohort, bucket`;

const salesStatement = (plan: Plan, members: Sql, visible: Condition): Sql =>
  sql`SELECT cohort, ${windowStart(plan)} AS bucket, uniqExact(visitor_id) AS people,
  sum(revenue) AS income
FROM (${members}) AS members JOIN ${payments(plan.report.scope, visible)} AS paid USING visitor_id
GROUP BY cohort, bucket`;

function indexed(cells: Cell[]): (cohort: number, bucket: number) => Cell | undefined {
  const byPlace = new Map(cells.map((cell) => [`${cell.cohort} ${cell.bucket}`, cell]));
  return (cohort, bucket) => byPlace.get(`${cohort} ${bucket}`);
}

/** Where the range's last day, week or month would end if nothing cut it short. */
function naturalEnd({ range, timezone, end }: Period, interval: Interval): number {
  const later = isoDay(Date.parse(range.to) + 32 * DAY);
  const onward = bucketsOf(periodOf({ from: range.to, to: later }, timezone), interval);
  return onward.find(({ start }) => start >= end)?.start ?? end;
}

export async function retention(
  reports: Reports,
  scope: Scope,
  { by, withSales, now, ...question }: RetentionQuestion,
): Promise<Cohorts> {
  const { period, site } = scope;
  const interval = question.interval ?? intervalFor(period);
  if (interval === 'HOUR') throw badInput('interval: Use DAY, WEEK or MONTH.', ['interval']);
  const buckets = bucketsOf(period, interval);
  if (buckets.length > limits.cohorts) {
    throw limitExceeded(
      `That makes ${buckets.length} cohorts, and there can be ${limits.cohorts}. Use a longer interval or a shorter range.`,
      ['interval'],
    );
  }

  const metrics = withSales || by === 'FIRST_ORDER' ? ['revenue', 'customers'] : [];
  const plan = await reports.plan({ name: 'retention', scope, by: [PERIOD], interval, metrics });
  const visible = await visibleIn(reports, scope);
  const members = by === 'FIRST_VISIT' ? firstVisits(plan) : firstOrders(plan);
  const [returning, buying] = await Promise.all([
    reports.select<Cell>(plan, returnsStatement(plan, members, visible)),
    withSales ? reports.select<Cell>(plan, salesStatement(plan, members, visible)) : [],
  ]);
  const [returnsIn, salesIn] = [indexed(returning), indexed(buying)];

  const seconds = bucketSeconds(plan);
  const lastEnd = naturalEnd(period, interval);
  const begun = buckets
    .map(({ start }, index) => ({
      start,
      second: seconds[index] ?? 0,
      isPartial:
        start < period.start || (buckets[index + 1]?.start ?? lastEnd) > Math.min(period.end, now),
    }))
    .filter(({ start }) => start <= now);

  const cohorts = begun.map(({ start, second: cohort }, index): Cohort => {
    const size = returnsIn(cohort, cohort)?.people ?? 0;
    let income = 0;
    const periods = begun.slice(index).map(({ second, ...when }) => {
      const [visitors, sales] = [returnsIn(cohort, second)?.people ?? 0, salesIn(cohort, second)];
      income += sales?.income ?? 0;
      return {
        ...when,
        visitors,
        rate: size > 0 ? (100 * visitors) / size : null,
        customers: sales?.people ?? 0,
        cumulativeRevenue: fromMinorUnits(income, site.currency),
      };
    });
    return { start, size, periods };
  });
  return { interval, isCookieless: site.cookieless, cohorts };
}
