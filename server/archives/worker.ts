import { setImmediate } from 'node:timers/promises';
import pLimit from 'p-limit';
import { fileAcknowledged } from '../projection/file-inbox.ts';
import type { Projector } from '../projection/projector.ts';
import { takenOver, type Cluster, type Lease } from '../record/cluster.ts';
import { isRecordUnreachable } from '../record/location.ts';
import type { Archive, ArchiveState, Database, Site } from '../record/record.ts';
import { refuseDeleted } from '../record/site-rows.ts';
import type { Clock } from '../shared/clock.ts';
import { messageOf, Refusal } from '../shared/errors.ts';
import type { Limits } from '../shared/limits.ts';
import type { Logger } from '../shared/logger.ts';
import { archiveMonth } from './archive-month.ts';
import { deleteMonth } from './delete-month.ts';
import { restoreMonth } from './restore-month.ts';
import type { Shelf } from './shelf.ts';

const steps = { ARCHIVING: archiveMonth, RESTORING: restoreMonth, DELETING: deleteMonth };

export type Action = keyof typeof steps;

const actions = Object.keys(steps) as Action[];
const isAction = (state: ArchiveState): state is Action => state in steps;

export const isPending = ({ state, error }: Archive): boolean => isAction(state) && error === null;

const LEASE = 'archives';

export interface WorkerDependencies {
  database: Database;
  cluster: Cluster;
  projector: Projector;
  clock: Clock;
  limits: Limits;
  logger: Logger;
}

export interface Worker {
  /** Works through the months that wait, one after another, in the background. */
  wake(): void;
  /** Wakes it now and, where another node may die over a month, again and again. */
  resume(): void;
  /** Runs `work` between two months, with the files to itself. */
  inTurn<Result>(work: () => Promise<Result>): Promise<Result>;
  /** Leaves a month that is under way to the next start. */
  close(): Promise<void>;
}

export function createWorker(dependencies: WorkerDependencies, shelf: Shelf): Worker {
  const { database, cluster, projector, clock, logger } = dependencies;
  const queue = pLimit(1);
  const closing = new AbortController();
  let isWoken = false;
  let looking: NodeJS.Timeout | undefined;

  const inTurn: Worker['inTurn'] = (work) =>
    queue(() =>
      cluster.leases.hold(LEASE, async () => {
        await shelf.settleDrafts();
        return work();
      }),
    );

  async function run(action: Action, archive: Archive, site: Site, lease: Lease): Promise<void> {
    const where = { id: archive.id };
    let shown = 0;
    try {
      await shelf.settleDrafts();
      await steps[action]({
        database,
        clock,
        shelf,
        site,
        archive,
        fileInbox: () => fileAcknowledged(database, site.id),
        async advance(progress) {
          if (!(await lease.isHeld())) throw takenOver();
          await refuseDeleted(database, site.id);
          if (Math.abs(progress - shown) >= 0.01) {
            await database.archive.update({ where, data: { progress: (shown = progress) } });
          }
          await setImmediate();
          closing.signal.throwIfAborted();
        },
      });
    } catch (error) {
      // The month stays pending, so that it is taken up again.
      if (closing.signal.aborted || isRecordUnreachable(error) || !(await lease.isHeld())) return;
      if (!(error instanceof Refusal)) logger.error({ err: error, ...where }, 'An archive failed');
      await database.archive.updateMany({ where, data: { error: messageOf(error) } });
    }
    projector.wake(site.id);
  }

  const findNext = () =>
    database.archive.findFirst({
      where: { state: { in: actions }, error: null },
      orderBy: [{ month: 'asc' }, { id: 'asc' }],
    });

  async function runNext(): Promise<void> {
    isWoken = false;
    if (closing.signal.aborted || !(await findNext())) return;
    await cluster.leases.tryHold(LEASE, async (lease) => {
      const archive = await findNext();
      if (!archive || !isAction(archive.state)) return;
      const site = await database.site.findUnique({ where: { id: archive.siteId } });
      const data = { error: 'The site was deleted.' };
      if (site) await run(archive.state, archive, site, lease);
      else await database.archive.updateMany({ where: { id: archive.id }, data });
      wake();
    });
  }

  function wake(): void {
    if (isWoken || closing.signal.aborted) return;
    isWoken = true;
    queue(runNext).catch((error: unknown) => logger.error({ err: error }, 'An archive failed'));
  }

  return {
    wake,
    inTurn,
    resume() {
      wake();
      if (cluster.isShared) looking ??= setInterval(wake, dependencies.limits.leaseTime);
    },
    async close() {
      clearInterval(looking);
      closing.abort();
      await queue(() => undefined);
    },
  };
}
