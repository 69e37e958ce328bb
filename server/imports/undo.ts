import { archivedMonths } from '../archives/months.ts';
import { removeHits } from '../projection/remove-hits.ts';
import { findHits } from '../record/hits.ts';
import { badInput } from '../shared/errors.ts';
import { findListed, keysOf } from './ledger.ts';
import type { Job } from './run.ts';

/** Hits in an archive cannot be removed, and would come back when it is restored. */
export async function refuseArchived(
  { database, site }: Pick<Job, 'database' | 'site'>,
  batches: { importId: number } | { id: number },
): Promise<void> {
  const months: string[] = [];
  for (const { month, from, to } of await archivedMonths(database, site)) {
    const where = { ...batches, firstAt: { lt: new Date(to) }, lastAt: { gte: new Date(from) } };
    if (await database.importedHits.findFirst({ where, select: { id: true } })) months.push(month);
  }
  if (months.length === 0) return;
  throw badInput(`Some of its pageviews are archived. Restore ${months.join(', ')} first.`, ['id']);
}

async function undoHits(job: Job): Promise<void> {
  const { database, site, importId } = job;
  const others = { siteId: site.id, id: { not: importId } };
  // From the newest back, because removing a hit has its visitor's later sessions copied again.
  const batches = await database.importedHits.findMany({
    where: { importId },
    select: { id: true },
    orderBy: { id: 'desc' },
  });
  for (const [index, where] of batches.entries()) {
    const batch = await database.importedHits.findUniqueOrThrow({ where });
    const shared = await findListed(database, others, batch, keysOf(batch));
    const own = keysOf(batch).filter((key) => !shared.has(key));
    const ids = (await findHits(database, site.id, own)).map(({ id }) => id);
    await removeHits(database, site.id, ids);
    // Archiving may have begun meanwhile.
    await refuseArchived(job, where);
    await database.importedHits.deleteMany({ where });
    job.advance((index + 1) / batches.length);
  }
}

/** A goal stays if the site had it before, another import has it, or it has been completed since. */
async function undoGoals({ database, goals, site, importId }: Job): Promise<void> {
  const { createdAt } = await database.trafficImport.findFirstOrThrow({
    where: { siteId: site.id },
    orderBy: { id: 'asc' },
  });
  // What has been archived since the site's first import may hold completions of any goal.
  const mayBeCompleted = (await archivedMonths(database, site)).some(
    ({ to }) => to > createdAt.getTime(),
  );
  const unused = await database.goal.findMany({
    where: {
      imports: { some: { importId, isCreated: true }, every: { importId } },
      completions: { none: {} },
    },
  });
  if (!mayBeCompleted) for (const goal of unused) await goals.delete(goal);
  await database.importedGoal.deleteMany({ where: { importId } });
}

async function undoDays({ database, importId }: Job): Promise<void> {
  for (;;) {
    const where = { importId };
    const some = await database.importedDay.findMany({ where, select: { id: true }, take: 200 });
    if (some.length === 0) return;
    await database.importedDay.deleteMany({ where: { id: { in: some.map(({ id }) => id) } } });
  }
}

/** Each step forgets only what it has finished, so after a crash the same call does the rest. */
export async function undoImport(job: Job): Promise<void> {
  // Hits that are still in the inbox could not be found.
  await job.settle(job.site);
  await undoHits(job);
  await undoGoals(job);
  await undoDays(job);
}
