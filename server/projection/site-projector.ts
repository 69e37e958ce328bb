import { setImmediate, setTimeout as sleep } from 'node:timers/promises';
import type { Lease, Leases } from '../record/cluster.ts';
import { countInbox } from '../record/inbox.ts';
import { dropBacklog, hasSite } from '../record/site-rows.ts';
import { SECOND } from '../shared/clock.ts';
import type { Logger } from '../shared/logger.ts';
import { copyChanges, type Stores } from './copy-changes.ts';
import { fenced } from './fenced.ts';
import { fileOldest } from './file-inbox.ts';

/** While no report waits, hits gather for this long, because ClickHouse prefers few inserts. */
const GATHER = SECOND;
const RETRY = 2 * SECOND;
const HITS_PER_ROUND = 20_000;
/** How long a round lasts that finds another node at work, so that whoever waits does not spin. */
const LOOK_AGAIN = 25;

export const projectorLease = (siteId: number): string => `projector ${siteId}`;

/** Consumes a site's inbox in rounds, each under a lease, and rests when there is nothing to do. */
export class SiteProjector {
  readonly #stores: Stores;
  readonly #leases: Leases;
  readonly #siteId: number;
  readonly #logger: Logger;
  #timer: NodeJS.Timeout | undefined;
  #running: Promise<void> | undefined;
  /** How soon after the running round another is wanted. */
  #nextDelay = Infinity;
  #waiting: ((succeeded: boolean) => void)[] = [];
  #closed = false;

  constructor(stores: Stores, leases: Leases, siteId: number, logger: Logger) {
    this.#stores = stores;
    this.#leases = leases;
    this.#siteId = siteId;
    this.#logger = logger;
  }

  wake(): void {
    this.#schedule(GATHER);
  }

  /** Starts a round unless one runs, and says when it has ended whether it went well. */
  round(): Promise<boolean> {
    if (this.#closed) return Promise.resolve(false);
    this.#schedule(0);
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#timer);
    await this.#running;
  }

  #schedule(delay: number): void {
    if (this.#closed || delay === Infinity) return;
    if (this.#running) {
      this.#nextDelay = Math.min(this.#nextDelay, delay);
    } else if (delay === 0) {
      clearTimeout(this.#timer);
      this.#timer = undefined;
      this.#running = this.#run();
    } else {
      this.#timer ??= setTimeout(() => this.#schedule(0), delay);
    }
  }

  async #run(): Promise<void> {
    await setImmediate();
    this.#nextDelay = Infinity;
    let succeeded = true;
    try {
      const name = projectorLease(this.#siteId);
      const hasMore = await this.#leases.tryHold(name, (lease) => this.#work(lease));
      if (hasMore) this.#nextDelay = 0;
      if (hasMore === undefined) await sleep(LOOK_AGAIN);
    } catch (error) {
      this.#logger.error({ err: error, siteId: this.#siteId }, 'Reports are falling behind');
      succeeded = false;
      this.#nextDelay = RETRY;
    }
    this.#running = undefined;
    for (const resolve of this.#waiting.splice(0)) resolve(succeeded);
    this.#schedule(this.#nextDelay);
  }

  /** Says whether it left work undone. */
  async #work(lease: Lease): Promise<boolean> {
    const { database } = this.#stores;
    if (!(await hasSite(database, this.#siteId))) return dropBacklog(database, this.#siteId);
    const hits = Math.min(await countInbox(database, this.#siteId), HITS_PER_ROUND);
    await fileOldest(database, this.#siteId, hits);
    const stores = fenced(this.#stores, this.#siteId, lease);
    return (await copyChanges(stores, this.#siteId, lease)) || hits === HITS_PER_ROUND;
  }
}
