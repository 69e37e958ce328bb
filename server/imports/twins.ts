import { SECOND } from '../shared/clock.ts';
import { groupBy } from '../shared/objects.ts';
import type { Arrival } from '../shared/traffic.ts';
import type { Job } from './run.ts';

/** Two scripts on one page report within this time of each other. */
const NEAR = 30 * SECOND;
const HITS_PER_READ = 2000;

/**
 * The arrivals, given in the order of time, that the site has from another source: a hit on the
 * same path at nearly the same time. Sites often run two trackers side by side for a while.
 */
export async function findTwins(
  { database, site }: Job,
  mark: string,
  arrivals: Arrival[],
): Promise<Set<Arrival>> {
  const twins = new Set<Arrival>();
  const [first, last] = [arrivals[0], arrivals.at(-1)];
  if (!first || !last) return twins;
  const byPath = groupBy(arrivals, ({ page }) => page.path);
  const at = { gte: new Date(first.at - NEAR), lte: new Date(last.at + NEAR) };

  for (let skip = 0; ; skip += HITS_PER_READ) {
    const hits = await database.hit.findMany({
      where: { siteId: site.id, at, NOT: { key: { startsWith: mark } } },
      select: { at: true, page: { select: { path: true } } },
      orderBy: [{ at: 'asc' }, { id: 'asc' }],
      skip,
      take: HITS_PER_READ,
    });
    for (const hit of hits) {
      for (const arrival of byPath.get(hit.page.path) ?? []) {
        if (Math.abs(arrival.at - hit.at.getTime()) <= NEAR) twins.add(arrival);
      }
    }
    if (hits.length < HITS_PER_READ) return twins;
  }
}
