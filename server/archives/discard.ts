import { setImmediate } from 'node:timers/promises';
import type { Transaction } from '../record/record.ts';
import type { Task } from './task.ts';

/** Below the number of values that SQLite takes in one of Prisma's lists. */
export const IDS_PER_STEP = 400;

/** Deletes the month's files. `afterwards` shares a transaction with the loss of some visitors. */
export async function discardFiles(
  { database, shelf, archive }: Task,
  afterwards?: (transaction: Transaction, visitorIds: number[]) => Promise<void>,
): Promise<void> {
  const where = { archiveId: archive.id };
  await database.archiveFile.updateMany({ where, data: { state: 'SPENT' } });

  async function dropVisitors(transaction: Transaction, fileId: number): Promise<boolean> {
    const some = await transaction.archivedVisitor.findMany({
      where: { fileId },
      orderBy: { visitorId: 'asc' },
      take: IDS_PER_STEP,
    });
    if (some.length === 0) return false;
    const ids = some.map(({ visitorId }) => visitorId);
    await transaction.archivedVisitor.deleteMany({ where: { fileId, visitorId: { in: ids } } });
    await afterwards?.(transaction, ids);
    return true;
  }

  for (const file of await database.archiveFile.findMany({ where })) {
    await shelf.remove(file);
    while (await database.$transaction((transaction) => dropVisitors(transaction, file.id))) {
      await setImmediate();
    }
    await database.archiveFile.delete({ where: { id: file.id } });
  }
}
