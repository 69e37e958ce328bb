import { createClient, type Client, type Transaction } from '@libsql/client/sqlite3';
import { PrismaLibSql } from '@prisma/adapter-libsql';
import { pathToFileURL } from 'node:url';

export function connect(path: string, busyTimeout = 10_000): Client {
  return createClient({ url: pathToFileURL(path).href, timeout: busyTimeout });
}

export async function withConnection<Result>(
  path: string,
  use: (client: Client) => Promise<Result>,
): Promise<Result> {
  const client = connect(path);
  try {
    return await use(client);
  } finally {
    client.close();
  }
}

/**
 * libSQL gives its connection away to each transaction and opens a fresh one, without the pragmas
 * and the page cache. Prisma's adapter already serialises access, so one connection can serve all.
 * IMMEDIATE, because a deferred transaction fails outright when another process wrote meanwhile.
 */
async function beginInPlace(client: Client): Promise<Transaction> {
  await client.execute('BEGIN IMMEDIATE');
  let closed = false;
  const rollback = async (): Promise<void> => {
    closed = true;
    // Unlike `execute`, this ends whatever is left of the transaction, also after a failed COMMIT.
    await client.executeMultiple('');
  };
  return {
    execute: (statement) => client.execute(statement),
    batch: () => Promise.reject(new Error('Prisma does not batch inside a transaction.')),
    executeMultiple: () => Promise.reject(new Error('Prisma runs no scripts in a transaction.')),
    commit: () =>
      client
        .execute('COMMIT')
        .then(() => undefined)
        .finally(rollback),
    rollback,
    close: () => void rollback(),
    get closed() {
      return closed;
    },
  };
}

export class SqliteAdapter extends PrismaLibSql {
  readonly #path: string;

  constructor(path: string) {
    super({ url: pathToFileURL(path).href }, { timestampFormat: 'unixepoch-ms' });
    this.#path = path;
  }

  override createClient(): Client {
    const client = connect(this.#path);
    // The call is synchronous underneath, so the pragmas hold before the first query.
    void client.executeMultiple(`
      PRAGMA synchronous = FULL;
      PRAGMA foreign_keys = ON;
      PRAGMA secure_delete = FAST;
      PRAGMA temp_store = MEMORY;
      PRAGMA cache_size = -65536;
      PRAGMA wal_autocheckpoint = 8000;
      PRAGMA journal_size_limit = 67108864;
    `);
    client.transaction = () => beginInPlace(client);
    return client;
  }
}
