import type { Table } from '../columns/table.ts';
import type { WholeSession } from '../record/whole-sessions.ts';

/** The columns that the projector gives to every row. */
export interface Stamp {
  site_id: number;
  revision: number;
}

/** From `from` up to but not including `to`, in milliseconds. */
export interface Span {
  from: number;
  to: number;
}

/** How one table of the column store follows from the record. Rows are JSON, one to a line. */
export interface Projection {
  table: Table<object>;
  /** The rows that depend on these sessions. */
  ofSessions(stamp: Stamp, sessions: WholeSession[]): Promise<string>;
  /** The rows that a change names by id. Hits change only with their sessions. */
  ofIds?(stamp: Stamp, ids: number[]): Promise<string>;
  /** Every row in the span, in batches. */
  ofSpan(stamp: Stamp, span: Span): AsyncIterable<string>;
  /** The time of the site's first row at or after `from`. */
  firstAt(siteId: number, from: number): Promise<number | undefined>;
  count(siteId: number, span: Span): Promise<number>;
}
