// Reports count a page's visitors by their first view of it in the range, so each hit's row says
// when its visitor last saw that page. Finding that out, and correcting it after a late hit, takes
// all of the visitor's sessions. Frequent visitors are therefore left out, and counted by their ids.
import { each, selectAll, sql } from './bulk.ts';
import type { Transaction } from './record.ts';

/** A visitor with more sessions than this becomes frequent. */
export const SESSIONS_LOOKED_THROUGH = 25;

export interface EarlierView {
  sessionId: number;
  path: string;
  at: number;
}

/** For each session, the hits of its visitor's earlier sessions, in no order. */
export function readEarlierViews(
  database: Transaction,
  sessionIds: number[],
): Promise<EarlierView[]> {
  return selectAll(
    database,
    sql`json_object('sessionId', session.id, 'path', page.path, 'at', hit.at)`,
    sql`FROM ${each(sessionIds)} AS wanted
        CROSS JOIN "Session" AS session ON session.id = wanted.value
        CROSS JOIN "Session" AS earlier
          ON earlier."visitorId" = session."visitorId" AND earlier."endedAt" < session."startedAt"
        CROSS JOIN "Hit" AS hit ON hit."sessionId" = earlier.id
        CROSS JOIN "Page" AS page ON page.id = hit."pageId"`,
  );
}

/** Marks those of the visitors who have become frequent. Returns their sessions, to be copied again. */
export async function markFrequent(
  transaction: Transaction,
  visitorIds: number[],
): Promise<number[]> {
  if (visitorIds.length === 0) return [];
  const frequent = await selectAll<number>(
    transaction,
    sql`visitor.id`,
    sql`FROM ${each(visitorIds)} AS wanted CROSS JOIN "Visitor" AS visitor ON visitor.id = wanted.value
        WHERE CASE WHEN "isFrequent" THEN false ELSE (
          SELECT count(*) FROM "Session" WHERE "visitorId" = visitor.id
        ) > ${SESSIONS_LOOKED_THROUGH} END`,
  );
  if (frequent.length === 0) return [];
  await transaction.$executeRaw`
    UPDATE "Visitor" SET "isFrequent" = true WHERE id IN (SELECT value FROM ${each(frequent)})`;
  return selectAll(
    transaction,
    sql`session.id`,
    sql`FROM ${each(frequent)} AS wanted CROSS JOIN "Session" AS session ON "visitorId" = wanted.value`,
  );
}
