import { each, selectAll, sql } from './bulk.ts';
import type { Session, Transaction } from './record.ts';

/** The visitor's last session that had begun by `at`. */
export async function findLatestSession(
  transaction: Transaction,
  siteId: number,
  key: string,
  at: Date,
): Promise<Session | null> {
  const visitor = await transaction.visitor.findUnique({ where: { siteId_key: { siteId, key } } });
  if (!visitor) return null;
  return transaction.session.findFirst({
    where: { visitorId: visitor.sameAsId ?? visitor.id, startedAt: { lte: at } },
    orderBy: { endedAt: 'desc' },
  });
}

/** For each visitor and time, the id of the last session that had begun by then, or null. */
export function findLatestSessionIds(
  database: Transaction,
  moments: [visitorId: number | null, at: number][],
): Promise<(number | null)[]> {
  return selectAll(
    database,
    sql`(
      SELECT id FROM "Session" WHERE "visitorId" = wanted.value ->> 0 AND "startedAt" <= wanted.value ->> 1
      ORDER BY "endedAt" DESC LIMIT 1
    ) ORDER BY wanted.key`,
    sql`FROM ${each(moments)} AS wanted`,
  );
}
