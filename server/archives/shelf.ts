import { existsSync } from 'node:fs';
import { mkdir, readdir, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { ArchiveFile, Database } from '../record/record.ts';
import { badInput } from '../shared/errors.ts';
import { checksumOf, flush } from '../shared/files.ts';
import { readCsv, writeVerifiedCsv } from './csv.ts';
import type { Row } from './rows.ts';

export type Contents = Pick<ArchiveFile, 'hits' | 'bytes' | 'checksum'>;

/** The folder of archive files. One task at a time may use it. */
export interface Shelf {
  /** A name that begins with `stem`, and that neither the folder nor the record knows. */
  freeName(stem: string): Promise<string>;
  /** Writes a draft, verifies it, has `enter` put it in the record, and only then gives it its name. */
  write(
    name: string,
    batches: AsyncIterable<Row[]>,
    enter: (contents: Contents) => Promise<unknown>,
  ): Promise<void>;
  /** Of the finished files in the folder. */
  names(): Promise<string[]>;
  /** Refuses a file that is missing, or is not what was written. */
  check(file: ArchiveFile): Promise<void>;
  read(file: ArchiveFile): AsyncIterable<Row[]>;
  remove(file: ArchiveFile): Promise<void>;
  /** After a crash: names the drafts that the record knows, and deletes the others. */
  settleDrafts(): Promise<void>;
}

const DRAFT = '.partial';

export function createShelf(database: Database, folder: string): Shelf {
  const pathOf = (name: string): string => join(folder, name);
  const find = (name: string) => database.archiveFile.findUnique({ where: { name } });

  const entries = async (): Promise<string[]> => (existsSync(folder) ? readdir(folder) : []);

  async function settle(name: string): Promise<void> {
    const draft = pathOf(name + DRAFT);
    const file = await find(name);
    if (file && file.checksum === (await checksumOf(draft))) await rename(draft, pathOf(name));
    else await rm(draft, { force: true });
    await flush(folder);
  }

  return {
    names: async () => (await entries()).filter((name) => name.endsWith('.csv.gz')).sort(),
    read: ({ name }) => readCsv(pathOf(name)),

    async freeName(stem) {
      for (let part = 1; ; part++) {
        const name = `${stem.replace(/[^\w.-]/g, '_')}${part > 1 ? `.${part}` : ''}.csv.gz`;
        if (!existsSync(pathOf(name)) && !(await find(name))) return name;
      }
    },

    async write(name, batches, enter) {
      if (await mkdir(folder, { recursive: true, mode: 0o700 })) await flush(dirname(folder));
      const draft = pathOf(name + DRAFT);
      try {
        const hits = await writeVerifiedCsv(draft, batches);
        await flush(folder);
        const { size } = await stat(draft, { bigint: true });
        await enter({ hits, bytes: size, checksum: await checksumOf(draft) });
      } finally {
        if (existsSync(draft)) await settle(name);
      }
    },

    async check({ name, checksum }) {
      if (!existsSync(pathOf(name))) {
        throw badInput(`archives/${name} is missing from the data directory. Put it back.`);
      }
      if ((await checksumOf(pathOf(name))) !== checksum) {
        throw badInput(`archives/${name} is damaged or was changed. Put the original back.`);
      }
    },

    async remove({ name }) {
      await rm(pathOf(name), { force: true });
      if (existsSync(folder)) await flush(folder);
    },

    async settleDrafts() {
      for (const entry of await entries()) {
        if (entry.endsWith(DRAFT)) await settle(entry.slice(0, -DRAFT.length));
      }
    },
  };
}
