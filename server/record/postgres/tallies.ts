import type pg from 'pg';
import type { Tallies } from '../cluster.ts';
import { rowsOf } from './connections.ts';

const IS_OVER = '(tally."endsAt" <= $3 OR tally.failures = 0)';

const CHARGE = `
  INSERT INTO "FailureTally" AS tally (key, failures, "endsAt") VALUES ($1, 1, $2)
  ON CONFLICT (key) DO UPDATE
  SET failures = CASE WHEN ${IS_OVER} THEN 1 ELSE tally.failures + 1 END,
      "endsAt" = CASE WHEN ${IS_OVER} THEN $2 ELSE tally."endsAt" END
  WHERE ${IS_OVER} OR tally.failures < $4
  RETURNING "endsAt"`;

const READ = 'SELECT "endsAt" FROM "FailureTally" WHERE key = $1';
const REFUND = 'UPDATE "FailureTally" SET failures = failures - 1 WHERE key = $1 AND "endsAt" = $2';
const FORGET = 'DELETE FROM "FailureTally" WHERE "endsAt" <= $1';

export const createTallies = (pool: pg.Pool): Tallies => ({
  async charge(key, { most, now, window }) {
    type Row = { endsAt: number };
    const [charged] = await rowsOf<Row>(pool, CHARGE, [key, now + window, now, most]);
    if (charged) return { ...charged, isRefused: false };
    const [full] = await rowsOf<Row>(pool, READ, [key]);
    return { endsAt: full?.endsAt ?? now, isRefused: true };
  },
  refund: async (key, { endsAt }) => void (await rowsOf(pool, REFUND, [key, endsAt])),
  forgetEnded: async (now) => void (await rowsOf(pool, FORGET, [now])),
});
