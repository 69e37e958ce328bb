// The rows that behaviour reports read, each as what follows FROM, up to the end of a WHERE.
import { join, raw, sql, type Sql } from '../columns/sql.ts';
import { hitColumnNames } from '../commerce/tables.ts';
import type { Condition, Scope } from '../stats/report.ts';
import type { Reports } from '../stats/stats.ts';
import { inScope } from '../stats/time-sql.ts';
import { EVENT_NAME } from './steps.ts';

export type Span = Pick<Scope, 'site' | 'period'>;

export const widened = ({ site, period }: Span, before: number, after: number): Span => ({
  site,
  period: { ...period, start: period.start - before, end: period.end + after },
});

/**
 * A filter picks whom these reports follow, and does not narrow what those people go on to do.
 * What plugins hide from the caller stays hidden there too, and this is that condition.
 */
export const visibleIn = async (reports: Reports, scope: Scope): Promise<Condition> =>
  (await reports.plan({ scope: { ...scope, filter: {} }, metrics: [] })).condition;

export const pageviews = (span: Span, condition: Condition): Sql =>
  sql`hits FINAL WHERE ${inScope(span)} AND ${condition.sql}`;

/** A row for each event, with the columns of its pageview and its own time as `step_ms`. */
export const events = (span: Span, condition: Condition): Sql =>
  sql`hits FINAL ARRAY JOIN event_names AS ${EVENT_NAME}, event_times AS step_ms
    WHERE ${inScope(span)} AND ${condition.sql}`;

/** Sales to known visitors. A condition on hits repeats an order for each hit that passes. */
export function orders(span: Span, condition: Condition): Sql {
  const lists = hitColumnNames.map((name) => raw(`hit_${name} AS ${name}`));
  return sql`orders FINAL${condition.level === 'hit' ? sql` ARRAY JOIN ${join(lists)}` : sql``}
    WHERE ${inScope(span)} AND is_counted AND visitor_id != 0 AND ${condition.sql}`;
}

/** A subquery with each of those orders once: its `visitor_id`, `at` and `revenue`. */
export const payments = (span: Span, condition: Condition): Sql =>
  sql`(SELECT visitor_id, at, revenue FROM ${orders(span, condition)} GROUP BY id, visitor_id, at, revenue)`;
