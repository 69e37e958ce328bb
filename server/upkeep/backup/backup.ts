import { existsSync, statSync } from 'node:fs';
import { copyFile, mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { create } from 'tar';
import { inspectRecord } from '../../record/migrate.ts';
import { copyRecord, RECORD_FILE } from '../../record/sqlite-file.ts';
import { SECOND } from '../../shared/clock.ts';
import { badInput, messageOf, Refusal } from '../../shared/errors.ts';
import { publish } from '../../shared/files.ts';
import { version } from '../../shared/version.ts';
import {
  ARCHIVES,
  hashFiles,
  listFiles,
  MANIFEST,
  refuseHalfRestored,
  type Manifest,
} from './layout.ts';

const ATTEMPTS = 5;

export interface BackupJob {
  directory: string;
  file: string;
  now: number;
  onStep: (step: string) => void;
}

const isDraft = (path: string): boolean => path.endsWith('.partial');

const listArchives = async (directory: string): Promise<string[]> =>
  (await listFiles(directory, ARCHIVES)).filter((path) => !isDraft(path));

async function copyArchive(path: string, directory: string, copy: string): Promise<void> {
  await mkdir(dirname(join(copy, path)), { recursive: true });
  await copyFile(join(directory, path), join(copy, path));
}

/**
 * The record hears of an archive's draft before that gets its name. Copied after the record, a
 * draft that it knows is whole; the others are deleted when the archives are next used.
 */
async function copyDrafts(directory: string, copy: string): Promise<void> {
  for (const path of (await listFiles(directory, ARCHIVES)).filter(isDraft)) {
    await copyArchive(path, directory, copy).catch((error: unknown) => {
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    });
  }
}

/** It changes whenever an archive is added, rewritten or removed. */
async function describeArchives(directory: string): Promise<string> {
  const files = (await listArchives(directory)).map((path) => {
    const file = statSync(join(directory, path), { throwIfNoEntry: false });
    return [path, file?.ino, file?.size, file?.mtimeMs];
  });
  return JSON.stringify(files);
}

/** False if the archives changed meanwhile, so that they may not match the copy of the record. */
async function tryCopy(directory: string, copy: string): Promise<boolean> {
  await rm(copy, { recursive: true, force: true });
  await mkdir(copy);
  const before = await describeArchives(directory);
  try {
    for (const path of await listArchives(directory)) await copyArchive(path, directory, copy);
    await copyRecord(join(directory, RECORD_FILE), join(copy, RECORD_FILE));
    await copyDrafts(directory, copy);
  } catch (error) {
    if (before === (await describeArchives(directory))) throw error;
  }
  return before === (await describeArchives(directory));
}

async function write(job: BackupJob, scratch: string, dataVersion: string): Promise<void> {
  const { directory, file, now, onStep } = job;
  const copy = join(scratch, 'copy');
  onStep('Copying the record and the archives');
  for (let attempt = 1; !(await tryCopy(directory, copy)); attempt++) {
    if (attempt === ATTEMPTS) throw new Error('The archives keep changing. Try again later.');
    onStep('The archives changed meanwhile; copying again');
    await setTimeout(attempt * SECOND);
  }

  onStep('Compressing');
  const files = await hashFiles(copy);
  const manifest: Manifest = {
    version: dataVersion,
    createdAt: new Date(now).toISOString(),
    files,
  };
  await writeFile(join(copy, MANIFEST), JSON.stringify(manifest, null, 2));
  const draft = join(scratch, 'backup.tar.gz');
  await writeFile(draft, '', { mode: 0o600 });
  await create({ file: draft, cwd: copy, gzip: true, strict: true }, [
    MANIFEST,
    ...Object.keys(files),
  ]);
  await publish(draft, file);
}

export function requireRecord(directory: string): string {
  refuseHalfRestored(directory);
  const path = join(directory, RECORD_FILE);
  if (existsSync(path)) return path;
  throw badInput(`${directory} holds no Footfall data. FOOTFALL_DATA names the data directory.`);
}

/** Packs the record and the archives as they are at one instant. It upgrades nothing. */
export async function backUp(job: BackupJob): Promise<void> {
  const { directory, file } = job;
  const { settings } = await inspectRecord(requireRecord(directory));
  if (existsSync(file)) throw badInput(`${file} exists already. Choose another name.`);
  if (!existsSync(dirname(file))) throw badInput(`There is no folder ${dirname(file)}.`);

  let scratch: string | undefined;
  try {
    // Beside the target, so that a full disk there cannot stop the server from collecting.
    scratch = await mkdtemp(`${file}.partial-`);
    await write(job, scratch, settings.get('version') ?? version);
  } catch (error) {
    throw new Refusal('UNAVAILABLE', `Cannot write ${file}: ${messageOf(error)}`);
  } finally {
    if (scratch) await rm(scratch, { recursive: true, force: true });
  }
}
