import { setImmediate } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { parameter, raw, sql } from '../../columns/sql.ts';
import type { ImportedHistory } from '../../imports/history/history.ts';
import { filesOf } from '../../marketplace/imports.ts';
import type { Stores } from '../../projection/copy-changes.ts';
import { spanOf } from '../../projection/months.ts';
import type { Projector } from '../../projection/projector.ts';
import { monthsOf } from '../../projection/repair.ts';
import type { Site } from '../../record/record.ts';
import { SECOND } from '../../shared/clock.ts';
import type { Finding } from './finding.ts';
import { talliesOf, type Sums, type Tally } from './tallies.ts';

/** A write between the two readings looks like a difference, but does not last. */
const READINGS = 3;
const ROWS_PER_READ = 20_000;

export type Compared = Stores & { projector: Projector; importedHistory: ImportedHistory };

interface Scope {
  site: Site;
  month: number;
  /** The record's rows of every kind in that month. */
  size: number;
  /** Later rows may still be on their way to the column store. */
  newestId: number;
}

/** In slices of time, because reading the record blocks the server. */
async function sumRecord(tally: Tally, { site, month, size, newestId }: Scope): Promise<Sums> {
  const total: Sums = { rows: 0, ids: 0, values: 0 };
  const { from, to } = spanOf(month);
  const step = Math.ceil((to - from) / Math.max(1, size / ROWS_PER_READ));
  for (let start = from; start < to; start += step) {
    const at = { gte: new Date(start), lt: new Date(Math.min(start + step, to)) };
    const sums = await tally.inRecord({ siteId: site.id, at, id: { lte: newestId } }, site);
    total.rows += sums.rows;
    total.ids += sums.ids;
    total.values += sums.values;
    await setImmediate();
  }
  return total;
}

async function sumColumns({ columns }: Stores, tally: Tally, scope: Scope): Promise<Sums> {
  const { from, to } = spanOf(scope.month);
  const [sums] = await columns.select<Sums>(sql`
    SELECT count() AS rows, sum(id) AS ids, sum(${tally.value}) AS "values"
    FROM ${raw(tally.table)} FINAL
    WHERE site_id = ${parameter('UInt32', scope.site.id)} AND ${tally.isCounted}
      AND at >= ${parameter('UInt32', from / SECOND)} AND at < ${parameter('UInt32', to / SECOND)}
      AND id <= ${parameter('UInt64', scope.newestId)}`);
  return sums ?? { rows: 0, ids: 0, values: 0 };
}

/** Of either store, or the record's loss of its newest rows would go unseen. */
async function newestIdOf({ columns }: Stores, tally: Tally, site: Site): Promise<number> {
  const [copied] = await columns.select<{ newest: number }>(sql`
    SELECT max(id) AS newest FROM ${raw(tally.table)}
    WHERE site_id = ${parameter('UInt32', site.id)}`);
  return Math.max(copied?.newest ?? 0, (await tally.newestId()) ?? 0);
}

const disagreement = ({ domain }: Site, what: string): Finding => ({
  severity: 'ERROR',
  message: `${domain}: ${what}`,
  repair: `Run "footfall rebuild --site ${domain}". The record is right, so nothing is lost.`,
});

const behind = ({ domain }: Site, rows: number): Finding => ({
  severity: 'WARNING',
  message: `${domain}: the stores were not compared, because reports are ${rows} rows behind.`,
  repair: 'Check again once an import or a rebuild has ended. If it lasts, the log says why.',
});

async function compareMonth(
  stores: Compared,
  tally: Tally,
  { site, month, size }: Omit<Scope, 'newestId'>,
): Promise<Finding | undefined> {
  for (let reading = 1; ; reading++) {
    const scope = { site, month, size, newestId: await newestIdOf(stores, tally, site) };
    const lag = await stores.projector.catchUp(site.id);
    if (lag > 0) return behind(site, lag);
    const copied = await sumColumns(stores, tally, scope);
    const recorded = await sumRecord(tally, scope);
    if (isDeepStrictEqual(recorded, copied)) return undefined;
    if (reading < READINGS) continue;

    const name = new Date(spanOf(month).from).toISOString().slice(0, 7);
    const theirs = copied.rows === recorded.rows ? 'as many, but not the same' : copied.rows;
    const what = `${tally.noun} in ${name}: the record has ${recorded.rows}, the column store ${theirs}.`;
    return disagreement(site, what);
  }
}

/** An import that no report has needed yet is not copied, which is as it should be. */
async function compareMarketplace({ database, columns }: Stores, site: Site): Promise<Finding[]> {
  const here = sql`site_id = ${parameter('UInt32', site.id)}`;
  const loads = await columns.select<{ token: string; facts: number }>(sql`
    SELECT token, facts FROM marketplace_loads
    LEFT JOIN (
      SELECT load, count() AS facts FROM marketplace_facts WHERE ${here} GROUP BY load
    ) AS counted USING load
    WHERE ${here}`);
  const copied = new Map(loads.map(({ token, facts }) => [token, facts]));
  const where = { siteId: site.id, state: 'FINISHED' } as const;
  const entries = await database.marketplaceImport.findMany({ where, orderBy: { id: 'asc' } });
  return entries.flatMap((entry) => {
    const recorded = filesOf(entry).reduce((sum, { facts }) => sum + facts, 0);
    const found = copied.get(entry.token) ?? recorded;
    const what = `marketplace facts of "${entry.name}": the record has ${recorded}, the column store ${found}.`;
    return found === recorded ? [] : [disagreement(site, what)];
  });
}

async function compareHistory({ importedHistory }: Compared, site: Site): Promise<Finding[]> {
  return (await importedHistory.count(site.id))
    .filter(({ recorded, copied }) => recorded !== copied)
    .map(({ name, recorded, copied }) =>
      disagreement(
        site,
        `imported history of "${name}": the record has ${recorded} rows, the column store ${copied}.`,
      ),
    );
}

/** Where a site's reports do not follow from its record. Hits may arrive meanwhile. */
export async function compareStores(stores: Compared, site: Site): Promise<Finding[]> {
  const findings = [
    ...(await compareMarketplace(stores, site)),
    ...(await compareHistory(stores, site)),
  ];
  const lag = await stores.projector.catchUp(site.id);
  if (lag > 0) return [...findings, behind(site, lag)];

  for (const [month, size] of [...(await monthsOf(stores, site.id))].sort(([a], [b]) => a - b)) {
    for (const tally of talliesOf(stores.database)) {
      const finding = await compareMonth(stores, tally, { site, month, size });
      if (finding) findings.push(finding);
      if (finding?.severity === 'WARNING') return findings;
    }
  }
  return findings;
}
