import { archivedMonths } from '../archives/months.ts';
import { findHits } from '../record/hits.ts';
import type { Arrival } from '../shared/traffic.ts';
import { dayAt } from '../stats/period.ts';
import { findListed, listHits } from './ledger.ts';
import type { Pageviews } from './pageviews.ts';
import type { Run } from './run.ts';
import { findTwins } from './twins.ts';

const total = (lists: (unknown[] | undefined)[]): number =>
  lists.reduce((sum, list) => sum + (list?.length ?? 0), 0);

/** An archive may hold any of them already, or its twin, and the record cannot tell. */
async function withoutArchived(run: Run, arrivals: Arrival[]): Promise<Arrival[]> {
  const months = await archivedMonths(run.database, run.site);
  return arrivals.filter(({ at }) => {
    if (!months.some(({ from, to }) => from <= at && at < to)) return true;
    run.tally.leaveOut('pageviews of archived months; restore those and import again');
    return false;
  });
}

async function storeBatch(run: Run, mark: string, arrivals: Arrival[]): Promise<void> {
  const { database, site, tally } = run;
  const [first, last] = [arrivals[0], arrivals.at(-1)];
  if (!first || !last) return;
  const span = { firstAt: new Date(first.at), lastAt: new Date(last.at) };
  const keys = arrivals.map(({ key }) => key);

  const stored = new Map((await findHits(database, site.id, keys)).map((hit) => [hit.key, hit]));
  // What a finished import lists and the record lacks was archived or erased, and stays away.
  const listed = await findListed(database, { siteId: site.id, state: 'FINISHED' }, span, keys);
  const isKnown = ({ key }: Arrival): boolean => stored.has(key) || listed.has(key);
  const unknown = await withoutArchived(
    run,
    arrivals.filter((arrival) => !isKnown(arrival)),
  );
  const twins = await findTwins(run, mark, unknown);
  const added = unknown.filter((arrival) => !twins.has(arrival));
  const isAdded = new Set(added);
  const held = arrivals.filter((arrival) => isKnown(arrival) || isAdded.has(arrival));
  // A later export may know more about a hit. The inbox drops what it has already.
  const grown = arrivals.filter(({ key, timeOnPage, events, goalIds }) => {
    const hit = stored.get(key);
    return hit && ((timeOnPage ?? 0) > (hit.timeOnPage ?? 0) || total([events, goalIds]) > 0);
  });

  await run.waitForRoom(site);
  // The list comes first, so that after a crash no hit is there that undoing would miss.
  await listHits(run, held);
  await run.inbox.append(site, [...added, ...grown]);

  tally.added += added.length;
  tally.known += held.length - added.length;
  tally.leaveOut('pageviews that the site has from another source', twins.size);
  tally.extra('custom events', total(held.map(({ events }) => events)));
  tally.extra('goal completions', total(held.map(({ goalIds }) => goalIds)));
  for (const end of [held[0], held.at(-1)]) if (end) tally.cover(dayAt(end.at, site.timezone));
}

/** `goalIds` gives the site's goal for each of the other product's. */
export async function storePageviews(
  run: Run,
  { mark, arrivals }: Pageviews,
  goalIds: ReadonlyMap<number, number> = new Map(),
): Promise<void> {
  // Hits of an earlier import are known only once they are filed.
  await run.settle(run.site);
  let done = 0;
  // Files that overlap give a hit several times in a row. The last copy is the one that counts.
  let waiting: Arrival[] = [];
  for await (const entries of arrivals.scan()) {
    for (const [, arrival] of entries) {
      if (waiting.at(-1)?.key === arrival.key) waiting.pop();
      const own = arrival.goalIds?.flatMap((id) => goalIds.get(id) ?? []);
      waiting.push({ ...arrival, goalIds: own && [...new Set(own)] });
    }
    done += entries.length;
    const ready = done < arrivals.size ? waiting.slice(0, -1) : waiting;
    waiting = waiting.slice(ready.length);
    await storeBatch(run, mark, ready);
    run.advance(done / arrivals.size);
  }
}
