import { isDeepStrictEqual } from 'node:util';
import { monthOf } from '../projection/months.ts';
import { HITS_PER_REMOVAL, noteMonths, removeFromRecord } from '../projection/remove-hits.ts';
import { intern } from '../record/dictionaries.ts';
import { insertArchivedVisitors, readFullHits } from '../record/full-hits.ts';
import { findHits } from '../record/hits.ts';
import type { ArchiveFile, Transaction } from '../record/record.ts';
import { readHitsAfter, readWholeSessions } from '../record/whole-sessions.ts';
import { Refusal } from '../shared/errors.ts';
import { lookUp } from '../shared/objects.ts';
import { hitsIn, spanOfMonth } from './months.ts';
import { hitOf, rowOf, type Row } from './rows.ts';
import type { Task } from './task.ts';

/** A hit that comes or changes while a file is written goes into a further one. */
const MAX_PASSES = 5;

async function readRows(transaction: Transaction, { site }: Task, ids: number[]): Promise<Row[]> {
  const stored = await readFullHits(transaction, ids);
  const sessionIds = [...new Set(stored.map(({ sessionId }) => sessionId))];
  const sessions = await readWholeSessions(transaction, sessionIds);
  const byId = new Map(sessions.map((session) => [session.id, session]));
  return stored.map(({ hit, sessionId }) =>
    rowOf(hit, lookUp(byId, sessionId), site.bounceThreshold),
  );
}

async function* rowsOfMonth(task: Task, total: number): AsyncGenerator<Row[]> {
  const { database, site, archive } = task;
  const { from, to } = spanOfMonth(archive.month, site);
  let cursor = { at: from, id: 0 };
  for (let done = 0; ;) {
    const hits = await readHitsAfter(database, site.id, cursor, to, HITS_PER_REMOVAL);
    const last = hits.at(-1);
    if (!last) return;
    cursor = last;
    const ids = hits.map(({ id }) => id);
    yield await database.$transaction((transaction) => readRows(transaction, task, ids));
    await task.advance(Math.min((done += hits.length) / total, 1) / 2);
  }
}

/** Removes a hit only if its row, as read from the file, would bring all of it back. */
async function removeRows(
  transaction: Transaction,
  siteId: number,
  fileId: number,
  rows: Row[],
): Promise<void> {
  const visitorIdOf = await intern(transaction, 'Visitor', rows, ({ visitor }) => ({
    siteId,
    key: visitor,
  }));
  await insertArchivedVisitors(
    transaction,
    rows.map((row) => ({
      visitorId: visitorIdOf(row),
      fileId,
      seenUntil: Date.parse(row.session_ended_at),
    })),
  );

  const archived = new Map(rows.map((row) => [row.hit_id, hitOf(row)]));
  const known = await findHits(transaction, siteId, [...archived.keys()]);
  const stored = await readFullHits(
    transaction,
    known.map(({ id }) => id),
  );
  const safe = stored.filter(({ hit }) => isDeepStrictEqual(hit, archived.get(hit.key)));
  await removeFromRecord(
    transaction,
    siteId,
    safe.map(({ id }) => id),
  );
}

async function removeWhatFileHolds(task: Task, file: ArchiveFile): Promise<void> {
  const { database, shelf, site } = task;
  await shelf.check(file);
  const months = new Set<number>();
  let done = 0;
  try {
    for await (const rows of shelf.read(file)) {
      for (const { time } of rows) months.add(monthOf(Date.parse(time)));
      await database.$transaction((transaction) => removeRows(transaction, site.id, file.id, rows));
      await task.advance((1 + (done += rows.length) / file.hits) / 2);
    }
  } finally {
    // Only now, so that the month is rebuilt once. After a crash the whole file is read again.
    await database.$transaction((transaction) => noteMonths(transaction, site.id, [...months]));
  }
  await database.archiveFile.update({ where: { id: file.id }, data: { state: 'HOLDING' } });
}

export async function archiveMonth(task: Task): Promise<void> {
  const { database, shelf, site, archive } = task;
  for (let passes = 0; ; passes++) {
    const written = { archiveId: archive.id, state: 'WRITTEN' } as const;
    for (const file of await database.archiveFile.findMany({ where: written })) {
      await removeWhatFileHolds(task, file);
    }

    await task.fileInbox();
    const total = await database.hit.count({ where: hitsIn(archive.month, site) });
    if (total === 0) break;
    if (passes === MAX_PASSES) {
      throw new Refusal(
        'UNAVAILABLE',
        'Hits keep arriving for this month. Archive it again later.',
      );
    }
    const name = await shelf.freeName(`${site.domain}-${archive.month}`);
    await shelf.write(name, rowsOfMonth(task, total), (contents) =>
      database.archiveFile.create({ data: { ...written, ...contents, name } }),
    );
  }
  await database.archive.update({ where: { id: archive.id }, data: { state: 'ARCHIVED' } });
}
