import type { Database } from '../../record/record.ts';

export interface VersionChange {
  /** Null on a new installation. */
  previousVersion: string | null;
  version: string;
}

export interface BatchResult {
  /** Stored, and given to the next batch. */
  cursor: string;
  /** How much of the whole migration is done, from 0 to 100. */
  percent: number;
}

/** A change to the data that is too long for the start. It runs once, in a server that collects. */
export interface BackgroundMigration {
  /** Stored, so a new name starts it again. */
  name: string;
  /** For the owner. */
  description: string;
  /** Whether the column store must be rebuilt at its end. */
  changesReports?: boolean;
  /**
   * Does a little of the work, or returns null if none is left. `cursor` is null the first time.
   * A batch that fails or is cut short is repeated, so repeating it must do no harm.
   */
  batch(context: { database: Database; cursor: string | null }): Promise<BatchResult | null>;
}

export interface UpgradeHooks {
  /** Runs before the schema changes. Throwing stops the upgrade and the start. */
  beforeUpgrade?(change: VersionChange): unknown;
  /** Runs once the schema has changed, before anything is served. A crash makes it run again. */
  afterUpgrade?(change: VersionChange & { database: Database }): unknown;
  migrations?: BackgroundMigration[];
}
