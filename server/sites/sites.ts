import { LRUCache } from 'lru-cache';
import type { z } from 'zod';
import {
  accessTo,
  denial,
  may,
  ownsInstallation,
  type Caller,
  type Permission,
} from '../api/caller.ts';
import type { Cluster } from '../record/cluster.ts';
import { isUniqueViolation, type Database, type Site } from '../record/record.ts';
import { SECOND, type Clock } from '../shared/clock.ts';
import { badInput } from '../shared/errors.ts';
import { validate } from '../shared/validate.ts';
import { newSite, normaliseDomain, siteSettings } from './site-input.ts';

export interface Sites {
  /** Cached briefly, so another process's change of settings shows within seconds. */
  find(domain: string): Promise<Site | undefined>;
  /** Waits until this node knows the settings, goals and live hits that others have acknowledged. */
  findLatest(domain: string): Promise<Site | undefined>;
  /** The site, or a refusal that says that there is none. */
  require(domain: string): Promise<Site>;
  /** The site, if the caller has the permission on it. Only an owner learns that it is missing. */
  authorise(caller: Caller, domain: string, permission: Permission): Promise<Site>;
  create(input: z.input<typeof newSite>): Promise<Site>;
  update(site: Site, settings: z.input<typeof siteSettings>): Promise<Site>;
  /** Takes its keys, links and settings along, and leaves a `DeletedSite` for the rest. */
  remove(site: Site): Promise<void>;
}

interface Dependencies {
  database: Database;
  cluster: Cluster;
  clock: Clock;
}

const noSuchSite = (domain: string): Error => badInput(`There is no site "${domain}".`, ['site']);

export function createSites({ database, cluster, clock }: Dependencies): Sites {
  const cache = new LRUCache<string, Site>({ max: 10_000, ttl: 5 * SECOND });
  let changes = 0;

  function forget(): void {
    changes += 1;
    cache.clear();
  }
  const tellOthers = cluster.signals.topic<null>('sites', { heard: forget, missed: forget });

  async function find(name: string): Promise<Site | undefined> {
    // Only domains are keys: a name can be a URL of any length, in endless spellings.
    const domain = cache.has(name) ? name : normaliseDomain(name);
    if (!domain) return undefined;
    const cached = cache.get(domain);
    if (cached) return cached;
    const before = changes;
    const site = await database.site.findUnique({ where: { domain } });
    if (!site) return undefined;
    if (changes === before) cache.set(domain, site);
    return site;
  }

  async function findLatest(domain: string): Promise<Site | undefined> {
    await cluster.signals.catchUp();
    return find(domain);
  }

  async function require(domain: string): Promise<Site> {
    const site = await find(domain);
    if (!site) throw noSuchSite(domain);
    return site;
  }

  return {
    find,
    findLatest,
    require,

    async authorise(caller, domain, permission) {
      const site = await findLatest(domain);
      if (!site && ownsInstallation(caller)) throw noSuchSite(domain);
      if (site && may(caller, site.id, permission)) return site;
      const role = site && accessTo(caller, site.id)?.role;
      throw denial(caller, `this on the site "${domain}"${role ? ` with the role ${role}` : ''}`);
    },

    async create(input) {
      const site = validate(newSite, input);
      const lists = { hosts: [], blockedIpRanges: [], excludedPaths: [] };
      try {
        return await database.site.create({
          data: { ...site, ...lists, createdAt: new Date(clock.now()) },
        });
      } catch (error) {
        if (!isUniqueViolation(error)) throw error;
        throw badInput(`The site "${site.domain}" already exists.`, ['domain']);
      }
    },

    async update({ id, currency }, settings) {
      const data = validate(siteSettings, settings);
      const changesCurrency = (data.currency ?? currency) !== currency;
      if (changesCurrency && (await database.order.findFirst({ where: { siteId: id } }))) {
        throw badInput(`currency: The site's orders have their rates in ${currency}.`, [
          'currency',
        ]);
      }
      const site = await database.site.update({ where: { id }, data });
      forget();
      await tellOthers(null);
      return site;
    },

    async remove({ id, domain }) {
      await database.$transaction(async (transaction) => {
        const { count } = await transaction.site.deleteMany({ where: { id } });
        if (count === 0) throw noSuchSite(domain);
        await transaction.deletedSite.create({ data: { id, dueAt: new Date(clock.now()) } });
      });
      forget();
      await tellOthers(null);
    },
  };
}

/** One of a site's JSON lists, which only `siteSettings` writes. */
export const stringList = (list: Site['hosts']): string[] => (list ?? []) as string[];
