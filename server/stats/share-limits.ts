// What a share link takes away from a viewer's reports.
import { isDeepStrictEqual } from 'node:util';
import { termsOf, type Caller } from '../api/caller.ts';
import type { ShareTab } from '../api/share.ts';
import { allOf } from '../columns/sql.ts';
import { forbidden } from '../shared/errors.ts';
import { periodBefore, periodOf, type Period } from './period.ts';
import type { Condition, Scope, StatsFilter } from './report.ts';

const covers = (outer: Period, inner: Period): boolean =>
  outer.start <= inner.start && inner.end <= outer.end;

/** The dimensions and filters that reveal what only some tabs list. Others belong to every tab. */
const subjects: { keys: string[]; tabs: ShareTab[] }[] = [
  { keys: ['pageUrl', 'pageId', 'pageType'], tabs: ['DASHBOARD', 'STATISTICS'] },
  { keys: ['referrer'], tabs: ['DASHBOARD', 'SOURCES'] },
  {
    keys: ['device', 'deviceId', 'browser', 'browserId', 'platform', 'platformId'],
    tabs: ['DASHBOARD', 'STATISTICS', 'SALES'],
  },
];

/** Takes any entry of the catalogue. Only filters have an `input`. */
export function linkAllows(caller: Caller, entry: { key: string }): boolean {
  const terms = termsOf(caller);
  if (!terms) return true;
  if ('input' in entry && !terms.canFilter) return false;
  const subject = subjects.find(({ keys }) => keys.includes(entry.key));
  return subject?.tabs.some((tab) => terms.tabs.includes(tab)) ?? true;
}

export function authorisePeriod({ caller, site, period }: Scope): void {
  const terms = termsOf(caller);
  if (!terms || terms.canChangeDate) return;
  const held = periodOf(terms.range, site.timezone);
  if (covers(held, period) || covers(periodBefore(held), period)) return;
  const { from, to } = terms.range;
  throw forbidden(`This link shows only ${from} to ${to}, and the period before for comparison.`);
}

/** The filter that all of the caller's reports are held to, if any. */
export function lockedFilterOf(caller: Caller): StatsFilter | undefined {
  const terms = termsOf(caller);
  return terms && !terms.canFilter && Object.keys(terms.filter).length > 0
    ? terms.filter
    : undefined;
}

/** A client may send the locked filter back, which changes nothing. */
export function withoutLocked(caller: Caller, filter: StatsFilter): StatsFilter {
  const locked = lockedFilterOf(caller);
  // Through JSON, because GraphQL's input objects may have no prototype.
  return locked && isDeepStrictEqual(JSON.parse(JSON.stringify(filter)), locked) ? {} : filter;
}

/** Joined as SQL, so that no `or`, `not` or denominator can reach the locked part. */
export function heldTo(lock: Condition | undefined, own: Condition): Condition {
  if (!lock) return own;
  return {
    sql: allOf([lock.sql, own.sql]),
    level: (['hit', 'session'] as const).find((level) => [lock.level, own.level].includes(level)),
  };
}
