import { createHash } from 'node:crypto';
import { fitsPathPattern, normalisePath } from '../collect/enrich/page-url.ts';
import type { Site } from '../record/record.ts';
import { memoise } from '../shared/objects.ts';
import { stringList } from '../sites/sites.ts';
import type { Pageview } from './presence.ts';

export interface LiveHit {
  id: string;
  siteId: number;
  visitor: string;
  at: number;
  activeAt: number;
  timeOnPage: number;
  pageUrl: string;
  pageId: string | null;
  referrer: string | null;
  isEntry: boolean;
  isCheckout: boolean;
  isExit: boolean;
}

/** A server chooses its own hit ids, and may have built them from the visitor's. */
const idOf = memoise(({ key }: Pageview) =>
  createHash('sha256').update(key).digest('base64url').slice(0, 16),
);

const checkoutPagesOf = memoise((site: Site) => stringList(site.checkoutPages).map(normalisePath));

/** A visitor with no activity from `liveSince` on has left. */
export function liveHit(pageview: Pageview, site: Site, liveSince: number): LiveHit {
  const { key, at, activeAt, page, visit } = pageview;
  return {
    id: idOf(pageview),
    siteId: site.id,
    visitor: visit.visitor,
    at,
    activeAt,
    timeOnPage: activeAt - at,
    pageUrl: page.path,
    pageId: page.outsideId || null,
    referrer: visit.referrer || null,
    isEntry: key === visit.first.key,
    isCheckout:
      page.type === 'checkout' ||
      checkoutPagesOf(site).some((pattern) => fitsPathPattern(pattern, page.path)),
    isExit: key === visit.last.key && visit.activeAt < liveSince,
  };
}
