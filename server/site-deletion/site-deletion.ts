import { once } from 'node:events';
import pLimit from 'p-limit';
import type { Access } from '../access/access.ts';
import type { Site } from '../record/record.ts';
import { HOUR, MINUTE, type Clock } from '../shared/clock.ts';
import { badInput } from '../shared/errors.ts';
import type { Logger } from '../shared/logger.ts';
import { repeat, type Repeating } from '../shared/timers.ts';
import { normaliseDomain } from '../sites/site-input.ts';
import type { Sites } from '../sites/sites.ts';
import { sweepSite, type SweepDependencies } from './sweep.ts';

export interface SiteDeletion {
  /** The site is gone at once. Its rows and files are swept away in the background. */
  delete(domain: string, confirmation: string): Promise<Site>;
  /** Makes the sweeps that are due, unless another node is at it. */
  sweepDue(): Promise<void>;
  /** Keeps looking for sweeps that a crash, a failure or another node has left. */
  resume(): void;
  /** Leaves a sweep that is under way to the next start. */
  close(): Promise<void>;
}

interface Dependencies extends SweepDependencies {
  sites: Sites;
  access: Access;
  clock: Clock;
  logger: Logger;
}

/** Requests and reports that were under way can write after the first sweep, but not this long. */
const SECOND_SWEEP = HOUR;

export function createSiteDeletion(dependencies: Dependencies): SiteDeletion {
  const { database, cluster, sites, access, clock, logger } = dependencies;
  const closing = new AbortController();
  const closed = once(closing.signal, 'abort');
  const queue = pLimit(1);
  let looking: Repeating | undefined;

  const findDue = () =>
    database.deletedSite.findMany({
      where: { OR: [{ isSwept: false }, { dueAt: { lte: new Date(clock.now()) } }] },
      orderBy: { id: 'asc' },
    });

  async function sweepAll(): Promise<void> {
    for (const { id, isSwept } of await findDue()) {
      await sweepSite(dependencies, id, { isFirst: !isSwept, signal: closing.signal, closed });
      const data = { isSwept: true, dueAt: new Date(clock.now() + SECOND_SWEEP) };
      if (isSwept) await database.deletedSite.deleteMany({ where: { id } });
      else await database.deletedSite.updateMany({ where: { id }, data });
    }
  }

  const sweepDue = (): Promise<void> =>
    queue(async () => {
      if (closing.signal.aborted || (await findDue()).length === 0) return;
      await cluster.leases.tryHold('deleted sites', sweepAll).catch((error: unknown) => {
        if (!closing.signal.aborted) throw error;
      });
    });

  return {
    sweepDue,

    async delete(domain, confirmation) {
      await cluster.signals.catchUp();
      const site = await sites.require(domain);
      if (normaliseDomain(confirmation) !== site.domain) {
        throw badInput(`confirmation: Give the site's domain, ${site.domain}.`, ['confirmation']);
      }
      await access.announced(sites.remove(site));
      sweepDue().catch((error: unknown) =>
        logger.error({ err: error, siteId: site.id }, 'A deleted site was not swept yet'),
      );
      return site;
    },

    resume() {
      looking ??= repeat(MINUTE, logger, sweepDue);
    },

    async close() {
      closing.abort();
      await looking?.stop();
      await queue(() => undefined);
    },
  };
}
