import { createHmac, randomBytes } from 'node:crypto';
import { eraseDeletedRows } from '../record/erase.ts';
import type { Database, Salt } from '../record/record.ts';
import { DAY, HOUR, type Clock } from '../shared/clock.ts';
import type { Arrival } from '../shared/traffic.ts';

/** This near to midnight, a hit is also hashed for the day next door, so its session can go on. */
const OVERLAP = 4 * HOUR;

export interface Cookieless {
  identify(at: number, traits: string[]): Promise<Pick<Arrival, 'visitor' | 'adjacentVisitor'>>;
  destroyExpiredSalts(): Promise<void>;
}

export const keyedHash = (key: string, parts: string[]): string =>
  createHmac('sha256', key).update(parts.join('\0')).digest('base64url').slice(0, 16);

/** Tells visitors apart by a hash under a salt that belongs to one UTC day. */
export function createCookieless(database: Database, clock: Clock): Cookieless {
  const salts = new Map<number, Promise<Salt>>();
  let tracesRemain = false;

  async function loadSalt(day: number): Promise<Salt> {
    const lastUse = (day + 1) * DAY + OVERLAP;
    // Hits of a past day get a fresh salt, which lasts long enough to send them all.
    const expiresAt = new Date(lastUse > clock.now() ? lastUse : clock.now() + DAY);
    const create = { day, value: randomBytes(32).toString('base64url'), expiresAt };
    try {
      return await database.salt.upsert({ where: { day }, create, update: { day } });
    } catch (error) {
      salts.delete(day);
      throw error;
    }
  }

  async function hash(day: number, traits: string[]): Promise<string> {
    const salt = salts.get(day) ?? loadSalt(day);
    salts.set(day, salt);
    return keyedHash((await salt).value, traits);
  }

  return {
    async identify(at, traits) {
      const day = Math.floor(at / DAY);
      const visitor = await hash(day, traits);
      const adjacentDay = [at - OVERLAP, at + OVERLAP]
        .map((instant) => Math.floor(instant / DAY))
        .find((other) => other !== day);
      if (adjacentDay === undefined) return { visitor };
      return { visitor, adjacentVisitor: await hash(adjacentDay, traits) };
    },

    async destroyExpiredSalts() {
      const where = { expiresAt: { lte: new Date(clock.now()) } };
      const { count } = await database.salt.deleteMany({ where });
      salts.clear();
      if (count > 0) tracesRemain = true;
      if (tracesRemain) tracesRemain = !(await eraseDeletedRows(database));
    },
  };
}
