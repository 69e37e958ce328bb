import { keyedHash } from '../collect/cookieless.ts';
import type { Location } from '../collect/enrich/cdn-location.ts';
import { readUrl } from '../collect/enrich/page-url.ts';
import { nowhere, toPlace } from '../collect/enrich/place.ts';
import { readReferrer, type Referrer } from '../collect/enrich/referrer.ts';
import { label } from '../collect/enrich/text.ts';
import { EARLIEST } from '../collect/enricher.ts';
import { rulesOf } from '../collect/site-rules.ts';
import type { Site } from '../record/record.ts';
import { badInput } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';
import type { Agent, Arrival, ArrivedEvent } from '../shared/traffic.ts';
import { agentOf } from './agent-names.ts';
import type { Run } from './run.ts';
import { sortable, type Entry, type Shelf } from './scratch.ts';

/** A pageview as another product stored it. '' stands for unknown. */
export interface Pageview {
  /** The same in every export that holds it. */
  id: string;
  visitor: string;
  at: number;
  timeOnPage: number | null;
  host: string;
  path: string;
  query: string;
  referrer: string;
  agent: Record<keyof Agent, string>;
  location: Location;
  pageId?: string;
  pageType?: string;
  events?: ArrivedEvent[];
  /** By the other product's ids. */
  goalIds?: number[];
}

/** The pageviews of an import, in the order of time. */
export interface Pageviews {
  /** How the keys of this product's hits begin. */
  mark: string;
  arrivals: Shelf<Arrival>;
  add(pageviews: Pageview[]): Promise<void>;
  /** Refuses files that are evidently another site's. */
  check(): void;
}

const NAMED_HOSTS = 5;
const hasScheme = /^[a-z-]+:\/\//i;

/** Takes a URL, or a host with or without a path. */
export const referrerOf = (text: string, site: Site): Referrer =>
  readReferrer(hasScheme.test(text) ? text : `https://${text}`, rulesOf(site).isOwnHost);

function urlOf({ host, path, query }: Pageview, site: Site): URL | null {
  const authority = host.replace(hasScheme, '').replace(/\/.*/s, '') || site.domain;
  // Joined as text, because resolving `//a/b` against the site would take `a` for a host.
  const url = URL.parse(`https://${authority}${path.startsWith('/') ? '' : '/'}${path}`);
  if (url && query) url.search = query;
  return url;
}

export async function openPageviews(run: Run, mark: string): Promise<Pageviews> {
  const { site, tally, clock } = run;
  const rules = rulesOf(site);
  const arrivals = await run.scratch.shelf<Arrival>();
  const foreignHosts = new Set<string>();

  /** Or why it is left out. */
  function arrivalOf(pageview: Pageview): Arrival | string {
    const { at, timeOnPage, events, goalIds } = pageview;
    if (!(at >= EARLIEST && at <= clock.now() + limits.clockSkew)) {
      return 'pageviews before 1995 or in the future';
    }
    const url = urlOf(pageview, site);
    if (!url) return 'pageviews without a valid URL';
    if (url.href.length > limits.urlLength) {
      return `pageviews with a URL over ${limits.urlLength} characters`;
    }
    const { host, path, query, fragment, utm } = readUrl(url, site);
    if (!rules.isOwnHost(host)) {
      if (foreignHosts.size < NAMED_HOSTS) foreignHosts.add(label(host));
      return 'pageviews of other hosts';
    }
    if (rules.isExcluded(path)) return 'pageviews of excluded paths';
    const referrer = referrerOf(pageview.referrer, site);
    if (referrer.spam) return 'pageviews from referrer spam';

    const [outsideId, type] = [label(pageview.pageId ?? ''), label(pageview.pageType ?? '')];
    return {
      key: mark + keyedHash(mark, [pageview.id]),
      visitor: label(pageview.visitor),
      at,
      timeOnPage,
      page: { host, path, outsideId, type },
      origin: { referrer: referrer.host, ...utm },
      agent: agentOf(pageview.agent),
      place: toPlace(pageview.location) ?? nowhere,
      query,
      fragment,
      events,
      goalIds,
    };
  }

  return {
    mark,
    arrivals,

    add: (pageviews) =>
      arrivals.add(
        pageviews.flatMap((pageview): Entry<Arrival>[] => {
          const arrival = arrivalOf(pageview);
          if (typeof arrival !== 'string') return [[sortable(arrival.at) + arrival.key, arrival]];
          tally.leaveOut(arrival);
          return [];
        }),
      ),

    check() {
      if (foreignHosts.size === 0) return;
      const hosts = [...foreignHosts].join(', ');
      const advice = "To import their pageviews, add them to the site's hosts and import again.";
      if (arrivals.size > 0) return tally.note(`The other hosts include ${hosts}. ${advice}`);
      throw badInput(`No pageview is of ${site.domain}. The hosts include ${hosts}. ${advice}`);
    },
  };
}
