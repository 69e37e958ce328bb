import type pg from 'pg';
import { nameOf } from '../location.ts';
import { readState, type Migrator, type RecordState } from '../migration-steps.ts';
import { advisoryLocks } from './advisory-locks.ts';
import { withClient } from './connections.ts';

const migratorOf = (url: string, client: pg.Client): Migrator => ({
  dialect: 'postgres',
  name: nameOf(url),
  query: async (text, values) => (await client.query({ text, values, rowMode: 'array' })).rows,
  runScript: (sql) => client.query(sql),
});

export const inspectPostgres = (url: string): Promise<RecordState> =>
  withClient(url, async (client) => {
    // One snapshot, as another node may be migrating.
    await client.query('BEGIN ISOLATION LEVEL REPEATABLE READ');
    return readState(migratorOf(url, client));
  });

/** One transaction with the record to itself. If `change` fails, closing rolls it back. */
export const changePostgres = <Result>(
  url: string,
  change: (record: Migrator) => Promise<Result>,
): Promise<Result> =>
  withClient(url, async (client) => {
    const record = migratorOf(url, client);
    const [encoding] = await record.query('SHOW server_encoding');
    if (encoding?.[0] !== 'UTF8') throw new Error("Create it with ENCODING 'UTF8'.");
    await client.query(`BEGIN; SELECT pg_advisory_xact_lock(${advisoryLocks.record}, 0)`);
    const result = await change(record);
    await client.query('COMMIT');
    return result;
  });
