import { createClient, type Client } from '@libsql/client/sqlite3';
import { setImmediate } from 'node:timers/promises';
import { groupBy } from '../shared/objects.ts';

export type Entry<Value> = [key: string, value: Value];

/** Values under keys, which may repeat. It sorts and joins more rows than fit in memory. */
export interface Shelf<Value> {
  readonly size: number;
  add(entries: Entry<Value>[]): Promise<void>;
  /** Returns a function from each of the keys to its values, in the order in which they came. */
  find(keys: string[]): Promise<(key: string) => Value[]>;
  /** All entries by key, in batches. */
  scan(): AsyncIterable<Entry<Value>[]>;
}

export interface Scratch {
  shelf<Value>(): Promise<Shelf<Value>>;
  close(): void;
}

const BATCH_ENTRIES = 1000;

/** A key's part that sorts as text in the order of the numbers. */
export const sortable = (whole: number): string => String(whole).padStart(15, '0');

async function openShelf<Value>(client: Client, table: string): Promise<Shelf<Value>> {
  await client.execute(
    `CREATE TEMP TABLE ${table} (key TEXT, place INTEGER, json TEXT, PRIMARY KEY (key, place))
     WITHOUT ROWID`,
  );
  let size = 0;

  async function select(from: string, args: (string | number)[]) {
    // SQLite's calls block, and a server has requests to answer meanwhile.
    await setImmediate();
    const { rows } = await client.execute(
      `SELECT group_concat('[' || json_quote(key) || ',' || json || ',' || place || ']')
       FROM (SELECT kept.* ${from})`,
      args,
    );
    return JSON.parse(`[${(rows[0]?.[0] as string | null) ?? ''}]`) as [string, Value, number][];
  }

  return {
    get size() {
      return size;
    },

    async add(entries) {
      if (entries.length === 0) return;
      await client.execute(
        `INSERT INTO ${table} SELECT value ->> 0, ? + key, value -> 1 FROM json_each(?)`,
        [size, JSON.stringify(entries)],
      );
      size += entries.length;
    },

    async find(keys) {
      const found = await select(
        `FROM json_each(?) AS wanted CROSS JOIN ${table} AS kept ON kept.key = wanted.value`,
        [JSON.stringify([...new Set(keys)])],
      );
      const byKey = groupBy(found, ([key]) => key);
      return (key) => byKey.get(key)?.map(([, value]) => value) ?? [];
    },

    async *scan() {
      for (let after = ['', -1]; ;) {
        const batch = await select(
          `FROM ${table} AS kept WHERE (key, place) > (?, ?) ORDER BY key, place LIMIT ?`,
          [...after, BATCH_ENTRIES],
        );
        const last = batch.at(-1);
        if (!last) return;
        after = [last[0], last[2]];
        yield batch.map(([key, value]) => [key, value]);
      }
    },
  };
}

/** Temporary SQLite tables, which spill to disk past their cache and go however the process ends. */
export async function openScratch(): Promise<Scratch> {
  const client = createClient({ url: ':memory:' });
  await client.executeMultiple(`
    PRAGMA temp_store = FILE;
    PRAGMA temp.journal_mode = OFF;
    PRAGMA temp.cache_size = -65536;
  `);
  let shelves = 0;
  return {
    shelf: () => openShelf(client, `shelf${++shelves}`),
    close: () => client.close(),
  };
}
