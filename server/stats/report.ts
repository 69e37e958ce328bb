// A report on its way: asked for as a `Report`, checked into a `Plan`, answered with a `Result`.
import type { Caller } from '../api/caller.ts';
import type { Sql } from '../columns/sql.ts';
import type { Site } from '../record/record.ts';
import type { Bucket, Interval } from './buckets.ts';
import type { Dimension, Level, Metric } from './catalogue.ts';
import type { Period } from './period.ts';

/** Values by the key of a filter, and further filters to combine. */
export interface StatsFilter {
  [key: string]: unknown;
  and?: StatsFilter[] | null;
  or?: StatsFilter[] | null;
  not?: StatsFilter | null;
}

/** Who asks about which hits. It is the value behind the GraphQL type `Stats`. */
export interface Scope {
  caller: Caller;
  /** Whom plugins' conditions are asked about, where Footfall measures on someone's behalf. */
  reader?: Caller;
  site: Site;
  period: Period;
  filter: StatsFilter;
}

/** Who asks about which site. */
export type Asker = Pick<Scope, 'caller' | 'site'>;

export type Direction = 'ASC' | 'DESC';
export type Order = { direction: Direction } & ({ metric: string } | { dimension: string });

export const comparisons = { EQ: '=', NE: '!=', LT: '<', LE: '<=', GT: '>', GE: '>=' } as const;

export interface Having {
  metric: string;
  is: keyof typeof comparisons;
  value: number;
}

/** One value for each dimension; null where it is unknown. */
export type Keys = (string | null)[];

export interface Report {
  /** What the query statistics call a report with a statement of its own. */
  name?: string;
  scope: Scope;
  metrics: string[];
  by?: string[];
  /** For the dimension `period`. By default it follows the length of the range. */
  interval?: Interval;
  orderBy?: Order[];
  having?: Having[];
  /** Keeps the rows in which a key contains this text, in any case. */
  search?: string;
  /** Keeps the rows whose first keys are one of these. */
  within?: Keys[];
  /** Without it, all rows come, in no order. */
  page?: { offset: number; size: number };
  countRows?: boolean;
  /** Metrics and dimensions that a fixed card may use, whoever asks for it. */
  fixed?: string[];
  /** Entries that only this report knows. They are authorised like the catalogue's. */
  own?: { metrics: Metric[]; dimensions?: Dimension[] };
}

export interface Condition {
  sql: Sql;
  /** The finest level that it looks at; undefined when it keeps everything. */
  level: Level | undefined;
}

/** A report that its caller may run, with its keys looked up. */
export interface Plan {
  report: Report;
  /** Those asked for, and those that order and `having` need. */
  metrics: Metric[];
  dimensions: Dimension[];
  /** Present when the rows are split by period. */
  buckets: Bucket[] | undefined;
  condition: Condition;
  /** The condition as it would be without one of the filters. */
  conditionWithout(key: string): Promise<Condition>;
}

export type Value = number | null;

export interface Row {
  keys: Keys;
  values: Record<string, Value>;
}

export interface Result {
  rows: Row[];
  /** Rows on all pages, when the report asked to count them. */
  rowCount: number;
  statement: Sql;
}
