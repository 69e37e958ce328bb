import { monthOf } from '../projection/months.ts';
import { noteMonths, noteStretches, removeFromRecord } from '../projection/remove-hits.ts';
import type { Transaction } from '../record/record.ts';
import { readHitsAfter } from '../record/whole-sessions.ts';
import { discardFiles, IDS_PER_STEP } from './discard.ts';
import { hitsIn, spanOfMonth } from './months.ts';
import type { Task } from './task.ts';

/** Deletes those of the visitors of whom nothing is left. */
async function forgetVisitors(transaction: Transaction, visitorIds: number[]): Promise<void> {
  const none = { none: {} };
  const unused = await transaction.visitor.findMany({
    where: {
      id: { in: visitorIds },
      sessions: none,
      orders: none,
      cartUpdates: none,
      archived: none,
    },
    select: { id: true },
  });
  const ids = { in: unused.map(({ id }) => id) };
  await transaction.visitor.deleteMany({ where: { OR: [{ id: ids }, { sameAsId: ids }] } });
}

async function deleteHits(task: Task): Promise<void> {
  const { database, site, archive } = task;
  const { from, to } = spanOfMonth(archive.month, site);
  async function deleteSome(transaction: Transaction): Promise<number> {
    const hits = await readHitsAfter(transaction, site.id, { at: from, id: 0 }, to, IDS_PER_STEP);
    const ids = hits.map(({ id }) => id);
    const removed = await removeFromRecord(transaction, site.id, ids);
    await forgetVisitors(transaction, [...new Set(removed.map(({ visitorId }) => visitorId))]);
    return removed.length;
  }

  await task.fileInbox();
  const total = await database.hit.count({ where: hitsIn(archive.month, site) });
  try {
    for (let done = 0; done < total; await task.advance(Math.min(done / total, 1))) {
      done += (await database.$transaction(deleteSome)) || total;
    }
  } finally {
    const months = new Set([from, (from + to) / 2, to - 1].map(monthOf));
    await database.$transaction((transaction) => noteMonths(transaction, site.id, [...months]));
  }
}

/** Deletes the month's hits for good, from its files and from the record. */
export async function deleteMonth(task: Task): Promise<void> {
  const { database, site, archive } = task;
  await deleteHits(task);
  await discardFiles(task, async (transaction, visitorIds) => {
    // Their earliest remaining session may now be their first.
    const stretches = visitorIds.map((visitorId) => ({ visitorId, from: 0, to: 0 }));
    await noteStretches(transaction, site.id, stretches);
    await forgetVisitors(transaction, visitorIds);
  });
  await database.archive.delete({ where: { id: archive.id } });
}
