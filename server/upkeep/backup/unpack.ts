import { createReadStream, existsSync, statSync } from 'node:fs';
import { copyFile, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { gt } from 'semver';
import { extract } from 'tar';
import { inspectRecord, refuseNewer } from '../../record/migrate.ts';
import { findDamage, RECORD_FILE } from '../../record/sqlite-file.ts';
import { badInput, messageOf } from '../../shared/errors.ts';
import { version } from '../../shared/version.ts';
import { hashFiles, MANIFEST, manifestShape } from './layout.ts';

const SQLITE_HEADER = 'SQLite format 3';

async function isBareRecord(file: string): Promise<boolean> {
  const start = createReadStream(file, { end: SQLITE_HEADER.length - 1 });
  return (await text(start)) === SQLITE_HEADER;
}

/** Returns the version that wrote the data. */
async function extractChecked(file: string, folder: string): Promise<string> {
  // The asynchronous form goes on writing files after it has failed.
  extract({
    sync: true,
    file,
    cwd: folder,
    strict: true,
    preserveOwner: false,
    filter: (_path, entry) => 'type' in entry && entry.type === 'File',
  });
  const path = join(folder, MANIFEST);
  if (!existsSync(path)) throw new Error(`It has no ${MANIFEST}.`);
  const manifest = manifestShape.safeParse(JSON.parse(await readFile(path, 'utf8'))).data;
  if (!manifest) throw new Error(`Its ${MANIFEST} is not valid.`);

  const found = await hashFiles(folder);
  for (const name of Object.keys({ ...found, ...manifest.files })) {
    if (!found[name]) throw new Error(`${name} is missing from it.`);
    if (found[name] !== manifest.files[name]) throw new Error(`${name} fails its checksum.`);
  }
  return manifest.version;
}

/**
 * Fills an empty folder from a backup, or from a bare record such as an upgrade's snapshot, and
 * checks that this version can use it.
 */
export async function unpack(file: string, folder: string): Promise<{ isWhole: boolean }> {
  const record = join(folder, RECORD_FILE);
  const unusable = (why: string): Error => badInput(`Cannot restore ${file}. ${why}`);
  let writer: string | undefined;
  try {
    if (await isBareRecord(file)) await copyFile(file, record);
    else writer = await extractChecked(file, folder);
  } catch (error) {
    throw unusable(`It could not be unpacked as a Footfall backup: ${messageOf(error)}`);
  }
  if (writer && gt(writer, version)) throw refuseNewer(file, writer);
  if (!writer && statSync(`${file}-wal`, { throwIfNoEntry: false })?.size) {
    throw unusable(`Its latest writes are in ${file}-wal. Use "footfall backup" on its folder.`);
  }

  const [damage] = await findDamage(record);
  if (damage) throw unusable(`Its record is damaged: ${damage}`);
  const { isEmpty } = await inspectRecord(record, file);
  if (isEmpty) throw unusable('It holds no Footfall data.');
  return { isWhole: writer !== undefined };
}
