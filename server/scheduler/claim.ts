import type { Database, Job, Prisma } from '../record/record.ts';
import { MINUTE, type Clock } from '../shared/clock.ts';
import { messageOf } from '../shared/errors.ts';
import type { Logger } from '../shared/logger.ts';
import { repeat } from '../shared/timers.ts';

/** A job whose node has died is due again after this long. */
const USUAL_LEASE = 10 * MINUTE;

export interface Claim {
  release(dueAt: number, failure?: { error: unknown }): Promise<void>;
}

/**
 * Moves `dueAt` on by a lease, which is renewed until the release. Each write names the value that
 * it replaces, so one node wins, and one that has lost its lease can change nothing.
 */
export async function claim(
  { name, siteId, dueAt, failures }: Job,
  { database, clock, logger }: { database: Database; clock: Clock; logger: Logger },
  lease = USUAL_LEASE,
): Promise<Claim | undefined> {
  let held = dueAt;
  async function move(to: number, data: Prisma.JobUpdateManyMutationInput = {}): Promise<boolean> {
    const { count } = await database.job.updateMany({
      where: { name, siteId, dueAt: held },
      data: { ...data, dueAt: new Date(to) },
    });
    if (count > 0) held = new Date(to);
    return count > 0;
  }

  if (!(await move(clock.now() + lease, { lastRunAt: new Date(clock.now()) }))) return undefined;
  const renewal = repeat(lease / 10, logger, async () => {
    if (held.getTime() - clock.now() < lease / 2) await move(clock.now() + lease);
  });

  return {
    async release(next, failure) {
      await renewal.stop();
      await move(next, {
        failures: failure ? failures + 1 : 0,
        lastError: failure ? messageOf(failure.error) : null,
      });
    },
  };
}
