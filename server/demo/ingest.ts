import type { Enrich, Outcome, RawHit } from '../collect/enricher.ts';
import type { Inbox } from '../collect/inbox.ts';
import type { Site } from '../record/record.ts';
import { chunks } from '../shared/objects.ts';

const HITS_PER_COMMIT = 5000;

/** Sends made-up hits down the path that real ones take. */
export async function ingest(
  { enrich, inbox }: { enrich: Enrich; inbox: Inbox },
  site: Site,
  hits: RawHit[],
): Promise<void> {
  for (const some of chunks(hits, HITS_PER_COMMIT)) {
    const outcomes: Outcome[] = [];
    for (const hit of some) outcomes.push(await enrich(site, hit));
    await inbox.append(site, outcomes);
  }
}
