import type { IncomingHttpHeaders } from 'node:http';
import type { Commerce } from '../commerce/commerce.ts';
import type { CartInput } from '../commerce/inputs.ts';
import type { Database, Site } from '../record/record.ts';
import { findSurplusEvents } from '../record/surplus-events.ts';
import { readAddress } from '../shared/address.ts';
import type { Clock } from '../shared/clock.ts';
import { badInput, limitExceeded, Refusal } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';
import { groupBy } from '../shared/objects.ts';
import { validate } from '../shared/validate.ts';
import type { Sites } from '../sites/sites.ts';
import { readBrowserCart } from './browser-cart.ts';
import { tooManyEvents, type DropReason } from './drops.ts';
import { checkTime, type Enrich, type Outcome, type RawHit } from './enricher.ts';
import { browserHit, serverHit } from './hit.ts';
import type { Inbox } from './inbox.ts';

export interface RefusedHit {
  index: number;
  refusal: Refusal;
  /** Whether only a part of it was refused. */
  isKept?: boolean;
}

export interface DroppedHit {
  index: number;
  reason: DropReason;
}

export interface Receipt {
  refused: RefusedHit[];
  dropped: DroppedHit[];
}

export interface Browser {
  ip: string | undefined;
  headers: IncomingHttpHeaders;
}

/** Both calls keep the good hits of a batch, and resolve with the bad ones once those are on disk. */
export interface Collector {
  /** It does not tell what is dropped, which would show a bot how to pass. */
  fromBrowser(hits: unknown[], browser: Browser): Promise<RefusedHit[]>;
  fromServer(site: Site, hits: unknown[]): Promise<Receipt>;
}

interface Dependencies {
  database: Database;
  sites: Sites;
  enrich: Enrich;
  inbox: Inbox;
  commerce: Commerce;
  clock: Clock;
}

interface Kept {
  index: number;
  site: Site;
  outcome: Outcome;
}

type SentHit = RawHit & { cart?: unknown };

type Read = (input: unknown) => Promise<[Site, SentHit]> | [Site, SentHit];

/** A browser sends a whole URL, but a server's own records often keep only the host. */
const BARE_HOST = /^[\w-]+\.[\w.-]+(?::\d+)?(?:[/?#]|$)/;

function refuseGoals({ goalIds }: RawHit, outcome: Outcome): Refusal | undefined {
  if (typeof outcome === 'string') return undefined;
  const id = goalIds?.find((claimed) => !outcome.goalIds?.includes(claimed));
  if (id === undefined) return undefined;
  const message = `goals: ${id} is not an active goal that a browser completes on this page.`;
  return badInput(message, ['goals']);
}

export function createCollector({
  database,
  sites,
  enrich,
  inbox,
  commerce,
  clock,
}: Dependencies): Collector {
  /** A plugin's change can still make a cart invalid. */
  async function recordCart(site: Site, cart: CartInput): Promise<Refusal | undefined> {
    try {
      await commerce.recordCarts(site, [cart]);
      return undefined;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return new Refusal(error.code, `cart.${error.message}`, ['cart', ...(error.field ?? [])]);
    }
  }

  /** Only filing can tell for sure, but a server should hear of what is known by now. */
  async function refuseSurplus(site: Site, kept: Kept[]): Promise<RefusedHit[]> {
    const arrivals = kept.flatMap(({ outcome }) => (typeof outcome === 'string' ? [] : outcome));
    const surplus = await findSurplusEvents(database, site.id, arrivals);
    if (surplus.size === 0) return [];
    return kept.flatMap(({ index, outcome }) =>
      (typeof outcome === 'string' ? [] : (outcome.events ?? [])).flatMap((event, place) =>
        surplus.has(event)
          ? { index, refusal: tooManyEvents(['events', String(place)]), isKept: true }
          : [],
      ),
    );
  }

  async function collect(
    inputs: unknown[],
    limit: number,
    read: Read,
    check?: (kept: Kept[]) => Promise<RefusedHit[]>,
  ): Promise<Receipt> {
    if (inputs.length > limit) {
      throw limitExceeded(`A batch holds at most ${limit} hits, not ${inputs.length}.`);
    }
    const kept: Kept[] = [];
    const carts: { index: number; site: Site; cart: CartInput | Refusal }[] = [];
    const refused: RefusedHit[] = [];
    const dropped: DroppedHit[] = [];
    for (const [index, input] of inputs.entries()) {
      try {
        const [site, hit] = await read(input);
        const outcome = await enrich(site, hit);
        kept.push({ index, site, outcome });
        if (typeof outcome === 'string') dropped.push({ index, reason: outcome });
        const refusal = refuseGoals(hit, outcome);
        if (refusal) refused.push({ index, refusal, isKept: true });
        if (hit.cart != null && typeof outcome !== 'string') {
          carts.push({ index, site, cart: readBrowserCart(hit.cart, outcome, clock.now()) });
        }
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        refused.push({ index, refusal: error });
      }
    }
    if (check) refused.push(...(await check(kept)));
    for (const ofSite of groupBy(kept, ({ site }) => site.id).values()) {
      const outcomes = ofSite.map(({ outcome }) => outcome);
      await inbox.append(ofSite[0].site, outcomes);
    }
    for (const { index, site, cart } of carts) {
      const refusal = cart instanceof Refusal ? cart : await recordCart(site, cart);
      if (refusal) refused.push({ index, refusal, isKept: true });
    }
    return { refused: refused.sort((a, b) => a.index - b.index), dropped };
  }

  async function readBrowserHit(input: unknown, browser: Browser): Promise<[Site, SentHit]> {
    const hit = validate(browserHit, input);
    const site = await sites.require(hit.site);
    const now = clock.now();
    const at = now - (hit.age ?? 0);
    checkTime(at, clock, 'age');
    const events = hit.events?.map(({ id, name, properties, age }) => ({
      key: id,
      at: Math.max(at, now - (age ?? 0)),
      name,
      properties: properties ?? {},
    }));
    return [
      site,
      {
        key: hit.id,
        at,
        url: hit.url,
        referrer: hit.referrer,
        pageId: hit.pageId,
        pageType: hit.pageType,
        touch: hit.touch,
        cart: hit.cart,
        ip: browser.ip,
        headers: browser.headers,
        timeOnPage: hit.timeOnPage ?? 0,
        // A cached script may still send its cookie after the site has gone cookieless.
        visitor: site.cookieless ? undefined : hit.visitor,
        userAgent: browser.headers['user-agent'],
        events,
        vitals: hit.vitals ?? undefined,
        goalIds: hit.goals,
      },
    ];
  }

  function readServerHit(input: unknown): RawHit {
    const hit = validate(serverHit, input);
    const ip = hit.ip ? readAddress(hit.ip) : undefined;
    if (hit.ip && !ip) throw badInput('ip: Must be an IPv4 or IPv6 address', ['ip']);
    if (!hit.visitor && !ip && !hit.userAgent) {
      throw badInput('visitor: Give a visitor, or an ip and a userAgent', ['visitor']);
    }
    const at = hit.at?.getTime() ?? clock.now();
    const referrer = BARE_HOST.test(hit.referrer ?? '') ? `https://${hit.referrer}` : hit.referrer;
    const { id: key, url, visitor, userAgent, pageId, pageType } = hit;
    const timeOnPage = hit.timeOnPage ?? 0;
    const events = hit.events?.map((event, index) => {
      const own = event.at?.getTime() ?? at;
      if (event.at) checkTime(own, clock, `events.${index}.at`);
      const { id: key, name, properties } = event;
      return { key, at: Math.max(at, own), name, properties: properties ?? {} };
    });
    const vitals = hit.vitals ?? undefined;
    return {
      key,
      at,
      url,
      timeOnPage,
      visitor,
      ip,
      userAgent,
      referrer,
      pageId,
      pageType,
      events,
      vitals,
    };
  }

  return {
    async fromBrowser(hits, browser) {
      const read: Read = (hit) => readBrowserHit(hit, browser);
      return (await collect(hits, limits.collectBatchHits, read)).refused;
    },
    fromServer: (site, hits) =>
      collect(
        hits,
        limits.recordBatchHits,
        (hit) => [site, readServerHit(hit)],
        (kept) => refuseSurplus(site, kept),
      ),
  };
}
