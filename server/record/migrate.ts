import type { Client, Transaction } from '@libsql/client/sqlite3';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gt } from 'semver';
import { messageOf, Refusal } from '../shared/errors.ts';
import { packagePath } from '../shared/package-path.ts';
import { version } from '../shared/version.ts';
import { withConnection } from './sqlite-adapter.ts';

const directory = packagePath('prisma', 'migrations', 'sqlite');

/** What every version keeps in the same place, so that any other can read it before migrating. */
export interface RecordState {
  isEmpty: boolean;
  /** The committed migrations that it lacks, in order. */
  pending: string[];
  /** The table `Setting`. Its `version` is the newest that has opened the record. */
  settings: Map<string, string>;
}

export function refuseNewer(path: string, theirs: string | undefined): Refusal {
  const writer =
    theirs && gt(theirs, version) ? `Footfall ${theirs}` : 'a newer version of Footfall';
  return new Refusal(
    'UNAVAILABLE',
    `${path} was written by ${writer}, and this is ${version}. Nothing was changed. Install the newer version, or restore a backup from before the upgrade.`,
  );
}

async function readState(path: string, reader: Client | Transaction): Promise<RecordState> {
  const pairs = async (sql: string): Promise<Map<string, string>> =>
    new Map((await reader.execute(sql)).rows.map((row) => [row[0] as string, row[1] as string]));
  const tables = await pairs('SELECT name, type FROM sqlite_master');
  const read = async (table: string, columns: string): Promise<Map<string, string>> =>
    tables.has(table) ? pairs(`SELECT ${columns} FROM "${table}"`) : new Map();

  const known = readdirSync(directory).sort();
  const applied = await read('_migrations', 'name, name');
  const settings = await read('Setting', 'name, value');
  const theirs = settings.get('version');
  if ((theirs && gt(theirs, version)) || [...applied.keys()].some((it) => !known.includes(it))) {
    throw refuseNewer(path, theirs);
  }
  const pending = known.filter((name) => !applied.has(name));
  return { isEmpty: applied.size === 0, pending, settings };
}

async function explaining<Result>(what: string, work: Promise<Result>): Promise<Result> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw new Refusal('UNAVAILABLE', `${what}: ${messageOf(error)}`);
  }
}

/** Writes nothing, and refuses a record of a newer version. Messages call it `name`. */
export async function inspectRecord(path: string, name = path): Promise<RecordState> {
  if (!existsSync(path)) {
    return { isEmpty: true, pending: readdirSync(directory).sort(), settings: new Map() };
  }
  const state = withConnection(path, (client) => readState(name, client));
  return explaining(`Cannot open ${name}`, state);
}

async function apply(path: string, client: Client, settings: object): Promise<void> {
  // Foreign keys are off so that a migration can replace a table without cascading deletes.
  await client.executeMultiple('PRAGMA foreign_keys = OFF');
  const transaction = await client.transaction('write');
  try {
    await transaction.execute('CREATE TABLE IF NOT EXISTS _migrations (name TEXT PRIMARY KEY)');
    for (const name of (await readState(path, transaction)).pending) {
      await explaining(
        `The migration ${name} failed, and ${path} is as it was`,
        transaction.executeMultiple(readFileSync(join(directory, name), 'utf8')),
      );
      await transaction.execute({ sql: 'INSERT INTO _migrations VALUES (?)', args: [name] });
    }
    for (const args of Object.entries(settings)) {
      const sql = 'INSERT OR REPLACE INTO "Setting" (name, value) VALUES (?, ?)';
      await transaction.execute({ sql, args });
    }
    await transaction.commit();
  } finally {
    transaction.close();
  }
}

/**
 * Applies the committed migrations that the record lacks and stores `settings`, all or none.
 * Needs no Prisma CLI.
 */
export async function migrate(path: string, settings: Record<string, string> = {}): Promise<void> {
  const { pending } = await inspectRecord(path);
  const applying = withConnection(path, async (client) => {
    // Also with nothing to apply, because a restored copy has lost the mode.
    await client.executeMultiple('PRAGMA journal_mode = WAL');
    if (pending.length > 0 || Object.keys(settings).length > 0) await apply(path, client, settings);
  });
  await explaining(`Cannot open ${path}`, applying);
}
