import { Temporal } from 'temporal-polyfill';
import type { Caller } from '../api/caller.ts';
import type { ShareTab, ShareTerms } from '../api/share.ts';
import type { ShareLink } from '../record/record.ts';
import { dayAt, periodOf, type DateRange } from '../stats/period.ts';

/** A link without a range opens on this many days up to today, as the dashboard does. */
export const MOVING_DAYS = 30;

/** As much of a link as its terms follow from, stored or not. */
type Settings = Pick<ShareLink, 'id' | 'siteId' | 'canChangeDate' | 'canFilter'> &
  Record<'tabs' | 'range' | 'filter', unknown>;

export const tabsOf = ({ tabs }: Settings): ShareTab[] => tabs as ShareTab[];

export const rangeOf = ({ range }: Settings): DateRange | null => range as DateRange | null;

export const isOpen = ({ revokedAt, expiresAt }: ShareLink, now: number): boolean =>
  !revokedAt && (!expiresAt || now < expiresAt.getTime());

function daysUpTo(to: string): DateRange {
  const from = Temporal.PlainDate.from(to).subtract({ days: MOVING_DAYS - 1 });
  return { from: from.toString(), to };
}

function termsAt(now: number, link: Settings, timezone: string): ShareTerms {
  const { id: linkId, siteId, canChangeDate, canFilter } = link;
  const day = dayAt(now, timezone);
  const range = rangeOf(link) ?? daysUpTo(day);
  const filter = link.filter as ShareTerms['filter'];
  const tabs = tabsOf(link);

  const [held, today] = [periodOf(range, timezone), periodOf({ from: day, to: day }, timezone)];
  const hasToday = canChangeDate || (held.start <= today.start && today.end <= held.end);
  const hasWholeSite = canFilter || Object.keys(filter).length === 0;
  const showsToday = tabs.includes('DASHBOARD') && hasToday && hasWholeSite;
  return { linkId, siteId, tabs, range, canChangeDate, filter, canFilter, showsToday };
}

/** A viewer whose only grant, sales, comes with that tab. */
export function shareCaller(link: Settings & { site: { timezone: string } }, now: number): Caller {
  const terms = termsAt(now, link, link.site.timezone);
  const salesGrant = terms.tabs.includes('SALES');
  return {
    kind: 'share',
    terms,
    sites: new Map([[link.siteId, { role: 'VIEWER', salesGrant, marketplaceGrant: false }]]),
  };
}
