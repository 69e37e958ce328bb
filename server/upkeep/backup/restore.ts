import { existsSync, statSync } from 'node:fs';
import { chmod, mkdir, mkdtemp, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { COLUMNS_LOCK, tryLock } from '../../record/process-lock.ts';
import { RECORD_FILE, recordFiles } from '../../record/sqlite-file.ts';
import { isoDay } from '../../shared/clock.ts';
import { badInput, Refusal } from '../../shared/errors.ts';
import { flush } from '../../shared/files.ts';
import { ARCHIVES, listFiles, SWAPPING } from './layout.ts';
import { unpack } from './unpack.ts';

export interface RestoreJob {
  directory: string;
  file: string;
  /** Whether data that is there may be set aside. */
  replace: boolean;
  now: number;
}

async function move(names: string[], from: string, to: string): Promise<void> {
  for (const name of names.filter((each) => existsSync(join(from, each)))) {
    await rename(join(from, name), join(to, name));
  }
}

async function swapIn(
  { directory, now }: RestoreJob,
  unpacked: string,
  names: string[],
): Promise<string | undefined> {
  await chmod(join(unpacked, RECORD_FILE), 0o600);
  for (const path of await listFiles(unpacked)) await flush(join(unpacked, path));
  await mkdir(join(directory, SWAPPING), { recursive: true });
  await flush(directory);

  let aside: string | undefined;
  if (names.some((name) => existsSync(join(directory, name)))) {
    const day = isoDay(now);
    aside = await mkdtemp(join(directory, `replaced-${day}-`));
    await move(names, directory, aside);
  }
  await rm(join(directory, 'columns'), { recursive: true, force: true });
  await move(names, unpacked, directory);
  await flush(directory);
  await rm(join(directory, SWAPPING), { recursive: true });
  return aside;
}

/**
 * Checks all of a backup, and only then puts it in the data directory. Returns the folder to which
 * the former data was moved, if there was any.
 */
export async function restore(job: RestoreJob): Promise<string | undefined> {
  const { directory, file, replace } = job;
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) {
    throw badInput(`There is no file ${file}.`);
  }
  await mkdir(directory, { recursive: true, mode: 0o700 });
  const lock = await tryLock(join(directory, COLUMNS_LOCK));
  if (!lock) {
    throw new Refusal('UNAVAILABLE', `Footfall is running on ${directory}. Stop it to restore.`);
  }

  const unpacked = join(directory, 'restore.partial');
  try {
    if (!replace && existsSync(join(directory, RECORD_FILE))) {
      throw badInput(`${directory} holds data already. Add --replace to set that aside.`);
    }
    await rm(unpacked, { recursive: true, force: true });
    await mkdir(unpacked, { mode: 0o700 });
    const { isWhole } = await unpack(file, unpacked);
    return await swapIn(job, unpacked, isWhole ? [...recordFiles, ARCHIVES] : recordFiles);
  } finally {
    await rm(unpacked, { recursive: true, force: true });
    lock.release();
  }
}
