import { readConditions, toFilter, type Condition } from '$lib/filters/conditions';
import type { DateRange, Interval, Role, StatsFilter } from '$lib/generated/graphql';
import { readComparison, type Comparison } from '$lib/range/comparison';
import { readInterval } from '$lib/range/intervals';
import { readRange, type RangeChoice } from '$lib/range/range';
import { today as todayIn, type CalendarDate } from '@internationalized/date';
import { allowed, fromLink, underFilter, type Catalogue, type MetricEntry } from './catalogue';

/** What a share link lets its reader do. The server enforces it; pages only leave out the rest. */
export interface ShareLimits {
  range: DateRange;
  canChangeDate: boolean;
  canFilter: boolean;
  showsToday: boolean;
}

export interface ViewedSite {
  domain: string;
  timezone: string;
  currency: string;
  role: Role;
  /** Null until its first visit. A share link does not tell. */
  firstHitAt?: string | null;
  /** Set when it is seen through a share link. */
  share?: ShareLimits;
}

/** What every report on a page is about. Reports pass it on whole, as their variables. */
export type Scope = { domain: string; range: DateRange; filter: StatsFilter };

/** A page of reports as its URL describes it, cut down to what the caller may use. */
export interface View {
  site: ViewedSite;
  catalogue: Catalogue;
  params: URLSearchParams;
  today: CalendarDate;
  choice: RangeChoice;
  conditions: Condition[];
  scope: Scope;
  comparison: Comparison;
  interval: Interval;
  charted: MetricEntry | undefined;
  /** What the URL asks for in vain. */
  problems: string[];
}

export function readView(site: ViewedSite, whole: Catalogue, params: URLSearchParams): View {
  const problems: string[] = [];
  // Read with the URL, so that a tab left open overnight moves on at its next change.
  const today = todayIn(site.timezone);
  const { share } = site;
  const dates = share?.canChangeDate === false ? new URLSearchParams() : params;
  const namesRange = ['range', 'from', 'to'].some((name) => dates.has(name));
  const choice: RangeChoice =
    share && !namesRange ? { range: share.range } : readRange(dates, today);
  if (choice.invalid) {
    problems.push('The date range in this link is not valid, so this is the default one.');
  }
  const conditions = readConditions(params, whole, problems);
  const filter = toFilter(conditions);
  const catalogue = underFilter(whole, filter);
  const comparison = readComparison(dates, problems);
  const [charted = allowed(catalogue.metrics)[0]] = fromLink(
    catalogue.metrics,
    params.getAll('metric'),
    'metric',
    problems,
  );
  return {
    site,
    catalogue,
    params,
    today,
    choice,
    conditions,
    scope: { domain: site.domain, range: choice.range, filter },
    comparison,
    interval: readInterval(params, choice.range, problems),
    charted,
    problems,
  };
}
