import { join, parameter, raw, sql, type Sql } from '../../columns/sql.ts';
import { PERIOD } from '../../stats/plan.ts';
import type { Plan } from '../../stats/report.ts';
import type { Part } from './days.ts';
import { splits, type Split } from './splits.ts';

export interface SumsQuestion {
  plan: Plan;
  split: Split;
  parts: Part[];
  tokens: string[];
}

const measures = ['visitors', 'sessions', 'pageviews', 'bounces', 'duration'];

/**
 * Sums by the plan's dimensions as `k0`…, with `period` standing for each part. Only the split's
 * own columns are in sight, so a condition on any other fails instead of matching empty text.
 */
export function sumsStatement({ plan, split, parts, tokens }: SumsQuestion): Sql {
  const { scope, page } = plan.report;
  const names = plan.dimensions.map((_, index) => raw(`k${index}`));
  const keys = plan.dimensions.map(
    ({ key, sql: value }, index) =>
      sql`${key === PERIOD ? sql`part` : value} AS ${raw(`k${index}`)}`,
  );
  const sums = measures.map((name) => raw(`sum(${name}) AS all_${name}`));
  const ids = parts.map(({ id }) => id);
  const order = [sql`all_pageviews DESC`, ...names.map((name) => sql`${name} = '', ${name}`)];

  return sql`SELECT ${join([...keys, ...sums])} FROM (
  SELECT ${raw(['part', ...splits[split].columns, ...measures].join(', '))} FROM imported_days FINAL
  WHERE site_id = ${parameter('UInt32', scope.site.id)} AND part IN ${parameter('Array(UInt32)', ids)}
    AND token IN ${parameter('Array(String)', tokens)}
) WHERE ${plan.condition.sql}
${names.length > 0 ? sql`GROUP BY ${join(names)}` : sql``}
${page ? sql`ORDER BY ${join(order)} LIMIT ${parameter('UInt64', page.size)} OFFSET ${parameter('UInt64', page.offset)}` : sql``}`;
}
