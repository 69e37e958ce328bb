import { DAY, HOUR } from '../shared/clock.ts';
import { seeded } from './random.ts';

/** From Sunday on. The mean is 1. */
const weekdays = [0.92, 1.12, 1.13, 1.08, 1.03, 0.93, 0.79];
const BUSIEST_HOUR = 17;

/**
 * How busy the hour that starts `at` is, with a mean of about 1 from `start` to `end`. Traffic grows
 * over that span and levels off after it, so a demo that runs for years stays small.
 */
export function busyness(at: number, { start, end }: { start: number; end: number }): number {
  const growth = 1 + 0.45 * Math.tanh((2 * at - start - end) / (end - start));
  const daily = 1 + 0.65 * Math.cos((2 * Math.PI * (at - BUSIEST_HOUR * HOUR)) / DAY);
  const weekly = weekdays[new Date(at).getUTCDay()] ?? 1;
  const luck = seeded(Math.floor(at / DAY));
  const ofTheDay = luck() < 0.04 ? 1.6 : 0.875 + 0.2 * luck();
  return growth * daily * weekly * ofTheDay;
}
