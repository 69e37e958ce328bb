import type { Transaction } from './record.ts';

/** Has the projector copy sessions again after a write that did not pass through the inbox. */
export async function noteChange(
  transaction: Transaction,
  siteId: number,
  sessionIds: number[],
): Promise<void> {
  // It takes the next place in the inbox's order, so a report waits for it only if asked later.
  const { id: position } = await transaction.inboxBatch.create({
    data: { siteId, size: 0, receivedAt: new Date(0), arrivals: '[]' },
    select: { id: true },
  });
  await transaction.inboxBatch.deleteMany({ where: { id: position } });
  await transaction.change.create({
    data: { siteId, position, size: 1, sessionIds: JSON.stringify(sessionIds) },
    select: { id: true },
  });
}
