import type { Transaction } from '../record/record.ts';
import { findLatestSession } from '../record/visitors.ts';
import { SESSION_GAP } from './sessionise.ts';

export const NO_SESSION = {
  code: 'NO_SESSION',
  message: 'The visitor had no session in the last 30 minutes.',
};

export interface CurrentHit {
  id: number;
  sessionId: number;
  path: string;
}

/** The hit to which a server's report belongs: the visitor's latest, while its session lasts. */
export async function findCurrentHit(
  transaction: Transaction,
  siteId: number,
  visitor: string,
  at: Date,
): Promise<CurrentHit | undefined> {
  const session = await findLatestSession(transaction, siteId, visitor, at);
  if (!session || at.getTime() - session.endedAt.getTime() > SESSION_GAP) return undefined;
  const { id, page } = await transaction.hit.findFirstOrThrow({
    where: { sessionId: session.id, at: { lte: at } },
    orderBy: [{ at: 'desc' }, { key: 'desc' }],
    include: { page: true },
  });
  return { id, sessionId: session.id, path: page.path };
}
