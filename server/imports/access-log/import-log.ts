import type { DropReason } from '../../collect/drops.ts';
import type { Outcome, RawHit } from '../../collect/enricher.ts';
import { noteDroppedLines } from '../../record/dropped-lines.ts';
import { findHits } from '../../record/hits.ts';
import type { Site } from '../../record/record.ts';
import { readSecret } from '../../record/secret.ts';
import { Refusal } from '../../shared/errors.ts';
import type { Arrival } from '../../shared/traffic.ts';
import type { Destination } from '../destination.ts';
import { openRepeats } from '../repeats.ts';
import { readLog, type NumberedLine } from './read-log.ts';
import { readPageview } from './read-pageview.ts';
import { Summary } from './summary.ts';

const BATCH_HITS = 1000;

type Pageview = RawHit & { lineNumber: number };

export interface LogImport {
  site: Site;
  path: string;
  onRead: (bytes: number) => void;
}

/** Undefined for a pageview whose time is impossible. */
async function outcomeOf(
  { enrich }: Destination,
  site: Site,
  pageview: Pageview,
  summary: Summary,
): Promise<Outcome | undefined> {
  try {
    const outcome = await enrich(site, pageview);
    // The log has a field for the user agent, and every browser sends one.
    return pageview.userAgent === '' ? 'BOT' : outcome;
  } catch (error) {
    if (!(error instanceof Refusal && error.field?.[0] === 'at')) throw error;
    summary.reject(pageview.lineNumber, 'the time is before 1995 or in the future');
    return undefined;
  }
}

async function store(
  destination: Destination,
  site: Site,
  pageviews: Pageview[],
  summary: Summary,
): Promise<void> {
  const { database, inbox } = destination;
  const keys = pageviews.map(({ key }) => key);
  const known = new Set((await findHits(database, site.id, keys)).map(({ key }) => key));
  summary.known += known.size;

  const arrivals: Arrival[] = [];
  const drops = new Map<string, DropReason>();
  for (const pageview of pageviews.filter(({ key }) => !known.has(key))) {
    const outcome = await outcomeOf(destination, site, pageview, summary);
    if (typeof outcome === 'string') {
      drops.set(pageview.key, outcome);
      summary.skip(outcome);
    } else if (outcome) {
      arrivals.push(outcome);
      if (pageview.userAgent === undefined) summary.hasCommonFormat = true;
    }
  }

  await destination.waitForRoom(site);
  const unseen = await noteDroppedLines(database, site.id, [...drops.keys()]);
  const newDrops = [...drops].filter(([key]) => unseen.has(key)).map(([, reason]) => reason);
  await inbox.append(site, [...arrivals, ...newDrops]);
  summary.imported += arrivals.length;
}

/** Imports one file in batches. After a failure, the batches before it are kept. */
export async function importLog(
  destination: Destination,
  { site, path, onRead }: LogImport,
): Promise<Summary> {
  const secret = await readSecret(destination.database);
  const summary = new Summary();
  const batch: Pageview[] = [];

  function add({ lineNumber, line }: NumberedLine): void {
    const read = line === 'BLANK' || 'problem' in line ? line : readPageview(line, site, secret);
    if (typeof read === 'string') summary.skip(read);
    else if ('problem' in read) summary.reject(lineNumber, read.problem);
    else batch.push({ ...read, lineNumber });
  }

  // Hits of an earlier file, or of an interrupted run, are known only once they are filed.
  await destination.settle(site);
  const repeats = await openRepeats();
  const flush = async (): Promise<void> =>
    store(destination, site, await repeats.number(batch.splice(0)), summary);
  try {
    for await (const lines of readLog(path, onRead)) {
      lines.forEach(add);
      if (batch.length >= BATCH_HITS) await flush();
    }
    await flush();
  } finally {
    repeats.close();
  }
  return summary;
}
