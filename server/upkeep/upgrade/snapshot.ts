import { rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { copyRecord, RECORD_FILE } from '../../record/sqlite-file.ts';
import { DAY } from '../../shared/clock.ts';
import { messageOf, Refusal } from '../../shared/errors.ts';
import { publish } from '../../shared/files.ts';

/** It doubles the record's size, and still holds visitors who were erased since. */
export const SNAPSHOT_LIFETIME = 30 * DAY;

const snapshotIn = (directory: string): string => join(directory, 'before-upgrade.db');

/** Copies the record, in place of the last upgrade's copy. Returns the path. */
export async function takeSnapshot(directory: string): Promise<string> {
  const path = snapshotIn(directory);
  const draft = `${path}.partial`;
  const discardDraft = (): Promise<unknown> =>
    Promise.all([draft, `${draft}-journal`].map((file) => rm(file, { force: true })));
  try {
    await discardDraft();
    await copyRecord(join(directory, RECORD_FILE), draft);
    await publish(draft, path);
    return path;
  } catch (error) {
    await discardDraft();
    throw new Refusal(
      'UNAVAILABLE',
      `The upgrade has not begun, because the record could not be copied to ${path}: ${messageOf(error)}`,
    );
  }
}

export async function findSnapshot(
  directory: string,
): Promise<{ path: string; takenAt: number } | undefined> {
  const path = snapshotIn(directory);
  const file = await stat(path).catch(() => undefined);
  return file && { path, takenAt: file.mtimeMs };
}

export async function expireSnapshot(directory: string, now: number): Promise<void> {
  const snapshot = await findSnapshot(directory);
  if (snapshot && now - snapshot.takenAt >= SNAPSHOT_LIFETIME) await rm(snapshot.path);
}
