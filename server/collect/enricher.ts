import type { IncomingHttpHeaders } from 'node:http';
import type { Site } from '../record/record.ts';
import type { Clock } from '../shared/clock.ts';
import type { Config } from '../shared/config.ts';
import { badInput } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';
import type { Arrival, ArrivedEvent, Vitals } from '../shared/traffic.ts';
import type { Cookieless } from './cookieless.ts';
import type { DropReason } from './drops.ts';
import { createAgentReader } from './enrich/agent.ts';
import { readUrl } from './enrich/page-url.ts';
import { openPlaceReader } from './enrich/place.ts';
import { readReferrer } from './enrich/referrer.ts';
import { rulesOf } from './site-rules.ts';

/** A hit as its source knows it, whether that is a browser, a server or a log. */
export interface RawHit {
  key: string;
  at: number;
  url: URL;
  /** Null when the source cannot know it. */
  timeOnPage: number | null;
  /** Without it, the visitor is the day's hash of `ip` and `userAgent`. */
  visitor?: string | null;
  /** As `readAddress` spells it. */
  ip?: string;
  userAgent?: string | null;
  referrer?: string | null;
  pageId?: string | null;
  pageType?: string | null;
  touch?: boolean | null;
  events?: ArrivedEvent[];
  vitals?: Vitals;
  /** Goals that the source says were completed. Only those that it may complete are kept. */
  goalIds?: number[] | null;
  /** The browser's own, for privacy signals and a CDN's location. */
  headers?: IncomingHttpHeaders;
}

export type Outcome = Arrival | DropReason;

export interface Enrich {
  /** Derives what is stored from a hit, or says why it is not counted. Refuses an impossible time. */
  (site: Site, hit: RawHit): Promise<Outcome>;
  /** The visitor that a hit without a cookie gets. */
  hashVisitor(
    site: Site,
    hit: Pick<RawHit, 'at' | 'ip' | 'userAgent'>,
  ): ReturnType<Cookieless['identify']>;
}

export type MatchGoals = (
  siteId: number,
  arrival: Arrival,
  claimedIds?: number[],
) => Promise<Pick<Arrival, 'goalIds' | 'landingGoalIds'>>;

export const EARLIEST = Date.UTC(1995, 0, 1);

export function checkTime(at: number, clock: Clock, field = 'at'): void {
  if (at < EARLIEST) throw badInput(`${field}: The time is before 1995.`, field.split('.'));
  if (at > clock.now() + limits.clockSkew) {
    throw badInput(`${field}: The time is in the future.`, field.split('.'));
  }
}

export async function openEnricher(
  config: Config,
  cookieless: Cookieless,
  matchGoals: MatchGoals,
  clock: Clock,
): Promise<Enrich> {
  const readAgent = createAgentReader();
  const readPlace = await openPlaceReader({
    mmdbPath: config.geoFile,
    trustCdnHeaders: config.trustGeoHeaders,
  });

  const hashVisitor: Enrich['hashVisitor'] = (site, { at, ip, userAgent }) =>
    cookieless.identify(at, [site.domain, ip ?? '', userAgent ?? '']);

  async function enrich(site: Site, hit: RawHit): Promise<Outcome> {
    const { key, at, timeOnPage, ip, headers, events, vitals } = hit;
    checkTime(at, clock);
    const rules = rulesOf(site);
    const userAgent = hit.userAgent ?? '';

    const agent = readAgent(userAgent, { touch: hit.touch ?? false });
    if (agent === 'bot') return 'BOT';
    if (site.respectDoNotTrack && headers?.dnt === '1') return 'DO_NOT_TRACK';
    if (site.respectGlobalPrivacyControl && headers?.['sec-gpc'] === '1') {
      return 'GLOBAL_PRIVACY_CONTROL';
    }
    if (ip && rules.isBlocked(ip)) return 'BLOCKED_IP';
    const { host, path, query, fragment, utm } = readUrl(hit.url, site);
    if (!rules.isOwnHost(host)) return 'FOREIGN_HOST';
    if (rules.isExcluded(path)) return 'EXCLUDED_PATH';
    const referrer = readReferrer(hit.referrer ?? undefined, rules.isOwnHost);
    if (referrer.spam) return 'REFERRER_SPAM';

    const { visitor, adjacentVisitor } = hit.visitor
      ? { visitor: hit.visitor, adjacentVisitor: undefined }
      : await hashVisitor(site, hit);
    const { source, medium, campaign, term, content } = utm;
    const arrival: Arrival = {
      key,
      visitor,
      adjacentVisitor,
      at,
      timeOnPage,
      page: { host, path, outsideId: hit.pageId ?? '', type: hit.pageType ?? '' },
      origin: { referrer: referrer.host, source, medium, campaign, term, content },
      agent,
      place: readPlace(ip, headers),
      query,
      fragment,
      events,
      vitals,
    };
    return Object.assign(arrival, await matchGoals(site.id, arrival, hit.goalIds ?? undefined));
  }

  return Object.assign(enrich, { hashVisitor });
}
