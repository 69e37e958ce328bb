import { Temporal } from 'temporal-polyfill';
import { badInput, limitExceeded } from '../../shared/errors.ts';
import { limits } from '../../shared/limits.ts';
import { dayAt, type DateRange } from '../../stats/period.ts';
import { dateOf, dayNumber, type DaySpan } from '../days.ts';
import { marketplaces, type Marketplace } from '../marketplaces.ts';

export const nominalDays = { DAILY: 30, WEEKLY: 7, MONTHLY: 30, QUARTERLY: 90, YEARLY: 365 };
export type Granularity = keyof typeof nominalDays;

export interface ReportInput {
  marketplace: Marketplace;
  range: DateRange;
  granularity: Granularity;
  products?: string[] | null | undefined;
  grouping?: 'ASIN' | 'PARENT' | null | undefined;
  promoInAdSpend?: boolean | null | undefined;
  attributionWindow?: number | null | undefined;
  zone?: 'UTC' | 'MARKETPLACE' | null | undefined;
}

export interface Question {
  marketplace: Marketplace;
  span: DaySpan;
  granularity: Granularity;
  /** Each cut to the span. */
  buckets: DaySpan[];
  /** Empty for all. */
  products: string[];
  byParent: boolean;
  promoInAdSpend: boolean;
  attributionWindow: number;
  timezone: string;
}

function nextStart(day: number, granularity: Granularity): number {
  if (granularity === 'DAILY') return day + 1;
  const date = Temporal.PlainDate.from(dateOf(day));
  if (granularity === 'WEEKLY') return day + 8 - date.dayOfWeek;
  const length = { MONTHLY: 1, QUARTERLY: 3, YEARLY: 12 }[granularity];
  const months = length - ((date.month - 1) % length);
  return day + date.until(date.with({ day: 1 }).add({ months })).days;
}

function split([first, last]: DaySpan, granularity: Granularity): DaySpan[] {
  const buckets: DaySpan[] = [];
  for (let start = first; start <= last;) {
    const next = nextStart(start, granularity);
    if (buckets.push([start, Math.min(next - 1, last)]) > limits.buckets) {
      throw limitExceeded(
        `A report has at most ${limits.buckets} buckets. Use a coarser granularity or a shorter range.`,
        ['input', 'granularity'],
      );
    }
    start = next;
  }
  return buckets;
}

export function readQuestion(input: ReportInput, now: number): Question {
  const { marketplace, range, granularity } = input;
  const refuse = (field: string, cause: string): never => {
    throw badInput(`${field} ${cause}.`, ['input', ...field.split('.')]);
  };
  const timezone = input.zone === 'MARKETPLACE' ? marketplaces[marketplace].timezone : 'UTC';
  const attributionWindow = input.attributionWindow ?? 7;
  const products = input.products ?? [];

  if (range.from < '1970-01-01') refuse('range.from', 'is before 1970');
  if (range.to < range.from) refuse('range.to', `is ${range.to}, which is before range.from`);
  if (range.to > dayAt(now, timezone)) refuse('range.to', `is ${range.to}, which is in the future`);
  if (range.fromHour != null || range.toHour != null) refuse('range', 'takes whole days only');
  if (![1, 7, 14].includes(attributionWindow)) refuse('attributionWindow', 'must be 1, 7 or 14');
  if (products.length > limits.marketplaceProducts) {
    const message = `products takes at most ${limits.marketplaceProducts}.`;
    throw limitExceeded(message, ['input', 'products']);
  }

  const span: DaySpan = [dayNumber(range.from), dayNumber(range.to)];
  return {
    marketplace,
    span,
    granularity,
    buckets: split(span, granularity),
    products,
    byParent: input.grouping === 'PARENT',
    promoInAdSpend: input.promoInAdSpend ?? false,
    attributionWindow,
    timezone,
  };
}

/** As many days, ending the day before. */
export function questionBefore(question: Question): Question {
  const [first, last] = question.span;
  const span: DaySpan = [2 * first - last - 1, first - 1];
  return { ...question, span, buckets: split(span, question.granularity) };
}
