import type { Sql } from '../columns/sql.ts';
import { badInput, limitExceeded } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';
import { figuresOf, type Figures } from './figures.ts';
import type { Keys, Report, Scope } from './report.ts';
import type { Reports } from './stats.ts';

export interface BreakdownRow {
  by: string[];
  /** As they are stored, which the row's series looks for. */
  keys: Keys;
  shownKeys: Keys;
  figures: Figures;
  cursor: string;
}

export interface BreakdownPage {
  scope: Scope;
  rows: BreakdownRow[];
  hasNextPage: boolean;
  hasPreviousPage: boolean;
  rowCount: number;
  statement: Sql;
}

// Rows are ordered by figures that keep moving, so a position is all that a cursor can hold.
const cursorAt = (position: number): string => Buffer.from(`row:${position}`).toString('base64');

function positionOf(cursor: string): number {
  const position = /^row:(\d{1,12})$/.exec(Buffer.from(cursor, 'base64').toString())?.[1];
  if (!position) throw badInput('after is not a cursor from a breakdown.', ['after']);
  return Number(position);
}

export async function breakdown(
  reports: Reports,
  report: Omit<Report, 'page'>,
  { first, after }: { first?: number | null; after?: string | null },
): Promise<BreakdownPage> {
  const { scope, by = [] } = report;
  const size = first ?? limits.pageSize;
  if (size < 0) throw badInput('first cannot be negative.', ['first']);
  if (size > limits.rows) {
    throw limitExceeded(`first is ${size}; a page holds at most ${limits.rows} rows.`, ['first']);
  }
  const offset = after ? positionOf(after) : 0;

  const result = await reports.run({ ...report, page: { offset, size: size + 1 } });
  // The count travels with the rows, and past the end there are none.
  const isPastEnd = report.countRows && offset > 0 && result.rows.length === 0;
  const counted = isPastEnd
    ? await reports.run({ ...report, page: { offset: 0, size: 1 } })
    : result;
  const rows = result.rows.slice(0, size);
  const shown = await reports.present(rows, report);
  return {
    scope,
    rows: rows.map((row, index) => ({
      by,
      keys: row.keys,
      shownKeys: (shown[index] ?? row).keys,
      figures: figuresOf(scope, result, shown[index]),
      cursor: cursorAt(offset + index + 1),
    })),
    hasNextPage: result.rows.length > size,
    hasPreviousPage: offset > 0,
    rowCount: counted.rowCount,
    statement: result.statement,
  };
}
