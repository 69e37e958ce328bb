// How a record of either dialect is brought up to the committed migrations.
import { readdirSync, readFileSync } from 'node:fs';
import { gt } from 'semver';
import { messageOf, Refusal } from '../shared/errors.ts';
import { packagePath } from '../shared/package-path.ts';
import { version } from '../shared/version.ts';

type Dialect = 'sqlite' | 'postgres';

/** A connection, or a transaction, that needs no Prisma. */
export interface Migrator {
  dialect: Dialect;
  /** What messages call the record. */
  name: string;
  /** Parameters are written `$1`, `$2`, in that order. */
  query(sql: string, args?: string[]): Promise<ArrayLike<unknown>[]>;
  runScript(sql: string): Promise<unknown>;
}

/** What every version keeps in the same place, so that any other can read it before migrating. */
export interface RecordState {
  isEmpty: boolean;
  /** The committed migrations that it lacks, in order. */
  pending: string[];
  /** The table `Setting`. Its `version` is the newest that has opened the record. */
  settings: Map<string, string>;
}

const TABLES: Record<Dialect, string> = {
  sqlite: 'SELECT name, type FROM sqlite_master',
  postgres: 'SELECT tablename, schemaname FROM pg_tables WHERE schemaname = current_schema',
};

export const committedMigrations = (dialect: Dialect): string[] =>
  readdirSync(packagePath('prisma', 'migrations', dialect)).sort();

export function refuseNewer(path: string, theirs: string | undefined): Refusal {
  const writer =
    theirs && gt(theirs, version) ? `Footfall ${theirs}` : 'a newer version of Footfall';
  return new Refusal(
    'UNAVAILABLE',
    `${path} was written by ${writer}, and this is ${version}. Nothing was changed. Install the newer version, or restore a backup from before the upgrade.`,
  );
}

export async function readState(record: Migrator): Promise<RecordState> {
  const pairs = async (sql: string): Promise<Map<string, string>> =>
    new Map((await record.query(sql)).map((row) => [row[0] as string, row[1] as string]));
  const tables = await pairs(TABLES[record.dialect]);
  const read = async (table: string, columns: string): Promise<Map<string, string>> =>
    tables.has(table) ? pairs(`SELECT ${columns} FROM "${table}"`) : new Map();

  const known = committedMigrations(record.dialect);
  const applied = await read('_migrations', 'name, name');
  const settings = await read('Setting', 'name, value');
  const theirs = settings.get('version');
  if ((theirs && gt(theirs, version)) || [...applied.keys()].some((it) => !known.includes(it))) {
    throw refuseNewer(record.name, theirs);
  }
  const pending = known.filter((name) => !applied.has(name));
  return { isEmpty: applied.size === 0, pending, settings };
}

export async function explaining<Result>(what: string, work: Promise<Result>): Promise<Result> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw new Refusal('UNAVAILABLE', `${what}: ${messageOf(error)}`);
  }
}

/** For a transaction that has the record to itself. */
export async function applyPending(
  record: Migrator,
  settings: Record<string, string>,
): Promise<void> {
  await record.query('CREATE TABLE IF NOT EXISTS _migrations (name TEXT PRIMARY KEY)');
  for (const name of (await readState(record)).pending) {
    const path = packagePath('prisma', 'migrations', record.dialect, name);
    await explaining(
      `The migration ${name} failed, and ${record.name} is as it was`,
      record.runScript(readFileSync(path, 'utf8')),
    );
    await record.query('INSERT INTO _migrations VALUES ($1)', [name]);
  }
  for (const setting of Object.entries(settings)) {
    await record.query(
      `INSERT INTO "Setting" (name, value) VALUES ($1, $2)
       ON CONFLICT (name) DO UPDATE SET value = excluded.value`,
      setting,
    );
  }
}
