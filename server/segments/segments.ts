import { z } from 'zod';
import { may } from '../api/caller.ts';
import type { Database, Prisma, Segment } from '../record/record.ts';
import { badInput, forbidden, limitExceeded } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';
import { rowId } from '../shared/row-id.ts';
import { displayName, validate } from '../shared/validate.ts';
import type { Catalogue } from '../stats/catalogue.ts';
import { compileFilter } from '../stats/filter.ts';
import type { Asker, StatsFilter } from '../stats/report.ts';

export interface SegmentInput {
  name: string;
  filter: StatsFilter;
  isShared?: boolean | null;
}

export interface Segments {
  /** The site's shared ones and the caller's own, without those that the caller may not apply. */
  list(asker: Asker): Promise<Segment[]>;
  create(asker: Asker, input: SegmentInput): Promise<Segment>;
  /** One that the caller may change. */
  find(asker: Asker, id: string): Promise<Segment>;
  update(asker: Asker, segment: Segment, input: SegmentInput): Promise<Segment>;
  delete(asker: Asker, id: string): Promise<Segment>;
}

const named = z.object({ name: displayName });

const visibleTo = ({ caller, site }: Asker): Prisma.SegmentWhereInput => ({
  siteId: site.id,
  OR: [{ userId: null }, ...(caller.kind === 'user' ? [{ userId: caller.userId }] : [])],
});

/** The user that a segment belongs to, or null for the site. */
function holderOf({ caller, site }: Asker, isShared: boolean): number | null {
  if (isShared && may(caller, site.id, 'manage')) return null;
  if (isShared) throw forbidden('Only an admin may change the shared segments.');
  if (caller.kind === 'user') return caller.userId;
  throw forbidden('Only a signed-in person has segments of their own.');
}

export function createSegments(database: Database, catalogue: Catalogue): Segments {
  async function check(asker: Asker, input: SegmentInput, id = 0) {
    const userId = holderOf(asker, input.isShared ?? false);
    const { name } = validate(named, input);
    if (Buffer.byteLength(JSON.stringify(input.filter)) > limits.segmentFilterLength) {
      throw limitExceeded(`filter: It is over ${limits.segmentFilterLength} bytes as JSON.`, [
        'filter',
      ]);
    }
    await compileFilter({ ...asker, filter: input.filter }, catalogue);

    const others = await database.segment.findMany({
      where: { siteId: asker.site.id, userId, id: { not: id } },
      select: { name: true },
    });
    if (others.some((other) => other.name === name)) {
      throw badInput(`name: There is a segment "${name}" already.`, ['name']);
    }
    if (others.length >= limits.segments) {
      throw limitExceeded(`There are ${limits.segments} segments already. Delete one first.`);
    }
    return { name, userId, filter: input.filter as Prisma.InputJsonObject };
  }

  async function find(asker: Asker, id: string): Promise<Segment> {
    const segment = await database.segment.findFirst({
      where: { ...visibleTo(asker), id: rowId(id) },
    });
    if (!segment) throw badInput('id: There is no such segment.', ['id']);
    holderOf(asker, segment.userId === null);
    return segment;
  }

  const mayApply = (asker: Asker, { filter, userId }: Segment): Promise<boolean> =>
    compileFilter({ ...asker, filter: filter as StatsFilter }, catalogue).then(
      () => true,
      // One that has gone stale stays listed for whoever can delete it. Its rest is unchecked.
      (error: { code?: string }) =>
        error.code !== 'FORBIDDEN' &&
        (userId !== null || may(asker.caller, asker.site.id, 'manage')),
    );

  return {
    async list(asker) {
      const all = await database.segment.findMany({
        where: visibleTo(asker),
        orderBy: [{ name: 'asc' }, { id: 'asc' }],
      });
      const allowed = await Promise.all(all.map((segment) => mayApply(asker, segment)));
      return all.filter((_, index) => allowed[index]);
    },

    create: async (asker, input) =>
      database.segment.create({ data: { ...(await check(asker, input)), siteId: asker.site.id } }),

    find,

    update: async (asker, { id }, input) =>
      database.segment.update({ where: { id }, data: await check(asker, input, id) }),

    delete: async (asker, id) =>
      database.segment.delete({ where: { id: (await find(asker, id)).id } }),
  };
}
