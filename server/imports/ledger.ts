// Each import lists the keys of all its hits, also of those that were there before it. A hit
// stays for as long as one import lists it, in whatever order they are undone.
import type { Database, Prisma } from '../record/record.ts';

export interface Span {
  firstAt: Date;
  lastAt: Date;
}

export const keysOf = ({ keys }: { keys: string }): string[] => keys.split(' ');

export async function listHits(
  database: Database,
  importId: number,
  span: Span,
  keys: string[],
): Promise<void> {
  const data = { importId, ...span, keys: keys.join(' ') };
  await database.importedHits.create({ data, select: { id: true } });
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
