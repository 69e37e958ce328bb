import { sql, type Sql } from '../../columns/sql.ts';
import type { Site } from '../../record/record.ts';
import type { ReportSite } from './hooks.ts';

export const isSql = (value: unknown): value is Sql =>
  typeof value === 'object' && value !== null && 'parts' in value && Array.isArray(value.parts);

/** In brackets, so that a plugin's OR cannot undo the conditions around it. */
export function enclose(fragment: unknown): Sql {
  if (!isSql(fragment)) throw new TypeError('The hook must return sql`…`.');
  return sql`(${fragment})`;
}

export const reportSite = ({ id, domain, timezone, currency }: Site): ReportSite => ({
  id,
  domain,
  timezone,
  currency,
});
