import { locale } from '$lib/format';
import type { DateRange, Granularity, MarketplaceUnit } from '$lib/generated/graphql';

export type { Granularity };
export type Unit = MarketplaceUnit;
/** The API's figures are decimal strings; those worked out here are numbers. */
export type Figure = string | number | null;

export interface Formats {
  exact(figure: Figure | undefined, unit: Unit): string;
  short(figure: number, unit: Unit): string;
}

export function formatsOf(currency: string): Formats {
  function formatter(shared: Intl.NumberFormatOptions): Formats['exact'] {
    const of = (options: Intl.NumberFormatOptions) =>
      new Intl.NumberFormat(locale, { ...options, ...shared });
    const digits = (count: number) => ({
      minimumFractionDigits: count,
      maximumFractionDigits: count,
    });
    const byUnit: Record<Unit, Intl.NumberFormat> = {
      COUNT: of({}),
      MONEY: of({ style: 'currency', currency }),
      PERCENT: of({ style: 'unit', unit: 'percent', ...digits(1) }),
      NUMBER: of(digits(2)),
      DAYS: of(digits(1)),
    };
    return (figure, unit) => (figure == null ? '–' : byUnit[unit].format(Number(figure)));
  }
  return {
    exact: formatter({}),
    short: formatter({ notation: 'compact', maximumSignificantDigits: 3 }),
  };
}

const decimalMark = new Intl.NumberFormat(locale, { numberingSystem: 'latn' })
  .format(1.5)
  .charAt(1);

/** As a spreadsheet in the reader's language takes a number: no symbol and no grouping. */
export function plainNumber(figure: Figure | undefined, unit: Unit | undefined): string {
  if (figure == null) return '';
  return String(figure).replace('.', decimalMark) + (unit === 'PERCENT' ? '%' : '');
}

const dates = (options: Intl.DateTimeFormatOptions) =>
  new Intl.DateTimeFormat(locale, { ...options, timeZone: 'UTC' });
const day = dates({ dateStyle: 'medium' });
const dayOfYear = dates({ month: 'short', day: 'numeric' });
const month = dates({ month: 'short', year: 'numeric' });

export const formatDate = (date: string): string => day.format(new Date(date));

export function bucketLabel({ from, to }: DateRange, granularity: Granularity): string {
  const start = new Date(from);
  switch (granularity) {
    case 'DAILY':
      return day.format(start);
    case 'WEEKLY':
      return dayOfYear.format(start) + (from === to ? '' : ` – ${dayOfYear.format(new Date(to))}`);
    case 'MONTHLY':
      return month.format(start);
    case 'QUARTERLY':
      return `Q${Math.floor(start.getUTCMonth() / 3) + 1} ${start.getUTCFullYear()}`;
    case 'YEARLY':
      return String(start.getUTCFullYear());
  }
}
