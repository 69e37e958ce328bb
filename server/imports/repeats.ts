import { createClient } from '@libsql/client/sqlite3';

/** Tells identical lines of one file apart, however far apart they are. */
export interface Repeats {
  /** Appends to each key how often it has been seen, this time included. */
  number<Item extends { at: number; key: string }>(items: Item[]): Promise<Item[]>;
  close(): void;
}

/**
 * The counts are in a temporary SQLite table, which spills to disk past its cache and is gone
 * however the process ends. It is ordered by time, so a log touches few of its pages at once.
 */
export async function openRepeats(): Promise<Repeats> {
  const client = createClient({ url: ':memory:' });
  await client.executeMultiple(`
    PRAGMA temp_store = FILE;
    CREATE TEMP TABLE seen (at INTEGER, key TEXT, count INTEGER, PRIMARY KEY (at, key)) WITHOUT ROWID;
    PRAGMA temp.journal_mode = OFF;
    PRAGMA temp.cache_size = -16384;
  `);

  return {
    async number(items) {
      const args = [JSON.stringify(items.map(({ at, key }) => [at, key]))];
      const { rows } = await client.execute(
        `SELECT json_group_object(seen.key, count) FROM json_each(?) AS item
         CROSS JOIN seen ON seen.at = item.value ->> 0 AND seen.key = item.value ->> 1`,
        args,
      );
      await client.execute(
        `INSERT INTO seen SELECT value ->> 0, value ->> 1, 1 FROM json_each(?)
         WHERE true ON CONFLICT DO UPDATE SET count = count + 1`,
        args,
      );
      const earlier = JSON.parse(rows[0]?.[0] as string) as Record<string, number>;
      const counts = new Map(Object.entries(earlier));
      return items.map((item) => {
        const count = (counts.get(item.key) ?? 0) + 1;
        counts.set(item.key, count);
        return { ...item, key: `${item.key}.${count}` };
      });
    },
    close: () => client.close(),
  };
}
