import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Refusal } from '../shared/errors.ts';
import { packagePath } from '../shared/package-path.ts';
import { connect } from './sqlite-adapter.ts';

const directory = packagePath('prisma', 'migrations', 'sqlite');

/** Applies the committed migrations that the record lacks, all or none. Needs no Prisma CLI. */
export async function migrate(path: string): Promise<void> {
  const known = readdirSync(directory).sort();
  const client = connect(path);
  try {
    // Foreign keys are off so that a migration can replace a table without cascading deletes.
    await client.executeMultiple('PRAGMA journal_mode = WAL; PRAGMA foreign_keys = OFF');
    const transaction = await client.transaction('write');
    try {
      await transaction.execute('CREATE TABLE IF NOT EXISTS _migrations (name TEXT PRIMARY KEY)');
      const { rows } = await transaction.execute('SELECT name FROM _migrations');
      const applied = rows.map((row) => row.name as string);

      if (applied.some((name) => !known.includes(name))) {
        throw new Refusal('UNAVAILABLE', `${path} was written by a newer version of Footfall.`);
      }
      for (const name of known.filter((each) => !applied.includes(each))) {
        await transaction.executeMultiple(readFileSync(join(directory, name), 'utf8'));
        await transaction.execute({ sql: 'INSERT INTO _migrations VALUES (?)', args: [name] });
      }
      await transaction.commit();
    } finally {
      transaction.close();
    }
  } finally {
    client.close();
  }
}
