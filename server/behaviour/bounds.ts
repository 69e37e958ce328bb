import { badInput, limitExceeded } from '../shared/errors.ts';

/** Refuses a whole-number argument that is not from 1 to `most`. */
export function checkBounds(name: string, value: number, most: number): void {
  if (value < 1) throw badInput(`${name}: It must be at least 1.`, [name]);
  if (value > most)
    throw limitExceeded(`${name}: It is ${value}, and can be at most ${most}.`, [name]);
}
