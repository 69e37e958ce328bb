import type { DateRange, MarketplaceReportInput } from '$lib/generated/graphql';
import { countDays, readRange, type RangeChoice } from '$lib/range/range';
import { now, parseDate, today as todayIn, type CalendarDate } from '@internationalized/date';
import type { Store } from './api';
import type { Granularity } from './figures';

export const choices = {
  view: [
    { value: 'table', label: 'Table' },
    { value: 'chart', label: 'Chart' },
    { value: 'data', label: 'Data' },
  ],
  granularity: [
    { value: 'DAILY', label: 'Daily' },
    { value: 'WEEKLY', label: 'Weekly' },
    { value: 'MONTHLY', label: 'Monthly' },
    { value: 'QUARTERLY', label: 'Quarterly' },
    { value: 'YEARLY', label: 'Yearly' },
  ],
  grouping: [
    { value: 'ASIN', label: 'By ASIN' },
    { value: 'PARENT', label: 'By parent' },
  ],
  window: [
    { value: '1', label: '1 day' },
    { value: '7', label: '7 days' },
    { value: '14', label: '14 days' },
  ],
  zone: [
    { value: 'UTC', label: 'UTC' },
    { value: 'MARKETPLACE', label: "The marketplace's" },
  ],
} as const;

/** The parameters that "Reset filters" clears. */
export const filterNames =
  'range from to granularity product grouping promo window zone previous pin'.split(' ');

/** The page as its URL describes it. */
export interface Settings {
  view: (typeof choices.view)[number]['value'];
  store: Store;
  today: CalendarDate;
  choice: RangeChoice;
  input: MarketplaceReportInput & { products: string[] };
  withPrevious: boolean;
  isPinned: boolean;
  /** What the URL asks for in vain. */
  problems: string[];
}

const DEFAULT_DAYS = 90;

/** The latest days that have data, since files come late. */
function latestRange(
  { firstDay, lastDay, timezone }: Store,
  inUtc: boolean,
): DateRange | undefined {
  if (!firstDay || !lastDay) return undefined;
  // The marketplace's first or last day reaches into one more day of UTC.
  const offset = inUtc ? now(timezone).offset : 0;
  const first = parseDate(firstDay).subtract({ days: offset > 0 ? 1 : 0 });
  const to = parseDate(lastDay).add({ days: offset < 0 ? 1 : 0 });
  const from = to.subtract({ days: DEFAULT_DAYS - 1 });
  return { from: (from.compare(first) > 0 ? from : first).toString(), to: to.toString() };
}

function fittingGranularity(range: DateRange): Granularity {
  const days = countDays(range);
  return days <= 14 ? 'DAILY' : days <= 92 ? 'WEEKLY' : 'MONTHLY';
}

export function readSettings(params: URLSearchParams, stores: Store[]): Settings {
  const problems: string[] = [];
  function pick<Choice extends { value: string }>(name: string, offered: readonly Choice[]) {
    const asked = params.get(name);
    const found = offered.find(({ value }) => value.toLowerCase() === asked?.toLowerCase());
    if (asked !== null && !found) {
      problems.push(`This link has the ${name} “${asked}”, which does not exist. It is left out.`);
    }
    return found;
  }

  const store =
    pick(
      'marketplace',
      stores.map((each) => ({ ...each, value: each.marketplace })),
    ) ??
    stores.find(({ lastDay }) => lastDay) ??
    stores[0];
  if (!store) throw new Error('The server lists no marketplace.');

  const zone = pick('zone', choices.zone)?.value ?? 'UTC';
  const today = todayIn(zone === 'UTC' ? 'UTC' : store.timezone);
  const isRangeGiven = ['range', 'from', 'to'].some((name) => params.has(name));
  const latest = isRangeGiven ? undefined : latestRange(store, zone === 'UTC');
  const asked: RangeChoice = latest ? { range: latest } : readRange(params, today);
  if (asked.invalid)
    problems.push('The date range in this link is not valid, so this is the default one.');

  const untilToday = (day: string) => (day > today.toString() ? today.toString() : day);
  const range = { from: untilToday(asked.range.from), to: untilToday(asked.range.to) };
  if (isRangeGiven && range.to !== asked.range.to) {
    problems.push('A report cannot reach into the future, so this one ends today.');
  }

  return {
    view: pick('view', choices.view)?.value ?? 'table',
    store,
    today,
    choice: { ...asked, range },
    input: {
      marketplace: store.marketplace,
      range,
      granularity: pick('granularity', choices.granularity)?.value ?? fittingGranularity(range),
      products: params.getAll('product'),
      grouping: pick('grouping', choices.grouping)?.value ?? 'ASIN',
      promoInAdSpend: params.get('promo') === 'on',
      attributionWindow: Number(pick('window', choices.window)?.value ?? 7),
      zone,
    },
    withPrevious: params.get('previous') === 'on',
    isPinned: params.get('pin') !== 'off',
    problems,
  };
}
