import ipaddr from 'ipaddr.js';
import { LRUCache } from 'lru-cache';
import { MINUTE, type Clock } from '../shared/clock.ts';
import { limitExceeded } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';
import { hashToken } from './tokens.ts';

export interface Throttle {
  /** Runs `check` unless the account or the address has failed too often. No result is a failure. */
  guard<Result>(
    who: { account: string; address: string | undefined },
    check: () => Promise<Result | undefined>,
  ): Promise<Result | undefined>;
}

interface Tally {
  failures: number;
  endsAt: number;
}

/** A tally lasts only if a password was hashed for it, and far fewer hashes fit in one window. */
const MOST_TALLIES = 50_000;

/** One IPv6 subscriber holds a whole /64. */
function networkOf(address: string): string {
  if (!ipaddr.isValid(address)) return address;
  const parsed = ipaddr.process(address);
  return parsed instanceof ipaddr.IPv6 ? parsed.parts.slice(0, 4).join(':') : parsed.toString();
}

export function createThrottle(clock: Clock, failures = 'failed sign-ins'): Throttle {
  const tallies = new LRUCache<string, Tally>({ max: MOST_TALLIES });

  function tallyBelow(key: string, most: number): [string, Tally] {
    const now = clock.now();
    const tally = tallies.get(key);
    if (!tally || tally.endsAt <= now) {
      return [key, { failures: 0, endsAt: now + limits.signInWindow }];
    }
    if (tally.failures < most) return [key, tally];
    const minutes = Math.ceil((tally.endsAt - now) / MINUTE);
    const wait = minutes === 1 ? 'a minute' : `${minutes} minutes`;
    throw limitExceeded(`Too many ${failures}. Try again in ${wait}.`);
  }

  return {
    async guard({ account, address }, check) {
      // Hashed, so that a key's size does not depend on the input.
      const charged = [
        tallyBelow(`account ${hashToken(account)}`, limits.signInFailuresPerAccount),
      ];
      if (address) {
        charged.push(tallyBelow(`address ${networkOf(address)}`, limits.signInFailuresPerAddress));
      }

      // Charged up front and refunded, or guesses sent together would all pass the check above.
      for (const [key, tally] of charged) {
        tally.failures += 1;
        tallies.set(key, tally);
      }
      let failed = false;
      try {
        const result = await check();
        failed = result === undefined;
        return result;
      } finally {
        for (const [key, tally] of failed ? [] : charged) {
          tally.failures -= 1;
          if (tally.failures === 0 && tallies.peek(key) === tally) tallies.delete(key);
        }
      }
    },
  };
}
