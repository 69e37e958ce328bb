import { z } from 'zod';
import type { Database, Site } from '../record/record.ts';
import { findLatestSession } from '../record/visitors.ts';
import { readAddress } from '../shared/address.ts';
import type { Clock } from '../shared/clock.ts';
import { badInput } from '../shared/errors.ts';
import { validate } from '../shared/validate.ts';
import { checkTime, type Enrich } from './enricher.ts';

/** Whom a server speaks of: a cookie, or what a cookieless visitor is known by. */
export interface Who {
  visitor?: string | null;
  ip?: string | null;
  userAgent?: string | null;
  at?: Date | null;
}

/** The key that the visitor's hits have at that time. Refuses input that names nobody. */
export type Identify = (site: Site, who: Who) => Promise<string>;

export interface IdentifyDependencies {
  enrich: Enrich;
  database: Database;
  clock: Clock;
}

const traits = z.object({
  ip: z
    .string('Give it with userAgent')
    .transform(readAddress)
    .pipe(z.string('Must be an IPv4 or IPv6 address')),
  userAgent: z.string('Give it with ip'),
});

export const whoDescriptions = {
  visitor: 'The cookie `footfall_uid`, which `footfall.visitor()` returns.',
  ip: "In place of `visitor`, with `userAgent`: a cookieless visitor's address. Never stored.",
  userAgent: "In place of `visitor`, with `ip`: their browser's header. Never stored.",
};

export function createIdentify({ enrich, database, clock }: IdentifyDependencies): Identify {
  return async (site, who) => {
    if (who.visitor != null) return who.visitor;
    if (who.ip == null && who.userAgent == null) {
      throw badInput('visitor: Give a visitor, or an ip and a userAgent', ['visitor']);
    }
    const { ip, userAgent } = validate(traits, who);
    const at = who.at?.getTime() ?? clock.now();
    checkTime(at, clock);
    const { visitor, adjacentVisitor } = await enrich.hashVisitor(site, { at, ip, userAgent });
    if (!adjacentVisitor) return visitor;

    // Just after midnight, their latest hit may still be under yesterday's hash.
    const hasSession = async (key: string): Promise<boolean> =>
      (await findLatestSession(database, site.id, key, new Date(at))) !== null;
    return !(await hasSession(visitor)) && (await hasSession(adjacentVisitor))
      ? adjacentVisitor
      : visitor;
  };
}
