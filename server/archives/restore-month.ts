import { appendToInbox } from '../record/inbox.ts';
import type { Arrival } from '../shared/traffic.ts';
import { discardFiles } from './discard.ts';
import { hitOf, type Row } from './rows.ts';
import type { Task } from './task.ts';

function arrivalOf(row: Row): Arrival {
  const { query, fragment, ...hit } = hitOf(row);
  return { ...hit, query: query ?? undefined, fragment: fragment ?? undefined };
}

/**
 * Sends the hits through the inbox again. Filing makes the same sessions of the same hits in any
 * order, joins them to what the record holds, and drops repeats, so this can be run twice.
 */
export async function restoreMonth(task: Task): Promise<void> {
  const { database, clock, shelf, site, archive } = task;
  const files = await database.archiveFile.findMany({
    where: { archiveId: archive.id, state: { not: 'SPENT' } },
    orderBy: { id: 'asc' },
  });
  for (const file of files) await shelf.check(file);

  const total = files.reduce((sum, { hits }) => sum + hits, 0);
  let done = 0;
  for (const file of files) {
    for await (const rows of shelf.read(file)) {
      const batch = { siteId: site.id, arrivals: rows.map(arrivalOf), drops: [] };
      await appendToInbox(database, [batch], clock.now());
      await task.fileInbox();
      await task.advance((done += rows.length) / total);
    }
  }
  await discardFiles(task);
  await database.archive.update({ where: { id: archive.id }, data: { state: 'RESTORED' } });
}
