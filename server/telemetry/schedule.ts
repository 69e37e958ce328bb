import { randomInt } from 'node:crypto';
import { HOUR } from '../shared/clock.ts';

/** Spreads installations over the month, so that a receiver does not hear from all at once. */
export const drawOffsetHours = (): number => randomInt(24, 720 + 1);

/** The times on either side of `now` that lie `offsetHours` after the start of a month in UTC. */
export function monthlyTimes(now: number, offsetHours: number): { latest: number; next: number } {
  const offset = offsetHours * HOUR;
  const shifted = new Date(now - offset);
  const [year, month] = [shifted.getUTCFullYear(), shifted.getUTCMonth()];
  return { latest: Date.UTC(year, month) + offset, next: Date.UTC(year, month + 1) + offset };
}
