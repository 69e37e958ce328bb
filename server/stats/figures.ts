import type { Sql } from '../columns/sql.ts';
import { groupBy, memoise } from '../shared/objects.ts';
import { bucketsOf } from './buckets.ts';
import type { Metric } from './catalogue.ts';
import { PERIOD } from './plan.ts';
import type { Keys, Report, Result, Row, Scope, Value } from './report.ts';
import type { Reports } from './stats.ts';

/** The value behind the GraphQL type `Metrics`. */
export interface Figures {
  scope: Scope;
  /** Empty where nothing happened. */
  values: Row['values'];
  statement: Sql;
}

export interface SeriesPoint {
  start: number;
  figures: Figures;
}

export const valueOf = ({ values }: Pick<Row, 'values'>, metric: Metric): Value =>
  values[metric.key] ?? (metric.unit === 'count' || metric.isSum ? 0 : null);

export const figuresOf = (scope: Scope, { statement }: Result, row: Row | undefined): Figures => ({
  scope,
  statement,
  values: row?.values ?? {},
});

export async function totals(
  reports: Reports,
  report: Pick<Report, 'scope' | 'metrics' | 'fixed' | 'own'>,
): Promise<Figures> {
  const result = await reports.run(report);
  return figuresOf(report.scope, result, result.rows[0]);
}

/** Many rows of a breakdown look for their buckets in the same result. */
const indexOf = memoise(({ rows }: Result) => groupBy(rows, ({ keys }) => JSON.stringify(keys)));

/** Every bucket of the range, for all hits or for one row of a breakdown. */
export async function series(
  reports: Reports,
  report: Pick<Report, 'scope' | 'metrics' | 'interval' | 'fixed' | 'own'>,
  row?: { by: string[]; keys: Keys },
): Promise<SeriesPoint[]> {
  const { scope, interval } = report;
  const by = [...(row?.by ?? []), PERIOD];
  const buckets = bucketsOf(scope.period, interval);
  reports.countBuckets(buckets.length);
  const result = await reports.run({ ...report, by, within: row && [row.keys] });
  return buckets.map(({ start, key }) => {
    const found = indexOf(result).get(JSON.stringify([...(row?.keys ?? []), key]));
    return { start, figures: figuresOf(scope, result, found?.[0]) };
  });
}
