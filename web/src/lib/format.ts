// Every format follows the browser's locale.
import type { DateRange, Interval } from '$lib/generated/graphql';

export const locale = navigator.language;

const number = (options: Intl.NumberFormatOptions = {}) =>
  new Intl.NumberFormat(locale, options).format;
const unit = (name: string) => number({ style: 'unit', unit: name, unitDisplay: 'narrow' });

const compact = number({ notation: 'compact', maximumSignificantDigits: 3 });
const wholePercent = number({ style: 'percent' });
const finePercent = number({ style: 'percent', maximumFractionDigits: 1 });
const [hours, minutes, seconds] = [unit('hour'), unit('minute'), unit('second')];

export const formatCount = number();

/** Such as "1 product" or "1,200 products". */
export const counted = (count: number, noun: string): string =>
  `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;

/** Exact while it fits a narrow column. */
export const formatShortCount = (count: number) =>
  count < 100_000 ? formatCount(count) : compact(count);

export const formatPercent = (percent: number) =>
  (percent < 100 ? finePercent : wholePercent)(percent / 100);

const moneyFormats = new Map<string, ReturnType<typeof moneyFormatsOf>>();

function moneyFormatsOf(currency: string) {
  const money = (options?: Intl.NumberFormatOptions) =>
    number({ style: 'currency', currency, ...options });
  return {
    exact: money(),
    small: money({ trailingZeroDisplay: 'stripIfInteger' }),
    whole: money({ maximumFractionDigits: 0 }),
    compact: money({ notation: 'compact', maximumSignificantDigits: 3 }),
  };
}

/** `exact` has the currency's own decimals. `short` drops digits as the amount grows. */
export function formatMoney(
  amount: number | string,
  currency: string,
  style: 'exact' | 'short' = 'exact',
): string {
  const formats = moneyFormats.get(currency) ?? moneyFormatsOf(currency);
  moneyFormats.set(currency, formats);
  const value = Number(amount);
  if (style === 'exact') return formats.exact(value);
  if (Math.abs(value) < 1000) return formats.small(value);
  return Math.abs(value) < 100_000 ? formats.whole(value) : formats.compact(value);
}

export function formatDuration(milliseconds: number): string {
  const total = Math.round(milliseconds / 1000);
  const [h, m, s] = [Math.floor(total / 3600), Math.floor(total / 60) % 60, total % 60];
  if (h) return m ? `${hours(h)} ${minutes(m)}` : hours(h);
  if (m) return s ? `${minutes(m)} ${seconds(s)}` : minutes(m);
  return seconds(s);
}

export const formatWait = (milliseconds: number): string =>
  milliseconds < 1000
    ? unit('millisecond')(milliseconds)
    : seconds(Math.round(milliseconds / 10) / 100);

const days = new Intl.DateTimeFormat(locale, { dateStyle: 'medium', timeZone: 'UTC' });

export const formatRange = ({ from, to }: DateRange) =>
  days.formatRange(new Date(from), new Date(to));

const bucketStyles = {
  HOUR: {
    axis: { hour: 'numeric' },
    full: { month: 'short', day: 'numeric', hour: 'numeric', minute: '2-digit' },
  },
  DAY: {
    axis: { month: 'short', day: 'numeric' },
    full: { weekday: 'short', month: 'short', day: 'numeric' },
  },
  WEEK: {
    axis: { month: 'short', day: 'numeric' },
    full: { month: 'short', day: 'numeric', year: 'numeric' },
  },
  MONTH: {
    axis: { month: 'short', year: 'numeric' },
    full: { month: 'long', year: 'numeric' },
  },
} satisfies Record<Interval, Record<string, Intl.DateTimeFormatOptions>>;

/** Names buckets by their start on the site's clock. */
export function bucketFormat(interval: Interval, style: 'axis' | 'full', timeZone: string) {
  const { format } = new Intl.DateTimeFormat(locale, {
    ...bucketStyles[interval][style],
    timeZone,
  });
  const prefix = interval === 'WEEK' && style === 'full' ? 'Week of ' : '';
  return (start: string) => prefix + format(new Date(start));
}
