import { randomUUID } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import type pg from 'pg';
import { Refusal } from '../../shared/errors.ts';
import { createTurns, takenOver, type Lease, type Leases } from '../cluster.ts';
import { rowsOf } from './connections.ts';

/** The database's clock, so that the nodes' clocks need not agree. */
const NOW = '(extract(epoch FROM clock_timestamp()) * 1000)::bigint';

/** A node may take back its own lease, which an outage kept it from releasing. */
const TAKE = `
  INSERT INTO "Lease" (name, holder, token, "expiresAt") VALUES ($1, $2, 1, ${NOW} + $3)
  ON CONFLICT (name) DO UPDATE
  SET holder = $2, token = "Lease".token + 1, "expiresAt" = excluded."expiresAt"
  WHERE "Lease"."expiresAt" <= ${NOW} OR "Lease".holder = $2
  RETURNING token`;

const EXTEND = `
  UPDATE "Lease" SET "expiresAt" = ${NOW} + $3 WHERE name = $1 AND token = $2 RETURNING token`;

const POLL = 25;
const RENEWALS_PER_LEASE = 4;
/** Long enough to outlast the lease of a node that has died. */
const LEASES_TO_WAIT = 4;

/** Each taking raises the lease's token, and every later step names the token that it got. */
export function createLeases(pool: pg.Pool, leaseTime: number): Leases {
  const holder = randomUUID();
  const inTurn = createTurns();

  async function attempt<Result>(
    name: string,
    work: (lease: Lease) => Promise<Result>,
  ): Promise<{ result: Result } | undefined> {
    let safeUntil = performance.now() + leaseTime;
    const [taken] = await rowsOf<{ token: number }>(pool, TAKE, [name, holder, leaseTime]);
    if (!taken) return undefined;
    const { token } = taken;
    const extend = async (time: number): Promise<boolean> =>
      (await rowsOf(pool, EXTEND, [name, token, time])).length > 0;

    async function renew(): Promise<boolean> {
      const askedAt = performance.now();
      try {
        const isOurs = await extend(leaseTime);
        safeUntil = isOurs ? askedAt + leaseTime : -Infinity;
        return isOurs;
      } catch {
        return performance.now() < safeUntil;
      }
    }

    const isHeld = async (): Promise<boolean> =>
      safeUntil - performance.now() > leaseTime / 2 || renew();

    const fence: Lease['fence'] = async (transaction) => {
      const { count } = await transaction.lease.updateMany({
        where: { name, token },
        data: { token },
      });
      if (count === 0) throw takenOver();
    };

    let renewal: Promise<boolean> | undefined;
    const renewing = setInterval(() => {
      renewal ??= renew().finally(() => (renewal = undefined));
    }, leaseTime / RENEWALS_PER_LEASE);
    try {
      return { result: await work({ isHeld, fence }) };
    } finally {
      clearInterval(renewing);
      await renewal;
      // If this fails, the lease runs out by itself.
      await extend(0).catch(() => false);
    }
  }

  return {
    tryHold: (name, work) => inTurn(name, async () => (await attempt(name, work))?.result),

    hold: (name, work) =>
      inTurn(name, async () => {
        const deadline = performance.now() + LEASES_TO_WAIT * leaseTime;
        for (; performance.now() < deadline; await setTimeout(POLL)) {
          const done = await attempt(name, work);
          if (done) return done.result;
        }
        throw new Refusal('UNAVAILABLE', 'Another node is still busy with this. Try again.');
      }),
  };
}
