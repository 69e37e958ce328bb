import { parameter, raw, sql } from '../columns/sql.ts';
import { dropOtherSites, prepareTable } from '../columns/table.ts';
import { storedRevision, type Stores } from './copy-changes.ts';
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

/** No real revision, so that a crash before the rebuild is requested cannot hide the need for it. */
const LOST = -1;

/**
 * Creates missing tables, and requests a rebuild of each site whose rows are older than the record
 * remembers (a lost column store) or newer (a restored record).
 */
export async function checkColumns(stores: Stores): Promise<void> {
  const { database, columns, projections } = stores;
  for (const { table } of projections) {
    await prepareTable(columns, table, async () => {
      await database.site.updateMany({ data: { projectedRevision: LOST } });
    });
  }

  const newest = await database.change.groupBy({ by: ['siteId'], _max: { id: true } });
  for (const { id, projectedRevision } of await database.site.findMany()) {
    const stored = await storedRevision(stores, id);
    const pending = newest.find(({ siteId }) => siteId === id)?._max.id ?? 0;
    const isSound =
      stored === projectedRevision || (stored > projectedRevision && stored <= pending);
    if (isSound && projectedRevision !== LOST) continue;
    await requestRebuild(stores, id);
    await database.site.update({ where: { id }, data: { projectedRevision: stored } });
  }

  // Rows of a site that the record does not know would show up under the next site added.
  const known = (await database.site.findMany({ select: { id: true } })).map(({ id }) => id);
  for (const { table } of projections) await dropOtherSites(columns, table, known);
}
