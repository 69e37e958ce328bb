import { setImmediate } from 'node:timers/promises';
import { appendToInbox, countInbox } from '../record/inbox.ts';
import type { Database, Site } from '../record/record.ts';
import { SECOND, type Clock } from '../shared/clock.ts';
import { Refusal } from '../shared/errors.ts';
import type { Limits } from '../shared/limits.ts';
import { groupBy } from '../shared/objects.ts';
import type { Arrival } from '../shared/traffic.ts';
import type { Outcome } from './enricher.ts';

export interface Inbox {
  /** Resolves once the arrivals and the counts of dropped hits are on disk. */
  append(site: Site, outcomes: Outcome[]): Promise<void>;
  /** Calls `listener` after each commit, once for each site in it, and waits. It must not fail. */
  onAppended(listener: (siteId: number, arrivals: Arrival[]) => unknown): void;
}

interface Entry {
  siteId: number;
  outcomes: Outcome[];
}

const overloaded = (): Refusal =>
  new Refusal('UNAVAILABLE', 'Footfall cannot keep up. Send these hits again shortly.');

/** Whatever arrives while one commit runs shares the next, and with it one flush to disk. */
export function createInbox(database: Database, clock: Clock, limits: Limits): Inbox {
  const listeners: Parameters<Inbox['onAppended']>[0][] = [];
  const backlogs = new Map<number, { hits: number; countedAt: number }>();
  let uncommitted = 0;
  let gathering: { entries: Entry[]; committed: Promise<void> } | undefined;
  let previous: Promise<unknown> = Promise.resolve();

  async function commit(entries: Entry[]): Promise<void> {
    await previous;
    await setImmediate();
    gathering = undefined;

    const batches = [...groupBy(entries, (entry) => entry.siteId)].map(([siteId, ofSite]) => {
      const outcomes = ofSite.flatMap((entry) => entry.outcomes);
      return {
        siteId,
        arrivals: outcomes.filter((outcome) => typeof outcome !== 'string'),
        drops: outcomes.filter((outcome) => typeof outcome === 'string'),
      };
    });
    await appendToInbox(database, batches, clock.now());
    await Promise.all(
      batches.flatMap(({ siteId, arrivals }) => listeners.map((tell) => tell(siteId, arrivals))),
    );
  }

  async function isFarBehind(siteId: number): Promise<boolean> {
    const backlog = backlogs.get(siteId) ?? { hits: 0, countedAt: -Infinity };
    if (performance.now() - backlog.countedAt > SECOND) {
      backlogs.set(siteId, Object.assign(backlog, { countedAt: performance.now() }));
      backlog.hits = await countInbox(database, siteId);
    }
    return backlog.hits > limits.backlogHits;
  }

  return {
    onAppended: (listener) => void listeners.push(listener),

    async append({ id: siteId }, outcomes) {
      if (outcomes.length === 0) return;
      if (await isFarBehind(siteId)) throw overloaded();
      if (uncommitted + outcomes.length > limits.uncommittedHits) throw overloaded();

      if (!gathering) {
        const entries: Entry[] = [];
        gathering = { entries, committed: commit(entries) };
        previous = gathering.committed.catch(() => undefined);
      }
      gathering.entries.push({ siteId, outcomes });
      uncommitted += outcomes.length;
      try {
        await gathering.committed;
      } finally {
        uncommitted -= outcomes.length;
      }
    },
  };
}
