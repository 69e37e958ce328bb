import { LibsqlError } from '@libsql/client/sqlite3';
import { connect } from './sqlite-adapter.ts';

/** Held by the one process that has the column store open. */
export const COLUMNS_LOCK = 'columns.lock';

export interface ProcessLock {
  release(): void;
}

/**
 * Takes the lock at `path`, unless someone holds it. Node has no file locks, so this is an open
 * SQLite write transaction, which the system releases however the process ends.
 */
export async function tryLock(path: string): Promise<ProcessLock | undefined> {
  const client = connect(path, 0);
  try {
    const transaction = await client.transaction('write');
    return {
      release() {
        transaction.close();
        client.close();
      },
    };
  } catch (error) {
    client.close();
    if (error instanceof LibsqlError && error.code === 'SQLITE_BUSY') return undefined;
    throw error;
  }
}
