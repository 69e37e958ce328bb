import { chunks, groupBy } from '../shared/objects.ts';
import type { Arrival } from '../shared/traffic.ts';
import { insertAll, join, selectAll, sql } from './bulk.ts';
import type { Database, Transaction } from './record.ts';
import { blindTransaction } from './transactions.ts';

/** Work that is acknowledged but not yet in the column store. Positions are InboxBatch ids. */
export interface Backlog {
  hits: number;
  oldest: number;
  newest: number;
}

export async function readBacklog(
  database: Transaction,
  siteId: number,
): Promise<Backlog | undefined> {
  const [backlog] = await selectAll<Backlog>(
    database,
    sql`json_object('hits', hits, 'oldest', oldest, 'newest', newest)`,
    sql`FROM (
          SELECT sum(size) AS hits, min(position) AS oldest, max(position) AS newest FROM (
            SELECT size, id AS position FROM "InboxBatch" WHERE "siteId" = ${siteId}
            UNION ALL SELECT size, position FROM "Change" WHERE "siteId" = ${siteId}
          ) AS waiting
        ) AS backlog WHERE hits IS NOT NULL`,
  );
  return backlog;
}

export function sitesWithBacklog(database: Transaction): Promise<number[]> {
  return selectAll(
    database,
    sql`"siteId"`,
    sql`FROM (SELECT "siteId" FROM "InboxBatch" UNION SELECT "siteId" FROM "Change") AS waiting`,
  );
}

/** Removes the oldest batches, up to about `hits`, and returns what they held. */
export async function takeFromInbox(
  transaction: Transaction,
  siteId: number,
  hits: number,
): Promise<{ position: number; arrivals: Arrival[] } | undefined> {
  const batches = await transaction.$queryRaw<{ id: number | bigint; arrivals: string }[]>`
    DELETE FROM "InboxBatch" WHERE id IN (
      SELECT id FROM (
        SELECT id, sum(size) OVER (ORDER BY id) - size AS before
        FROM "InboxBatch" WHERE "siteId" = ${siteId} ORDER BY id LIMIT ${hits}
      ) AS oldest WHERE before < ${hits}
    ) RETURNING id, arrivals`;
  batches.sort((a, b) => Number(a.id) - Number(b.id));
  const [first] = batches;
  if (!first) return undefined;
  const arrivals = batches.flatMap((batch) => JSON.parse(batch.arrivals) as Arrival[]);
  return { position: Number(first.id), arrivals };
}

export async function countInbox(database: Transaction, siteId: number): Promise<number> {
  const { _sum } = await database.inboxBatch.aggregate({ where: { siteId }, _sum: { size: true } });
  return _sum.size ?? 0;
}

/** The positions of the site's oldest and newest batch. */
export async function inboxRange(
  database: Transaction,
  siteId: number,
): Promise<{ oldest: number; newest: number }> {
  const { _min, _max } = await database.inboxBatch.aggregate({
    where: { siteId },
    _min: { id: true },
    _max: { id: true },
  });
  return { oldest: _min.id ?? Infinity, newest: _max.id ?? 0 };
}

export interface SiteBatch {
  siteId: number;
  arrivals: Arrival[];
  /** A reason for each hit that is not counted. */
  drops: string[];
}

export function countDrops(
  transaction: Transaction,
  counters: { siteId: number; reason: string; count: number }[],
): Promise<void> {
  const addUp = sql`ON CONFLICT ("siteId", reason) DO UPDATE
    SET count = "DroppedHits".count + excluded.count`;
  return insertAll(transaction, 'DroppedHits', ['siteId', 'reason', 'count'], counters, addUp);
}

/** Batches stay small, because the projector files whole ones. */
const BATCH_HITS = 1000;

export async function appendToInbox(
  database: Database,
  batches: SiteBatch[],
  receivedAt: number,
): Promise<void> {
  const rows = batches.flatMap(({ siteId, arrivals }) =>
    [...chunks(arrivals, BATCH_HITS)].map(
      (part) => sql`(${siteId}, ${part.length}, ${receivedAt}, ${JSON.stringify(part)})`,
    ),
  );
  const counters = batches.flatMap(({ siteId, drops }) =>
    [...groupBy(drops, (reason) => reason)].map(([reason, { length }]) => ({
      siteId,
      reason,
      count: length,
    })),
  );

  // In one order, so that two nodes cannot deadlock on them.
  counters.sort((a, b) => a.siteId - b.siteId || (a.reason < b.reason ? -1 : 1));

  async function write(transaction: Transaction): Promise<void> {
    if (rows.length > 0) {
      await transaction.$executeRaw`
        INSERT INTO "InboxBatch" ("siteId", size, "receivedAt", arrivals) VALUES ${join(rows)}`;
    }
    await countDrops(transaction, counters);
  }
  // A single statement is a transaction already.
  await (counters.length > 0 ? blindTransaction(database, write) : write(database));
}
