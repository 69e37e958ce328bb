import type { RawHit } from '../collect/enricher.ts';
import { HOUR, MINUTE, SECOND } from '../shared/clock.ts';
import type { ArrivedEvent, Vitals } from '../shared/traffic.ts';
import { nextType, readingTime, type PageType, type ShopPage } from './pages.ts';
import type { Visitor } from './people.ts';
import { around, below, idAt, zipf, type Random } from './random.ts';
import type { Source } from './sources.ts';

export interface Pageview {
  id: string;
  at: number;
  timeOnPage: number;
  page: ShopPage;
  query?: string;
}

export interface Visit {
  id: string;
  visitor: Visitor;
  isReturning: boolean;
  source: Source;
  startedAt: number;
  endedAt: number;
  pageviews: Pageview[];
}

export const LONGEST_VISIT = HOUR;
const LONGEST_READ = 10 * MINUTE;
const GLANCES = 0.24;

const listing = zipf(['sort=price', 'page=2', 'sort=newest', 'colour=green', 'colour=sand']);

/** Follows links from the landing page until the visitor leaves. */
export function browse(
  random: Random,
  pageOf: (type: PageType, random: Random) => ShopPage,
  source: Source,
  startedAt: number,
): Pick<Visit, 'pageviews' | 'endedAt'> {
  const isGlance = random() < GLANCES;
  const pageviews: Pageview[] = [];
  let type: PageType | undefined = source.landing;
  let { query } = source;
  let [at, endedAt] = [startedAt, startedAt];

  while (type && at + LONGEST_READ < startedAt + LONGEST_VISIT) {
    const timeOnPage = isGlance
      ? below(random, 5 * SECOND)
      : Math.min(Math.round(around(random, readingTime[type])), LONGEST_READ);
    pageviews.push({ id: idAt(random, at), at, timeOnPage, page: pageOf(type, random), query });
    endedAt = at + timeOnPage;
    at = endedAt + Math.round(around(random, 2 * SECOND));
    type = isGlance ? undefined : nextType[type](random);
    query = type === 'shop' && random() < 0.3 ? listing(random) : undefined;
  }
  return { pageviews, endedAt };
}

/** What the visitor's browser has reported by `now`. */
export function hitsOf(
  domain: string,
  { visitor, source, pageviews }: Visit,
  now: number,
  extrasOf?: (pageview: Pageview) => {
    events: ArrivedEvent[];
    goalIds?: number[];
    vitals?: Vitals;
  },
): RawHit[] {
  return pageviews
    .filter(({ at }) => at < now)
    .map((pageview, index) => {
      const { id, at, timeOnPage, page, query } = pageview;
      const extras = extrasOf?.(pageview);
      return {
        key: id,
        at,
        url: new URL(`https://${domain}${page.path}${query ? `?${query}` : ''}`),
        timeOnPage: Math.min(timeOnPage, now - at),
        visitor: visitor.id,
        ip: visitor.ip,
        userAgent: visitor.userAgent,
        referrer: index === 0 ? source.referrer : `https://${domain}/`,
        pageId: page.id,
        pageType: page.type,
        events: extras?.events.filter((event) => event.at <= now),
        goalIds: at + timeOnPage <= now ? extras?.goalIds : undefined,
        vitals: at + timeOnPage <= now ? extras?.vitals : undefined,
      };
    });
}
