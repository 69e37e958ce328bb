import { setTimeout } from 'node:timers/promises';
import type { Archives } from '../archives/archives.ts';
import type { Columns } from '../columns/columns.ts';
import { dropSite } from '../columns/partitions.ts';
import { HISTORY_TABLE } from '../imports/history/store.ts';
import { marketplaceTables } from '../marketplace/store/tables.ts';
import type { Projection } from '../projection/projection.ts';
import { projectorLease } from '../projection/site-projector.ts';
import type { Cluster } from '../record/cluster.ts';
import { eraseDeletedRows } from '../record/erase.ts';
import type { Database } from '../record/record.ts';
import { deleteSome, siteTables } from '../record/site-rows.ts';
import { blankingSteps } from '../record/unused-entries.ts';

export interface SweepDependencies {
  database: Database;
  cluster: Cluster;
  columns: Columns;
  projections: Projection[];
  archives: Archives;
}

interface Terms {
  /** No hit is filed once its site is gone, so the dictionaries need only one sweep. */
  isFirst: boolean;
  signal: AbortSignal;
  /** Resolves with the signal. */
  closed: Promise<unknown>;
}

/** Rests after each step as long as it took, which leaves the record to hits half of the time. */
async function exhaust(step: () => Promise<boolean>, signal: AbortSignal): Promise<void> {
  for (let hasMore = true; hasMore;) {
    const began = performance.now();
    hasMore = await step();
    await setTimeout(performance.now() - began, undefined, { signal });
  }
}

/** Removes all that a deleted site has left. Every step can be repeated, so a crash does no harm. */
export async function sweepSite(
  { database, cluster, columns, projections, archives }: SweepDependencies,
  siteId: number,
  { isFirst, signal, closed }: Terms,
): Promise<void> {
  // Another site's month may have the files, and gives them up only after this has closed.
  await Promise.race([archives.removeFiles(siteId), closed]);
  signal.throwIfAborted();

  // The lease waits for a round that is under way. Later ones find no site, and write nothing.
  const tables = [...projections.map(({ table }) => table.name), ...marketplaceTables];
  await cluster.leases.hold(projectorLease(siteId), async () => {
    for (const table of [...tables, HISTORY_TABLE]) await dropSite(columns, table, siteId);
  });

  for (const table of siteTables) await exhaust(() => deleteSome(database, siteId, table), signal);
  if (isFirst) for (const step of blankingSteps(database)) await exhaust(step, signal);

  await database.setting.deleteMany({ where: { name: { startsWith: `demo.${siteId}.` } } });
  if (!isFirst) await database.lease.deleteMany({ where: { name: projectorLease(siteId) } });
  await eraseDeletedRows(database);
}
