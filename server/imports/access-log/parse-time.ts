import { MINUTE } from '../../shared/clock.ts';

const months = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');

const logTime =
  /^(\d\d?)\/([a-z]{3})\/(\d{4}):([01]\d|2[0-3]):([0-5]\d):([0-5]\d) ([+-])([01]\d):?([0-5]\d)$/i;

/** Reads `17/May/2015:10:05:03 +0200`. A general date parser would take most of an import's time. */
export function parseTime(text: string): number | undefined {
  const [, day, monthName = '', year, hour, minute, second, sign, offsetHours, offsetMinutes] =
    logTime.exec(text) ?? [];
  const month = months.indexOf(monthName.toLowerCase());
  if (month === -1) return undefined;

  const local = Date.UTC(
    Number(year),
    month,
    Number(day),
    Number(hour),
    Number(minute),
    Number(second),
  );
  if (new Date(local).getUTCDate() !== Number(day)) return undefined;

  const offset = (Number(offsetHours) * 60 + Number(offsetMinutes)) * MINUTE;
  return sign === '-' ? local + offset : local - offset;
}
