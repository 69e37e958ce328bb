import { setImmediate } from 'node:timers/promises';
import type { Columns } from '../columns/columns.ts';
import { parameter, raw, sql } from '../columns/sql.ts';
import { replaceMonth, retireMovedRows } from '../columns/table.ts';
import type { RowIds } from '../record/changes.ts';
import type { Lease } from '../record/cluster.ts';
import type { Change, Database } from '../record/record.ts';
import { siteTransaction } from '../record/transactions.ts';
import { readWholeSessions } from '../record/whole-sessions.ts';
import { chunks } from '../shared/objects.ts';
import { spanOf } from './months.ts';
import type { Projection, Stamp } from './projection.ts';

export interface Stores {
  database: Database;
  columns: Columns;
  projections: Projection[];
}

/** No real revision, so that a crash before the rebuild is requested cannot hide the need for it. */
export const LOST = -1;

const CHANGES_PER_INSERT = 200;
const HITS_PER_INSERT = 30_000;
const SESSIONS_PER_READ = 1000;

/** The highest revision of any row of the site in the column store. */
export async function storedRevision(stores: Stores, siteId: number): Promise<number> {
  let highest = 0;
  for (const { table } of stores.projections) {
    const [row] = await stores.columns.execute<{ revision: number }>(sql`
      SELECT max(revision) AS revision FROM ${raw(table.name)}
      WHERE site_id = ${parameter('UInt32', siteId)}`);
    highest = Math.max(highest, row?.revision ?? 0);
  }
  return highest;
}

/** Says whether there were any rows. */
async function copyRows(stores: Stores, stamp: Stamp, changes: Change[]): Promise<boolean> {
  const ids = new Set(
    changes.flatMap((change) => JSON.parse(change.sessionIds ?? '[]') as number[]),
  );
  const batches = stores.projections.map((projection) => ({ projection, lines: '' }));
  for (const some of chunks([...ids], SESSIONS_PER_READ)) {
    const sessions = await readWholeSessions(stores.database, some);
    for (const batch of batches) batch.lines += await batch.projection.ofSessions(stamp, sessions);
    await setImmediate();
  }
  const named = changes.map((change) => JSON.parse(change.rowIds ?? '{}') as RowIds);
  for (const batch of batches) {
    const own = new Set(named.flatMap((rowIds) => rowIds[batch.projection.table.name] ?? []));
    batch.lines += (await batch.projection.ofIds?.(stamp, [...own])) ?? '';
  }
  const filled = batches.filter(({ lines }) => lines !== '');
  for (const { projection, lines } of filled) {
    await stores.columns.insert(projection.table.name, lines, projection.table.format);
    await retireMovedRows(stores.columns, projection.table, stamp);
  }
  return filled.length > 0;
}

async function copyMonth({ columns, projections }: Stores, stamp: Stamp, month: number) {
  for (const projection of projections) {
    const batches = projection.ofSpan(stamp, spanOf(month));
    await replaceMonth(columns, projection.table, { siteId: stamp.site_id, month }, batches);
  }
}

/** The oldest changes that can be copied in one go. A month goes alone. */
function firstRun([first, ...rest]: Change[]): Change[] {
  if (!first || first.month) return first ? [first] : [];
  const run = [first];
  let hits = first.size;
  for (const change of rest) {
    hits += change.size;
    if (change.month || hits > HITS_PER_INSERT) break;
    run.push(change);
  }
  return run;
}

/**
 * Copies a site's oldest changes into the column store, and only then forgets them. After a crash
 * in between they are copied again, which replaces rows with their equals. Says if more remain.
 */
export async function copyChanges(stores: Stores, siteId: number, lease: Lease): Promise<boolean> {
  const { database } = stores;
  const pending = await database.change.findMany({
    where: { siteId },
    orderBy: { id: 'asc' },
    take: CHANGES_PER_INSERT + 1,
  });
  const run = firstRun(pending.slice(0, CHANGES_PER_INSERT));
  const last = run.at(-1);
  if (!last) return false;

  const stamp = { site_id: siteId, revision: last.id };
  let projectedRevision: number | undefined;
  if (last.month) {
    await copyMonth(stores, stamp, last.month);
    projectedRevision = await storedRevision(stores, siteId);
  } else if (await copyRows(stores, stamp, run)) {
    projectedRevision = last.id;
  }

  await siteTransaction(database, siteId, async (transaction) => {
    await lease.fence(transaction);
    const { change, site } = transaction;
    await change.deleteMany({ where: { id: { in: run.map(({ id }) => id) } } });
    await site.updateMany({
      where: { id: siteId, projectedRevision: { not: LOST } },
      data: { projectedRevision },
    });
  });
  return pending.length > run.length;
}
