import { each, insertAll, selectAll, sql, type Flag } from './bulk.ts';
import type { Transaction } from './record.ts';

export interface SessionSpan {
  id: number;
  visitorId: number;
  startedAt: number;
  endedAt: number;
}

export interface FoundSession extends SessionSpan {
  isFrequent: Flag;
}

/** For each visitor, the sessions that ended at or after the given time. */
export function findSessionsSince(
  transaction: Transaction,
  visitors: [visitorId: number, since: number][],
): Promise<FoundSession[]> {
  return selectAll(
    transaction,
    sql`json_object('id', session.id, 'visitorId', "visitorId", 'isFrequent', "isFrequent",
                    'startedAt', "startedAt", 'endedAt', "endedAt")`,
    sql`FROM ${each(visitors)} AS wanted CROSS JOIN "Session" AS session
        ON "visitorId" = wanted.value ->> 0 AND "endedAt" >= wanted.value ->> 1
        CROSS JOIN "Visitor" AS visitor ON visitor.id = "visitorId"`,
  );
}

export function saveSessions(
  transaction: Transaction,
  siteId: number,
  sessions: SessionSpan[],
): Promise<void> {
  return insertAll(
    transaction,
    'Session',
    ['id', 'siteId', 'visitorId', 'startedAt', 'endedAt'],
    sessions.map(({ id, visitorId, startedAt, endedAt }) => ({
      id,
      siteId,
      visitorId,
      startedAt,
      endedAt,
    })),
    sql`ON CONFLICT (id) DO UPDATE SET "startedAt" = excluded."startedAt", "endedAt" = excluded."endedAt"`,
  );
}

/** Moves the hits of each session into the one that took it in, and deletes it. */
export async function absorbSessions(
  transaction: Transaction,
  moves: [from: number, into: number][],
): Promise<void> {
  if (moves.length === 0) return;
  await transaction.$executeRaw`
    UPDATE "Hit" SET "sessionId" = move.value ->> 1
    FROM ${each(moves)} AS move WHERE "sessionId" = move.value ->> 0`;
  await transaction.$executeRaw`
    DELETE FROM "Session" WHERE id IN (SELECT value ->> 0 FROM ${each(moves)})`;
}

/** The pairs of a visitor and another's key whose sessions come within `gap` of each other. */
export function findTouchingVisitors(
  transaction: Transaction,
  siteId: number,
  pairs: [visitorId: number, otherKey: string][],
  gap: number,
): Promise<[number, number][]> {
  return selectAll(
    transaction,
    sql`json_array(own_id, other_id)`,
    sql`FROM (
          SELECT pair.value ->> 0 AS own_id, coalesce(visitor."sameAsId", visitor.id) AS other_id
          FROM ${each(pairs)} AS pair CROSS JOIN "Visitor" AS visitor
          ON visitor."siteId" = ${siteId} AND visitor.key = pair.value ->> 1
        ) AS candidate WHERE own_id <> other_id AND EXISTS (
          SELECT 1 FROM "Session" AS own
          CROSS JOIN "Session" AS other ON other."visitorId" = other_id
          WHERE own."visitorId" = own_id
            AND own."startedAt" <= other."endedAt" + ${gap}
            AND other."startedAt" <= own."endedAt" + ${gap}
        )`,
  );
}
