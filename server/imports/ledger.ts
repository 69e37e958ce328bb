// Each import lists the keys of all its hits, also of those that were there before it. A hit
// stays for as long as one import lists it, in whatever order they are undone.
import { monthAt, spanOfMonth } from '../archives/months.ts';
import type { Database, Prisma } from '../record/record.ts';
import type { Job } from './run.ts';

export interface Span {
  firstAt: Date;
  lastAt: Date;
}

export const keysOf = ({ keys }: { keys: string }): string[] => keys.split(' ');

/** Takes hits in the order of time. A row keeps to one month, so it says which archives matter. */
export async function listHits(
  { database, site, importId }: Pick<Job, 'database' | 'site' | 'importId'>,
  hits: { key: string; at: number }[],
): Promise<void> {
  const [first] = hits;
  if (!first) return;
  const { to } = spanOfMonth(monthAt(first.at, site), site);
  const own = hits.filter(({ at }) => at < to || at === first.at);
  const span = { firstAt: new Date(first.at), lastAt: new Date((own.at(-1) ?? first).at) };
  const data = { importId, ...span, keys: own.map(({ key }) => key).join(' ') };
  await database.importedHits.create({ data, select: { id: true } });
  await listHits({ database, site, importId }, hits.slice(own.length));
}

/** Those of the keys, all from within the span, that one of the imports lists. */
export async function findListed(
  database: Database,
  imports: Prisma.TrafficImportWhereInput,
  { firstAt, lastAt }: Span,
  keys: string[],
): Promise<Set<string>> {
  const wanted = new Set(keys);
  const listed = new Set<string>();
  const batches = await database.importedHits.findMany({
    where: { import: imports, firstAt: { lte: lastAt }, lastAt: { gte: firstAt } },
    select: { id: true },
  });
  for (const where of batches) {
    const batch = await database.importedHits.findUnique({ where });
    for (const key of batch ? keysOf(batch) : []) if (wanted.has(key)) listed.add(key);
  }
  return listed;
}
