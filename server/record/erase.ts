import { isPostgres } from './location.ts';
import type { Database } from './record.ts';

/**
 * Deleted rows are zeroed in the record, but its write-ahead log keeps older copies of them until
 * it is emptied. Says whether that worked; another process's transaction can prevent it.
 * PostgreSQL leaves this to its own vacuum.
 */
export async function eraseDeletedRows(database: Database): Promise<boolean> {
  if (isPostgres(database)) return true;
  const [{ busy }] = await database.$queryRaw<[{ busy: number | bigint }]>`
    PRAGMA wal_checkpoint(TRUNCATE)`;
  return Number(busy) === 0;
}
