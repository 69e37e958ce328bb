import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { nameOf } from '../../record/location.ts';
import type { RecordState } from '../../record/migrate.ts';
import { RECORD_FILE } from '../../record/sqlite-file.ts';
import type { Config } from '../../shared/config.ts';
import { Refusal } from '../../shared/errors.ts';

/** A file of the data directory that says that its record is now on PostgreSQL. */
export const MOVED = 'record.moved';

export function refuseMoved(directory: string): void {
  const note = join(directory, MOVED);
  if (!existsSync(note)) return;
  throw new Refusal(
    'UNAVAILABLE',
    `The record has moved to PostgreSQL. Set DATABASE_URL, or delete ${note} to go back to the data as it was before the move.`,
  );
}

/** A DATABASE_URL that is set too early, or forgotten, would split the data between two records. */
export function refuseWrongRecord(
  { dataDirectory, databaseUrl }: Config,
  state: RecordState,
): void {
  if (!databaseUrl) return refuseMoved(dataDirectory);
  const record = join(dataDirectory, RECORD_FILE);
  if (!state.isEmpty || !existsSync(record)) return;
  throw new Refusal(
    'UNAVAILABLE',
    `DATABASE_URL names ${nameOf(databaseUrl)}, which is empty, while ${record} holds data. Run "footfall move-to-postgres", or unset DATABASE_URL.`,
  );
}
