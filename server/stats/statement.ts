import { allOf, anyOf, join, parameter, raw, sql, type Sql } from '../columns/sql.ts';
import { Measures, type Source } from './measures.ts';
import { PERIOD } from './plan.ts';
import { comparisons, type Plan, type Row, type Value } from './report.ts';
import { bucketSeconds, inScope, windowStart } from './time-sql.ts';

// A statement calls its keys k0…, its aggregates m0… and its metrics v0….
const keyNames = ({ dimensions }: Plan): Sql[] => dimensions.map((_, index) => raw(`k${index}`));

const valueName = ({ metrics }: Plan, key: string): Sql =>
  raw(`v${metrics.findIndex((metric) => metric.key === key)}`);

const clause = (keyword: string, items: Sql[], separator = ', '): Sql =>
  items.length > 0 ? sql`\n${raw(keyword)} ${join(items, separator)}` : sql``;

/** The conditions on keys that `search` and `within` ask for. */
function keyConditions(plan: Plan): Sql[] {
  const { search, within } = plan.report;
  const keys = keyNames(plan);
  const conditions: Sql[] = [];
  if (search) {
    const text = parameter('String', search);
    const searched = keys.filter((_, index) => plan.dimensions[index]?.key !== PERIOD);
    conditions.push(
      anyOf(searched.map((key) => sql`positionCaseInsensitiveUTF8(${key}, ${text}) > 0`)),
    );
  }
  // Each key is narrowed on its own, which is fast. The caller ignores other combinations.
  keys.slice(0, within?.[0]?.length ?? 0).forEach((key, index) => {
    const values = [...new Set(within?.map((wanted) => wanted[index] ?? ''))];
    conditions.push(sql`${key} IN ${parameter('Array(String)', values)}`);
  });
  return conditions;
}

function aggregateSource(plan: Plan, source: Source, aggregates: Sql[]): Sql {
  const keys = plan.dimensions.map(
    (dimension, index) =>
      sql`${dimension.key === PERIOD ? windowStart(plan) : dimension.sql} AS ${raw(`k${index}`)}`,
  );
  const where = [inScope(plan.report.scope), source.condition.sql, ...keyConditions(plan)];
  return sql`SELECT ${join([...keys, ...aggregates])}
FROM ${source.table}${clause('WHERE', where, ' AND ')}${clause('GROUP BY', keyNames(plan))}`;
}

/** One row for each combination of keys, with every aggregate. */
function aggregate(plan: Plan, { sources, taken }: Measures): Sql {
  const branches = sources.map((source) =>
    aggregateSource(plan, source, [
      ...taken.map((it) => sql`${it.source === source ? it.call : sql`0`} AS ${it.name}`),
      ...(sources.length > 1 ? [raw(`${source.makesRows} AS makes_row`)] : []),
    ]),
  );
  if (branches.length === 1) return join(branches);

  const keys = keyNames(plan);
  const sums = taken.map(({ name }) => sql`sum(sources.${name}) AS ${name}`);
  // A series keeps the buckets that have only a denominator, whose rate is 0 and not null.
  const having = plan.report.page ? [sql`max(makes_row)`] : [];
  return sql`SELECT ${join([...keys, ...sums])} FROM (
${join(branches, '\nUNION ALL\n')}
) AS sources${clause('GROUP BY', keys)}${clause('HAVING', having)}`;
}

/** Unknown values come last either way, and the keys settle ties, so that pages never overlap. */
function ordering(plan: Plan): Sql[] {
  const { by = [], orderBy = [] } = plan.report;
  const byKeys = by.map((dimension) => ({ dimension, direction: 'ASC' }));
  return [...orderBy, ...byKeys].map((order) => {
    const direction = raw(order.direction === 'DESC' ? 'DESC' : 'ASC');
    if ('metric' in order) return sql`${valueName(plan, order.metric)} ${direction} NULLS LAST`;
    const key = raw(`k${by.indexOf(order.dimension)}`);
    return order.dimension === PERIOD
      ? sql`${key} ${direction}`
      : sql`${key} = '', ${key} ${direction}`;
  });
}

/** Hits take part where they can, so that the choice of metrics does not decide their rows. */
function needsHits({ dimensions, metrics, report: { page, having = [] } }: Plan): boolean {
  if (dimensions.some(({ level }) => level === 'item')) return false;
  if (metrics.length === 0 || metrics.some(({ plugin }) => plugin)) return true;
  // Outside a table a missing row reads as an empty one, and this `having` would drop empty ones.
  const isCount = (key: string): boolean =>
    metrics.some((metric) => metric.key === key && metric.unit === 'count');
  return (
    page !== undefined &&
    !having.some(({ metric, is, value }) => is === 'GT' && value >= 0 && isCount(metric))
  );
}

export async function buildStatement(plan: Plan, maxRows: number): Promise<Sql> {
  const { having = [], page, countRows } = plan.report;
  const measures = new Measures(plan);
  const columns = keyNames(plan);
  if (needsHits(plan)) columns.push(sql`${measures.hits.count()} AS hits`);
  for (const metric of plan.metrics) {
    columns.push(sql`${await metric.sql(measures, plan)} AS ${valueName(plan, metric.key)}`);
  }
  if (countRows) columns.push(sql`count() OVER () AS row_count`);

  const conditions = having.map(
    ({ metric, is, value }) =>
      sql`toFloat64(${valueName(plan, metric)}) ${raw(comparisons[is])} ${parameter('Float64', value)}`,
  );
  const [size, offset] = [page?.size ?? maxRows, page?.offset ?? 0];
  return sql`SELECT ${join(columns)} FROM (
${aggregate(plan, measures)}
)${clause('WHERE', conditions.length > 0 ? [allOf(conditions)] : [])}${clause('ORDER BY', page ? ordering(plan) : [])}
LIMIT ${parameter('UInt64', size)} OFFSET ${parameter('UInt64', offset)}`;
}

export type StatementRow = Record<string, string | number | null>;

/** Turns the rows of a plan's statement back into keys and values. */
export function rowReader(plan: Plan): (row: StatementRow) => Row {
  const periodKeys = new Map(
    bucketSeconds(plan).map((at, index) => [at, plan.buckets?.[index]?.key]),
  );
  return (row) => ({
    keys: plan.dimensions.map(({ key }, index) => {
      const value = row[`k${index}`];
      return (key === PERIOD ? periodKeys.get(Number(value)) : String(value ?? '')) || null;
    }),
    values: Object.fromEntries(
      plan.metrics.map(({ key }, index) => [key, (row[`v${index}`] ?? null) as Value]),
    ),
  });
}
