// Days and times as Amazon and spreadsheets spell them.
import { DAY, HOUR, MINUTE, SECOND } from '../../shared/clock.ts';
import { plain } from './header.ts';

export type Order = 'dayFirst' | 'monthFirst';

/** The first and last day, each as its midnight in UTC. They differ for a whole month. */
export type Span = [first: number, last: number];

let monthNames: [name: string, month: number][] | undefined;

function allMonthNames(): [string, number][] {
  const names = ['en', 'de', 'fr', 'es', 'it', 'nl', 'pt', 'sv', 'pl', 'tr'].flatMap((locale) => {
    const format = new Intl.DateTimeFormat(locale, { month: 'long', timeZone: 'UTC' });
    return Array.from({ length: 12 }, (_, index): [string, number] => [
      plain(format.format(Date.UTC(2000, index))),
      index + 1,
    ]);
  });
  return [...names, ['mrt', 3], ['mrz', 3]];
}

/** By its number, its name, or any start of its name that fits one month only. */
function monthOf(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  monthNames ??= allMonthNames();
  const start = plain(text);
  const fits = monthNames.filter(([name]) => name.startsWith(start)).map(([, month]) => month);
  return start.length >= 3 && new Set(fits).size === 1 ? (fits[0] ?? NaN) : NaN;
}

function spanOf(yearText: string, monthText: string, dayText?: string): Span | undefined {
  const year = Number(yearText) + (yearText.length === 2 ? 2000 : 0);
  const month = monthOf(monthText);
  if (!(year >= 1990 && year < 2100 && month >= 1 && month <= 12)) return undefined;
  const end = Date.UTC(year, month, 0);
  if (dayText === undefined) return [Date.UTC(year, month - 1), end];
  const day = Date.UTC(year, month - 1, Number(dayText));
  return Number(dayText) >= 1 && day <= end ? [day, day] : undefined;
}

const eitherOrder = /^(\d{1,2})[/-](\d{1,2})[/-](?:\d{4}|\d{2})(?!\d)/;

/** For a date like 01/02/2024: the order that it proves, or `unknown`. Otherwise nothing. */
export function orderOf(text: string): Order | 'unknown' | undefined {
  const match = eitherOrder.exec(text);
  if (!match) return undefined;
  if (Number(match[1]) > 12) return 'dayFirst';
  return Number(match[2]) > 12 ? 'monthFirst' : 'unknown';
}

const SERIAL_OF_1970 = 25_569;

export function parseSpan(text: string, order: Order): Span | undefined {
  if (/^[3-6]\d{4}(?:[.,]\d+)?$/.test(text)) {
    const day = (parseInt(text) - SERIAL_OF_1970) * DAY;
    return [day, day];
  }
  if (/^\d{8}$/.test(text)) return spanOf(text.slice(0, 4), text.slice(4, 6), text.slice(6));

  const parts = text
    .replace(/(?<=\d)(?:st|nd|rd|th|er)\b| de /g, ' ')
    .split(/[\s,./年月日-]+/)
    .filter(Boolean);
  const [a = '', b = '', c] = parts;
  if (parts.length < 2 || parts.length > 3) return undefined;
  if (/^\d{4}$/.test(a)) return spanOf(a, b, c);
  // Excel turns 04/2023 into Apr-23.
  if (c === undefined) return /^\d{4}$/.test(b) || /^\D/.test(a) ? spanOf(b, a) : undefined;
  const isMonthFirst = /^\D/.test(a) || (order === 'monthFirst' && eitherOrder.test(text));
  return isMonthFirst ? spanOf(c, a, b) : spanOf(c, b, a);
}

const zoneHours = new Map(
  Object.entries({
    '-8': 'PST',
    '-7': 'PDT MST',
    '-6': 'MDT CST',
    '-5': 'CDT EST',
    '-4': 'EDT',
    '-3': 'BRT',
    0: 'Z UTC GMT',
    1: 'BST CET MEZ MET',
    2: 'CEST MESZ MEST',
    8: 'SGT AWST',
    9: 'JST',
    10: 'AEST',
    11: 'AEDT',
  }).flatMap(([hours, names]) => names.split(' ').map((name) => [name, Number(hours)])),
);

/** Milliseconds ahead of UTC, or NaN. */
export function parseOffset(zone: string): number {
  const hours = zoneHours.get(zone.toUpperCase());
  if (hours !== undefined) return hours * HOUR;
  const match = /^(?:GMT|UTC)?([-+−])(0?\d|1[0-4])(?::?([0-5]\d))?$/i.exec(zone);
  if (!match) return NaN;
  return (match[1] === '+' ? 1 : -1) * (Number(match[2]) * HOUR + Number(match[3] ?? 0) * MINUTE);
}

const clock =
  /[\sT](\d{1,2}):([0-5]\d)(?::([0-5]\d)(?:[.,]\d+)?)?\s*(?:([ap])\.?\s?m\.?)?\s*(\S*)$/i;

/** `time` is in milliseconds since midnight, and NaN for an hour that no day has. */
export function splitTime(text: string): { date: string; time?: number; zone: string } {
  const match = clock.exec(text);
  if (!match) return { date: text, zone: '' };
  const [, hours, minutes, seconds = 0, half, zone = ''] = match;
  let hour = Number(hours);
  if (hour > (half ? 12 : 23)) hour = NaN;
  if (half) hour = (hour % 12) + (half === 'p' || half === 'P' ? 12 : 0);
  const time = hour * HOUR + Number(minutes) * MINUTE + Number(seconds) * SECOND;
  return { date: text.slice(0, match.index), time, zone };
}
