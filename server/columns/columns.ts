import type { Sql } from './sql.ts';

/** An object for each row, or an array in the order of the table's columns, which is cheaper. */
export type RowFormat = 'JSONEachRow' | 'JSONCompactEachRow';

export interface Cluster {
  name: string;
  database: string;
  shards: number;
  /** Of each shard. */
  replicas: number;
}

/** The column store. It is disposable: everything in it can be rebuilt from the record. */
export interface Columns {
  /** Set when the tables are replicated and distributed. */
  readonly cluster?: Cluster | undefined;
  /** Runs a report's statement under the limits on time and memory. */
  select<Row>(statement: Sql): Promise<Row[]>;
  /** Runs a statement for the projector, which never waits behind reports. */
  execute<Row = never>(statement: Sql): Promise<Row[]>;
  /** Inserts rows that are already JSON, one to a line. Resolves once they are on disk. */
  insert(table: string, lines: string, format?: RowFormat): Promise<void>;
  close(): Promise<void>;
}

/** One way to reach ClickHouse. Features use it through `superviseColumns`. */
export interface Engine extends Columns {
  /** A cheap look for a loss that no statement would report. */
  isIntact(): Promise<boolean>;
  /** Makes sure that the database exists. Under suspicion, also discards what proves damaged. */
  open(suspectsDamage: boolean): Promise<void>;
}
