import type { Cluster } from '../record/cluster.ts';
import { countInbox, readBacklog, sitesWithBacklog } from '../record/inbox.ts';
import { SECOND } from '../shared/clock.ts';
import { Refusal } from '../shared/errors.ts';
import type { Limits } from '../shared/limits.ts';
import type { Logger } from '../shared/logger.ts';
import { repeat, within } from '../shared/timers.ts';
import type { Stores } from './copy-changes.ts';
import { fileAcknowledged } from './file-inbox.ts';
import { requestRebuild } from './repair.ts';
import { SiteProjector } from './site-projector.ts';

export interface Projector {
  /** Says that the site has new work. */
  wake(siteId: number): void;
  /** Does some of the site's work now, and says whether that went well. */
  round(siteId: number): Promise<boolean>;
  /**
   * Waits until reports hold every write acknowledged so far, unless that would take long.
   * Returns how many hits are then still missing.
   */
  catchUp(siteId: number): Promise<number>;
  /** Gives every hit acknowledged so far its session in the record, or refuses if that takes long. */
  file(siteId: number): Promise<void>;
  /** Has every month of the site rebuilt in the background. Returns how many there are. */
  rebuild(siteId: number): Promise<number>;
  /** False until the rebuilds that were due at start-up have ended. */
  isReady(): Promise<boolean>;
  close(): Promise<void>;
}

export async function startProjector(
  stores: Stores,
  { cluster, logger, limits }: { cluster: Cluster; logger: Logger; limits: Limits },
): Promise<Projector> {
  const { database } = stores;
  const rebuilds = { month: { not: null } };
  const atStart = await database.change.aggregate({ where: rebuilds, _max: { id: true } });

  const projectors = new Map<number, SiteProjector>();
  function projectorOf(siteId: number): SiteProjector {
    const projector =
      projectors.get(siteId) ?? new SiteProjector(stores, cluster.leases, siteId, logger);
    projectors.set(siteId, projector);
    return projector;
  }

  // Another process, such as an import, cannot wake this one, and another node may have died.
  const polling = repeat(SECOND / 2, logger, async () => {
    for (const siteId of await sitesWithBacklog(database)) projectorOf(siteId).wake();
  });

  return {
    wake: (siteId) => projectorOf(siteId).wake(),
    round: (siteId) => projectorOf(siteId).round(),

    async catchUp(siteId) {
      let backlog = await readBacklog(database, siteId);
      const target = backlog?.newest ?? 0;
      const deadline = performance.now() + limits.catchUpTime;
      while (backlog && backlog.oldest <= target) {
        const round = projectorOf(siteId).round();
        const patience = backlog.hits > limits.catchUpHits ? 0 : deadline - performance.now();
        if (patience <= 0 || !(await within(patience, round))) return Math.max(backlog.hits, 1);
        backlog = await readBacklog(database, siteId);
      }
      return 0;
    },

    async file(siteId) {
      const waiting = await countInbox(database, siteId);
      if (waiting > limits.catchUpHits) {
        throw new Refusal(
          'UNAVAILABLE',
          "The site's latest hits are still being filed. Try again.",
        );
      }
      await fileAcknowledged(database, siteId);
      projectorOf(siteId).wake();
    },

    async rebuild(siteId) {
      const months = await requestRebuild(stores, siteId);
      void projectorOf(siteId).round();
      return months;
    },

    async isReady() {
      const { id } = atStart._max;
      return (
        !id || (await database.change.count({ where: { ...rebuilds, id: { lte: id } } })) === 0
      );
    },

    async close() {
      await polling.stop();
      await Promise.all([...projectors.values()].map((projector) => projector.close()));
    },
  };
}
