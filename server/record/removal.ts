import { each, selectAll, sql } from './bulk.ts';
import type { Transaction } from './record.ts';

export interface PlacedHit {
  id: number;
  sessionId: number;
  visitorId: number;
  at: number;
  timeOnPage: number | null;
}

/** Every hit of each session that holds one of the site's given hits. */
export function readHitsBeside(
  transaction: Transaction,
  siteId: number,
  hitIds: number[],
): Promise<PlacedHit[]> {
  return selectAll(
    transaction,
    sql`json_object('id', hit.id, 'sessionId', session.id, 'visitorId', session."visitorId",
                    'at', hit.at, 'timeOnPage', hit."timeOnPage")`,
    sql`FROM (
          SELECT DISTINCT given."sessionId" AS id FROM ${each(hitIds)} AS wanted
          CROSS JOIN "Hit" AS given ON given.id = wanted.value WHERE given."siteId" = ${siteId}
        ) AS touched
        CROSS JOIN "Session" AS session ON session.id = touched.id
        CROSS JOIN "Hit" AS hit ON hit."sessionId" = session.id`,
  );
}

/** Their events and completions go with them. */
export async function deleteHits(transaction: Transaction, ids: number[]): Promise<void> {
  await transaction.$executeRaw`DELETE FROM "Hit" WHERE id IN (SELECT value FROM ${each(ids)})`;
}

export async function deleteSessions(transaction: Transaction, ids: number[]): Promise<void> {
  await transaction.$executeRaw`DELETE FROM "Session" WHERE id IN (SELECT value FROM ${each(ids)})`;
}

export async function moveHits(
  transaction: Transaction,
  moves: [hitId: number, sessionId: number][],
): Promise<void> {
  if (moves.length === 0) return;
  await transaction.$executeRaw`
    UPDATE "Hit" SET "sessionId" = move.value ->> 1
    FROM ${each(moves)} AS move WHERE "Hit".id = move.value ->> 0`;
}
