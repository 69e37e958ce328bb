import { dropOtherSites } from '../columns/partitions.ts';
import { parameter, raw, sql } from '../columns/sql.ts';
import { prepareTable } from '../columns/table.ts';
import { LOST, storedRevision, type Stores } from './copy-changes.ts';
import { monthOf, spanOf } from './months.ts';

/** The months in which either store has anything of the site, with the record's number of rows. */
export async function monthsOf(stores: Stores, siteId: number): Promise<Map<number, number>> {
  const months = new Map<number, number>();
  const add = (month: number, size: number) => months.set(month, (months.get(month) ?? 0) + size);

  for (const projection of stores.projections) {
    const stored = await stores.columns.execute<{ month: number }>(sql`
      SELECT DISTINCT toYYYYMM(toDateTime(at, 'UTC')) AS month FROM ${raw(projection.table.name)}
      WHERE site_id = ${parameter('UInt32', siteId)}`);
    for (const { month } of stored) add(month, 0);

    let at = await projection.firstAt(siteId, 0);
    while (at !== undefined) {
      const span = spanOf(monthOf(at));
      add(monthOf(at), await projection.count(siteId, span));
      at = await projection.firstAt(siteId, span.to);
    }
  }
  return months;
}

/** Has the projector rebuild every month of a site, newest first. Returns how many there are. */
export async function requestRebuild(stores: Stores, siteId: number): Promise<number> {
  const months = [...(await monthsOf(stores, siteId))].sort(([a], [b]) => b - a);
  await stores.database.change.createMany({
    data: months.map(([month, size]) => ({ siteId, month, size, position: 0 })),
  });
  return months.length;
}

/**
 * Whether the site's rows are neither older than the record remembers (a lost column store) nor
 * newer (a restored record). The reads are in an order that another node's projector cannot upset.
 */
async function isSound(stores: Stores, siteId: number): Promise<boolean> {
  const { database } = stores;
  const remembered = async (): Promise<number> =>
    (await database.site.findUnique({ where: { id: siteId } }))?.projectedRevision ?? 0;

  const before = await remembered();
  if (before === LOST) return false;
  const stored = await storedRevision(stores, siteId);
  if (stored === before) return true;
  const { _max } = await database.change.aggregate({ where: { siteId }, _max: { id: true } });
  return stored > before && stored <= Math.max(_max.id ?? 0, await remembered());
}

/** Creates missing tables, and requests the rebuilds that are needed. Says whether there were any. */
export async function checkColumns(stores: Stores): Promise<boolean> {
  const { database, columns, projections } = stores;
  let hasNewTables = false;
  for (const { table } of projections) {
    const isNew = await prepareTable(columns, table, async () => {
      await database.site.updateMany({ data: { projectedRevision: LOST } });
    });
    hasNewTables ||= isNew;
  }

  const siteIds = async (): Promise<number[]> =>
    (await database.site.findMany({ select: { id: true } })).map(({ id }) => id);
  let hasRebuilds = false;
  for (const id of await siteIds()) {
    // Another node may have cleared the note of the loss before this one replaced a table.
    if (!hasNewTables && (await isSound(stores, id))) continue;
    const projectedRevision = await storedRevision(stores, id);
    await requestRebuild(stores, id);
    await database.site.updateMany({ where: { id }, data: { projectedRevision } });
    hasRebuilds = true;
  }

  // Rows of a site that the record does not know would show up under the next site added.
  for (const { table } of projections) await dropOtherSites(columns, table, siteIds);
  return hasRebuilds;
}
