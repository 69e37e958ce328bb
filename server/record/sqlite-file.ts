// The steps of upkeep that only an embedded record has.
import { LibsqlError } from '@libsql/client/sqlite3';
import { writeFile } from 'node:fs/promises';
import { messageOf, Refusal } from '../shared/errors.ts';
import { withConnection } from './sqlite-adapter.ts';

export const RECORD_FILE = 'record.db';

/** With the files that SQLite keeps beside it. */
export const recordFiles = [RECORD_FILE, `${RECORD_FILE}-wal`, `${RECORD_FILE}-shm`];

/**
 * Writes the record as it is at one instant into a new file, while other processes write on.
 * It blocks this process until it is done.
 */
export async function copyRecord(path: string, target: string): Promise<void> {
  await writeFile(target, '', { flag: 'wx', mode: 0o600 });
  await withConnection(path, (client) => client.execute({ sql: 'VACUUM INTO ?', args: [target] }));
  // A salt that outlived its day would let that day's cookieless visitors be worked out again.
  await withConnection(target, (client) =>
    client.executeMultiple('PRAGMA secure_delete = ON; DELETE FROM "Salt"'),
  );
}

/** What is wrong with the file, in SQLite's words. It reads all of it, and blocks this process. */
export async function findDamage(path: string): Promise<string[]> {
  try {
    return await withConnection(path, async (client) => {
      const pages = await client.execute('PRAGMA integrity_check(5)');
      const faults = pages.rows.map((row) => row[0] as string).filter((line) => line !== 'ok');
      if (faults.length > 0) return faults;
      const orphans = await client.execute(`
        SELECT 'rows of ' || "table" || ' whose ' || parent || ' is missing: ' || count(*)
        FROM pragma_foreign_key_check GROUP BY "table", parent`);
      return orphans.rows.map((row) => row[0] as string);
    });
  } catch (error) {
    const isDamage = error instanceof LibsqlError && /^SQLITE_(CORRUPT|NOTADB)/.test(error.code);
    if (isDamage) return [error.message];
    throw new Refusal('UNAVAILABLE', `Cannot check ${path}: ${messageOf(error)}`);
  }
}
