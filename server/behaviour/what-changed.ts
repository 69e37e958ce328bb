import { join, parameter, raw, sql, type Sql } from '../columns/sql.ts';
import { badInput, limitExceeded } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';
import { Decimal } from '../shared/money.ts';
import { enumName, isAdditive, type Metric } from '../stats/catalogue.ts';
import { changeOf, compare, type Change, type Comparison } from '../stats/compare.ts';
import { isSingleMatch } from '../stats/match.ts';
import { PERIOD } from '../stats/plan.ts';
import type { Plan, Scope } from '../stats/report.ts';
import { buildStatement } from '../stats/statement.ts';
import type { Reports } from '../stats/stats.ts';
import { checkBounds } from './bounds.ts';

export interface Mover {
  dimension: string;
  key: string | null;
  change: Change;
  difference: number;
  share: number | null;
}

export interface Explanation {
  change: Change;
  difference: number;
  previous: Scope;
  drivers: Mover[];
  offsets: Mover[];
}

interface MoverRow {
  dimension: number;
  value: string;
  current: number;
  previous: number;
}

/** Each of these belongs to one page. Other metrics add up over the pages on which sessions begin. */
const ofPages = ['pageviews', 'conversions'];

/** Narrow ones first, which decides a tie between a referrer and its channel. */
function usualDimensions({ key }: Metric, { filter }: Scope): string[] {
  const page = ofPages.includes(key) ? 'pageUrl' : 'entryPage';
  const usual = ['referrer', page, 'channel', 'countryCode', 'device'];
  // The one value that a filter leaves would account for all of the change, and explain none.
  const open = usual.filter((dimension) => !isSingleMatch(filter[dimension]));
  return open.length > 0 ? open : usual;
}

function checkDimensions(by: string[]): void {
  if (by.length === 0) throw badInput('by: Name a dimension.', ['by']);
  if (by.length > limits.dimensions) {
    throw limitExceeded(`by: Name at most ${limits.dimensions} dimensions.`, ['by']);
  }
  if (by.includes(PERIOD)) throw badInput('by: Two periods share no PERIOD.', ['by']);
  const twice = by.find((key, index) => by.indexOf(key) < index);
  if (twice) throw badInput(`by names ${enumName(twice)} twice.`, ['by']);
}

/** A whole breakdown of one period, as rows that add up to `MoverRow`s. */
async function sideOf(plan: Plan, dimension: number, isCurrent: boolean): Promise<Sql> {
  const [figure, nothing] = [sql`toFloat64(ifNull(v0, 0))`, sql`toFloat64(0)`];
  return sql`SELECT ${raw(String(dimension))} AS dimension, toString(k0) AS value,
    ${isCurrent ? figure : nothing} AS this_period, ${isCurrent ? nothing : figure} AS other_period
  FROM (${await buildStatement(plan, Number.MAX_SAFE_INTEGER)})`;
}

/**
 * When one referrer stops, its channel, its country and its device fall as far. Weighing the
 * difference by how much of the value it is puts the narrowest explanation first.
 */
const weight = sql`abs(current - previous) * sqrt(abs(current - previous) / (abs(current) + abs(previous)))`;

const differenceOf = ({ current, previous }: Pick<Change, 'current' | 'previous'>): number =>
  new Decimal(current ?? 0).minus(previous ?? 0).toNumber();

export async function whatChanged(
  reports: Reports,
  comparison: Comparison,
  { metric, first, ...question }: { metric: Metric; by?: string[] | null; first: number },
): Promise<Explanation> {
  if (!isAdditive(metric)) {
    const message = `metric: ${enumName(metric.key)} is not a count or a sum, so it has no parts.`;
    throw badInput(message, ['metric']);
  }
  const by = question.by ?? usualDimensions(metric, comparison.current);
  checkDimensions(by);
  checkBounds('first', first, limits.pageSize);

  const report = { name: `what changed in ${metric.key}`, metrics: [metric.key] };
  const sides: Sql[] = [];
  for (const [index, key] of by.entries()) {
    for (const scope of [comparison.current, comparison.previous]) {
      const plan = await reports.plan({ ...report, scope, by: [key] });
      sides.push(await sideOf(plan, index, scope === comparison.current));
    }
  }
  const [change, rows] = await Promise.all([
    compare(reports, comparison, metric),
    reports.plan({ ...report, scope: comparison.current }).then((plan) =>
      reports.select<MoverRow>(
        plan,
        sql`SELECT dimension, value, sum(this_period) AS current, sum(other_period) AS previous
FROM (${join(sides, '\nUNION ALL\n')})
GROUP BY dimension, value HAVING current != previous
ORDER BY ${weight} DESC, dimension, value = '', value
LIMIT ${parameter('UInt32', first)} BY current > previous`,
      ),
    ),
  ]);

  const whole = differenceOf(change);
  const movers = rows.map((row): Mover => {
    const difference = differenceOf(row);
    return {
      dimension: by[row.dimension] ?? '',
      key: row.value || null,
      change: changeOf(row.current, row.previous, metric.better),
      difference,
      share: whole === 0 ? null : (100 * difference) / whole,
    };
  });
  const isDriver = ({ difference }: Mover): boolean => difference > 0 === whole >= 0;
  return {
    change,
    difference: whole,
    previous: comparison.previous,
    drivers: movers.filter(isDriver),
    offsets: movers.filter((mover) => !isDriver(mover)),
  };
}
