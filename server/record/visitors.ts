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
