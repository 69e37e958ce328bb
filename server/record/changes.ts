import type { Transaction } from './record.ts';

/** By the name of a table in the column store. */
export type RowIds = Record<string, number[]>;

/** Has the projector copy rows again after a write that did not pass through the inbox. */
export async function noteChange(
  transaction: Transaction,
  siteId: number,
  { sessionIds = [], rowIds = {} }: { sessionIds?: number[]; rowIds?: RowIds },
): Promise<void> {
  // It takes the next place in the inbox's order, so a report waits for it only if asked later.
  const { id: position } = await transaction.inboxBatch.create({
    data: { siteId, size: 0, receivedAt: new Date(0), arrivals: '[]' },
    select: { id: true },
  });
  await transaction.inboxBatch.deleteMany({ where: { id: position } });
  await transaction.change.create({
    data: {
      siteId,
      position,
      size: sessionIds.length + Object.values(rowIds).flat().length,
      sessionIds: JSON.stringify(sessionIds),
      rowIds: JSON.stringify(rowIds),
    },
    select: { id: true },
  });
}
