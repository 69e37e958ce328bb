import type { Row } from '../../stats/report.ts';
import type { Sums } from './splits.ts';

export type SumsRow = Record<`all_${keyof Sums}`, number | null> & { k0?: string | number };

/** The metrics over some rows of sums, by their keys in the catalogue. */
export function figuresOf(rows: SumsRow[]): Row['values'] {
  function total(measure: keyof Sums): number | null {
    const known = rows.flatMap((row) => row[`all_${measure}`] ?? []);
    return known.length > 0 ? known.reduce((sum, value) => sum + value) : null;
  }
  const [sessions, bounces, duration] = [total('sessions'), total('bounces'), total('duration')];
  return {
    visitors: total('visitors') ?? 0,
    sessions: sessions ?? 0,
    pageviews: total('pageviews') ?? 0,
    bounceRate: sessions && bounces !== null ? (100 * bounces) / sessions : null,
    avgSessionDuration: sessions && duration !== null ? duration / sessions : null,
  };
}
