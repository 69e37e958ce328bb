import { setTimeout } from 'node:timers/promises';
import type pg from 'pg';

/** The first halves of Footfall's lock keys, far from those that other programs are likely to use. */
export const advisoryLocks = {
  /** A plain transaction holds it alone, and those of single sites share it. */
  record: 0x4646_0001,
  /** The second half is the site's id. */
  site: 0x4646_0002,
  /** Every running node holds it: shared with a ClickHouse server, alone with embedded columns. */
  columns: 0x4646_0003,
  upgrade: 0x4646_0004,
};

/** PostgreSQL takes a moment to notice that the last holder was killed. */
const TRIES = 10;

/** The lock lasts as long as the connection. */
export async function trySessionLock(
  client: pg.Client,
  key: number,
  mode: 'alone' | 'shared',
): Promise<boolean> {
  const lock = mode === 'shared' ? 'pg_try_advisory_lock_shared' : 'pg_try_advisory_lock';
  for (let tries = 0; tries < TRIES; tries++) {
    const { rows } = await client.query<{ won: boolean }>(`SELECT ${lock}($1, 0) AS won`, [key]);
    if (rows[0]?.won) return true;
    await setTimeout(100);
  }
  return false;
}
