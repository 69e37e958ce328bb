import type { Arrival } from '../shared/traffic.ts';
import { selectAll, sql } from './bulk.ts';
import type { Transaction } from './record.ts';

/** Work that is acknowledged but not yet in the column store. Positions are InboxBatch ids. */
export interface Backlog {
  hits: number;
  oldest: number;
  newest: number;
}

export async function readBacklog(database: Transaction, siteId: number): Promise<Backlog | undefined> {
  const [backlog] = await selectAll<Backlog>(
    database,
    sql`json_object('hits', hits, 'oldest', oldest, 'newest', newest)`,
    sql`FROM (
          SELECT sum(size) AS hits, min(position) AS oldest, max(position) AS newest FROM (
            SELECT size, id AS position FROM "InboxBatch" WHERE "siteId" = ${siteId}
            UNION ALL SELECT size, position FROM "Change" WHERE "siteId" = ${siteId}
          )
        ) WHERE hits IS NOT NULL`,
  );
  return backlog;
}

export function sitesWithBacklog(database: Transaction): Promise<number[]> {
  return selectAll(
    database,
    sql`"siteId"`,
    sql`FROM (SELECT "siteId" FROM "InboxBatch" UNION SELECT "siteId" FROM "Change")`,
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
      ) WHERE before < ${hits}
    ) RETURNING id, arrivals`;
  batches.sort((a, b) => Number(a.id) - Number(b.id));
  const [first] = batches;
  if (!first) return undefined;
  const arrivals = batches.flatMap((batch) => JSON.parse(batch.arrivals) as Arrival[]);
  return { position: Number(first.id), arrivals };
}
