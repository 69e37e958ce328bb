// SQLite runs one transaction at a time, and the code that reads before it writes relies on that.
// On PostgreSQL `$transaction` keeps the same rule with an advisory lock. The two kinds here relax
// it where the load is. Locks are taken first and in one order, so they cannot deadlock.
import pLimit from 'p-limit';
import { memoise } from '../shared/objects.ts';
import { isPostgres } from './location.ts';
import { advisoryLocks } from './postgres/advisory-locks.ts';
import type { Database, Transaction } from './record.ts';

type Work<Result> = (transaction: Transaction) => Promise<Result>;

/** Leaves most of the pool to hits and reads, however many of these wait for their locks. */
const roomIn = memoise<Database, ReturnType<typeof pLimit>>(() => pLimit(4));

/** For writes that depend on nothing that they read. On PostgreSQL it waits for no other. */
export function blindTransaction<Result>(database: Database, work: Work<Result>): Promise<Result> {
  // The generated types are SQLite's, which has one level only.
  const unlocked: object = { isolationLevel: 'ReadCommitted' };
  return database.$transaction(work, isPostgres(database) ? unlocked : undefined);
}

/** For work on one site's rows. On PostgreSQL it runs beside such work for other sites. */
export function siteTransaction<Result>(
  database: Database,
  siteId: number,
  work: Work<Result>,
): Promise<Result> {
  if (!isPostgres(database)) return database.$transaction(work);
  return roomIn(database)(() =>
    blindTransaction(database, async (transaction) => {
      await transaction.$executeRaw`
        SELECT pg_advisory_xact_lock_shared(${advisoryLocks.record}, 0),
               pg_advisory_xact_lock(${advisoryLocks.site}, ${siteId})`;
      return work(transaction);
    }),
  );
}
