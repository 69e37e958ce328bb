import ipaddr from 'ipaddr.js';
import type { Charge, Tallies } from '../record/cluster.ts';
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

/** One IPv6 subscriber holds a whole /64. */
function networkOf(address: string): string {
  if (!ipaddr.isValid(address)) return address;
  const parsed = ipaddr.process(address);
  return parsed instanceof ipaddr.IPv6 ? parsed.parts.slice(0, 4).join(':') : parsed.toString();
}

export function createThrottle(
  tallies: Tallies,
  clock: Clock,
  failures = 'failed sign-ins',
): Throttle {
  async function charge(who: string, most: number): Promise<[string, Charge]> {
    const now = clock.now();
    // Hashed, so that a key's size does not depend on the input.
    const key = hashToken(`${failures} ${who}`);
    const made = await tallies.charge(key, { most, now, window: limits.signInWindow });
    if (!made.isRefused) return [key, made];
    const minutes = Math.ceil((made.endsAt - now) / MINUTE);
    const wait = minutes <= 1 ? 'a minute' : `${minutes} minutes`;
    throw limitExceeded(`Too many ${failures}. Try again in ${wait}.`);
  }

  return {
    async guard({ account, address }, check) {
      // Charged up front and refunded, or guesses sent together would all be let through.
      const charged = [await charge(`account ${account}`, limits.signInFailuresPerAccount)];
      let failed = false;
      try {
        if (address) {
          const network = `address ${networkOf(address)}`;
          charged.push(await charge(network, limits.signInFailuresPerAddress));
        }
        const result = await check();
        failed = result === undefined;
        return result;
      } finally {
        for (const [key, made] of failed ? [] : charged) await tallies.refund(key, made);
      }
    },
  };
}
