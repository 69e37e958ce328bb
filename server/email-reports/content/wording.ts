import { SECOND } from '../../shared/clock.ts';
import type { Metric } from '../../stats/catalogue.ts';
import type { DateRange, Period } from '../../stats/period.ts';
import type { Value } from '../../stats/report.ts';

const LOCALE = 'en';
const NAME_LENGTH = 80;

const decimal = (value: number, options?: Intl.NumberFormatOptions): string =>
  value.toLocaleString(LOCALE, { maximumFractionDigits: 1, ...options });

function duration(milliseconds: number): string {
  const seconds = Math.round(milliseconds / SECOND);
  return seconds < 60 ? `${seconds}s` : `${Math.floor(seconds / 60)}m ${seconds % 60}s`;
}

export function formatValue(value: Value, unit: Metric['unit'], currency = 'USD'): string {
  if (value === null) return '–';
  if (unit === 'money') return value.toLocaleString(LOCALE, { style: 'currency', currency });
  if (unit === 'milliseconds') return duration(value);
  return decimal(value) + (unit === 'percent' ? '%' : '');
}

export const formatChange = (percent: number): string =>
  `${decimal(percent, { signDisplay: 'exceptZero' })}%`;

export function formatRange({ from, to }: DateRange): string {
  const days = new Intl.DateTimeFormat(LOCALE, { dateStyle: 'medium', timeZone: 'UTC' });
  // Intl puts thin spaces around the dash, which not every mail program has a glyph for.
  return days.formatRange(new Date(from), new Date(to)).replace(/\s/g, ' ');
}

/** Names the hours of a day, or the days of a week or month. */
export function bucketFormat({ days, timezone }: Period): (start: number) => string {
  const style: Intl.DateTimeFormatOptions =
    days === 1
      ? { hour: '2-digit', minute: '2-digit', hourCycle: 'h23' }
      : { weekday: days === 7 ? 'short' : undefined, month: 'short', day: 'numeric' };
  const format = new Intl.DateTimeFormat(LOCALE, { ...style, timeZone: timezone });
  return (start) => format.format(start);
}

/** Visitors choose these words, and must not be able to start a line or turn the text around. */
export const oneLine = (text: string): string =>
  text.replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]+/gu, ' ').trim();

export function shortened(text: string): string {
  const letters = [...oneLine(text)];
  return letters.slice(0, NAME_LENGTH).join('') + (letters.length > NAME_LENGTH ? '…' : '');
}

export function rowName(dimension: string, key: string | null): string {
  if (key === null) return dimension === 'referrer' ? 'Direct or unknown' : 'Unknown';
  if (dimension === 'countryCode' && /^[A-Z]{2}$/.test(key)) {
    return new Intl.DisplayNames(LOCALE, { type: 'region' }).of(key) ?? key;
  }
  return dimension === 'device' ? key.charAt(0).toUpperCase() + key.slice(1) : shortened(key);
}
