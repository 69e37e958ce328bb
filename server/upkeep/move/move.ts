import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { nameOf } from '../../record/location.ts';
import { inspectRecord } from '../../record/migrate.ts';
import { explaining } from '../../record/migration-steps.ts';
import { copyToPostgres, type OnCopied } from '../../record/postgres/copy-record.ts';
import { COLUMNS_LOCK, tryLock } from '../../record/process-lock.ts';
import { badInput, Refusal } from '../../shared/errors.ts';
import { flush } from '../../shared/files.ts';
import { requireRecord } from '../backup/backup.ts';
import { MOVED } from './moved.ts';

/** Copies the directory's record, which stays as it is. Returns the number of rows. */
export async function moveToPostgres(
  directory: string,
  url: string,
  onCopied: OnCopied,
): Promise<number> {
  const path = requireRecord(directory);
  const lock = await tryLock(join(directory, COLUMNS_LOCK));
  if (!lock)
    throw new Refusal('UNAVAILABLE', `Footfall is running on ${directory}. Stop it first.`);

  async function onCommitted(): Promise<void> {
    await writeFile(join(directory, MOVED), `The record is now in ${nameOf(url)}.\n`);
    await flush(directory);
  }

  try {
    if ((await inspectRecord(path)).pending.length > 0) {
      throw badInput(`${path} needs an upgrade first. Run "footfall doctor" without DATABASE_URL.`);
    }
    const copying = copyToPostgres(path, url, { onCopied, onCommitted });
    return await explaining(`Cannot move the record to ${nameOf(url)}`, copying);
  } finally {
    lock.release();
  }
}
