import type { Client, Transaction } from '@libsql/client/sqlite3';
import { existsSync } from 'node:fs';
import { isPostgresUrl, nameOf } from './location.ts';
import { applyPending, committedMigrations, explaining, readState } from './migration-steps.ts';
import type { Migrator, RecordState } from './migration-steps.ts';
import { changePostgres, inspectPostgres } from './postgres/migrate.ts';
import { withConnection } from './sqlite-adapter.ts';

export { refuseNewer, type RecordState } from './migration-steps.ts';

type Settings = Record<string, string>;

const migratorOf = (name: string, client: Client | Transaction): Migrator => ({
  dialect: 'sqlite',
  name,
  query: async (sql, args = []) =>
    (await client.execute({ sql: sql.replace(/\$\d/g, '?'), args })).rows,
  runScript: (sql) => client.executeMultiple(sql),
});

/** Writes nothing, and refuses a record of a newer version. Messages call it `name`. */
export async function inspectRecord(
  location: string,
  name = nameOf(location),
): Promise<RecordState> {
  if (isPostgresUrl(location)) return explaining(`Cannot open ${name}`, inspectPostgres(location));
  if (!existsSync(location)) {
    return { isEmpty: true, pending: committedMigrations('sqlite'), settings: new Map() };
  }
  const state = withConnection(location, (client) => readState(migratorOf(name, client)));
  return explaining(`Cannot open ${name}`, state);
}

function migrateSqlite(path: string, settings: Settings, hasWork: boolean): Promise<void> {
  return withConnection(path, async (client) => {
    // Also with nothing to apply, because a restored copy has lost the mode.
    await client.executeMultiple('PRAGMA journal_mode = WAL');
    if (!hasWork) return;
    // Foreign keys are off so that a migration can replace a table without cascading deletes.
    await client.executeMultiple('PRAGMA foreign_keys = OFF');
    const transaction = await client.transaction('write');
    try {
      await applyPending(migratorOf(path, transaction), settings);
      await transaction.commit();
    } finally {
      transaction.close();
    }
  });
}

/**
 * Applies the committed migrations that the record lacks and stores `settings`, all or none.
 * Needs no Prisma CLI.
 */
export async function migrate(location: string, settings: Settings = {}): Promise<void> {
  const { pending } = await inspectRecord(location);
  const hasWork = pending.length > 0 || Object.keys(settings).length > 0;
  const failure = `Cannot open ${nameOf(location)}`;
  if (!isPostgresUrl(location)) {
    await explaining(failure, migrateSqlite(location, settings, hasWork));
  } else if (hasWork) {
    await explaining(
      failure,
      changePostgres(location, (record) => applyPending(record, settings)),
    );
  }
}
