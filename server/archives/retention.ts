import { z } from 'zod';
import type { Archive, Database, Retention, Site } from '../record/record.ts';
import { limits } from '../shared/limits.ts';
import { addMonths, monthAt, monthsWithHits } from './months.ts';
import { isPending, type Action } from './worker.ts';

export type Policy = Omit<Retention, 'siteId'>;

const months = z.int().min(1).max(limits.retentionMonths).nullable().default(null);

export const policyInput = z
  .object({ archiveAfterMonths: months, deleteAfterMonths: months })
  .refine((policy) => (policy.deleteAfterMonths ?? Infinity) > (policy.archiveAfterMonths ?? 0), {
    path: ['deleteAfterMonths'],
    error: 'Must be more than the months until archiving',
  });

/** What the site's policy asks for now. Work that failed is asked for again. */
export async function dueUnderRetention(
  database: Database,
  site: Site,
  now: number,
): Promise<[month: string, Action][]> {
  const where = { siteId: site.id };
  const policy = await database.retention.findUnique({ where });
  if (!policy) return [];
  const isOlder = (month: string, kept: number | null): boolean =>
    kept !== null && month < addMonths(monthAt(now, site), -kept);

  const archives = await database.archive.findMany({ where });
  const withHits = new Set(await monthsWithHits(database, site));

  function actionFor(month: string, archive: Archive | undefined): Action | undefined {
    if (archive && isPending(archive)) return undefined;
    if (isOlder(month, policy?.deleteAfterMonths ?? null)) return 'DELETING';
    // Somebody asked for a restored month, so it stays until it is archived by hand.
    const isWanted = archive?.state === 'RESTORING' || archive?.state === 'RESTORED';
    const isDue = withHits.has(month) && isOlder(month, policy?.archiveAfterMonths ?? null);
    return isDue && !isWanted ? 'ARCHIVING' : undefined;
  }

  return [...new Set([...withHits, ...archives.map(({ month }) => month)])].flatMap((month) => {
    const archive = archives.find((each) => each.month === month);
    const action = actionFor(month, archive);
    return action ? [[month, action] as [string, Action]] : [];
  });
}
