import { sql, type Sql } from '../columns/sql.ts';
import { PERIOD } from './plan.ts';
import type { Condition, Plan } from './report.ts';
import { windowStart } from './time-sql.ts';

/** Conditions that hold for exactly one hit of each visitor or session in a row of a report. */
export interface FirstHits {
  ofVisitor?: Sql;
  ofSession?: Sql;
  /** Whether `ofVisitor` holds for no hit of a frequent visitor. */
  skipsFrequent?: boolean;
}

/**
 * As long as nothing but time, or time and the page, separates the hits of a visitor or a session,
 * counting the first of each is exact, and several times faster than a set of ids.
 */
export function firstHits(plan: Plan, condition: Condition): FirstHits {
  const dimensions = plan.dimensions.filter(({ key }) => key !== PERIOD);
  const others = dimensions.filter(({ key }) => key !== 'pageUrl');
  const levels = [...others, condition].flatMap(({ level }) => level ?? []);
  if (levels.includes('hit')) return {};
  const keepsVisitorsWhole = levels.length === 0;

  if (others.length === dimensions.length) {
    const isFirst = sql`previous_at < ${windowStart(plan)}`;
    return {
      ofVisitor: keepsVisitorsWhole ? isFirst : undefined,
      ofSession: sql`(is_entry OR ${isFirst})`,
    };
  }
  const isFirstView = sql`previous_view_at < ${windowStart(plan)}`;
  return {
    ofVisitor: keepsVisitorsWhole ? sql`${isFirstView} AND frequent_id = 0` : undefined,
    ofSession: sql`(NOT is_repeat_view OR ${isFirstView})`,
    skipsFrequent: true,
  };
}
