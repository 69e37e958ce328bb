import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join, relative } from 'node:path';
import { z } from 'zod';
import { Refusal } from '../../shared/errors.ts';
import { checksumOf } from '../../shared/files.ts';

export const MANIFEST = 'footfall-backup.json';
export const ARCHIVES = 'archives';

/** A folder of the data directory that exists only while a restore moves files into place. */
export const SWAPPING = 'restore.swapping';

export const manifestShape = z.object({
  version: z.string().regex(/^\d+\.\d+\.\d+/),
  createdAt: z.iso.datetime(),
  /** The SHA-256 of each file, by its path. */
  files: z.record(z.string(), z.string()),
});

export type Manifest = z.output<typeof manifestShape>;

/** Paths from `root` of the files in a folder, which may be missing. */
export async function listFiles(root: string, folder = ''): Promise<string[]> {
  if (!existsSync(join(root, folder))) return [];
  const entries = await readdir(join(root, folder), { recursive: true, withFileTypes: true });
  return entries
    .filter((entry) => !entry.isDirectory())
    .map(({ parentPath, name }) => relative(root, join(parentPath, name)))
    .sort();
}

export async function hashFiles(root: string): Promise<Manifest['files']> {
  const hashes: Manifest['files'] = {};
  for (const path of (await listFiles(root)).filter((name) => name !== MANIFEST)) {
    hashes[path] = await checksumOf(join(root, path));
  }
  return hashes;
}

export function refuseHalfRestored(directory: string): void {
  if (!existsSync(join(directory, SWAPPING))) return;
  throw new Refusal(
    'UNAVAILABLE',
    `A restore into ${directory} has not finished. If it was cut short, run it again with --replace.`,
  );
}
