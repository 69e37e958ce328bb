import { isoDay } from '../../../shared/clock.ts';
import { datesOf } from '../dates.ts';
import { numbersOf } from '../numbers.ts';
import { Places } from '../places.ts';
import { type Layout, textOf } from '../sheet.ts';

const columns = {
  month: 'month-of-charge',
  snapshot: 'snapshot-date',
  fee: 'estimated-monthly-storage-fee|amount-charged',
  sku: 'sku',
  asin: 'asin',
  title: 'product-name',
  country: 'country-code|country',
  currency: 'currency',
};

/** Amazon charges a month's storage on about this day of the next. */
const POSTING_DAY = 7;

/** Dated like the same charge in the transaction report, so that the two never add up. */
function postingDay(inMonth: number): string {
  const date = new Date(inMonth);
  return isoDay(Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + 1, POSTING_DAY));
}

/** The monthly fees, and the surcharge on aged inventory. */
export const storageFees: Layout = {
  kind: 'STORAGE_FEES',
  recognises: (header) => header.has(`${columns.month}|${columns.snapshot}`, columns.fee),

  async open(sheet, output) {
    const at = sheet.columns(columns);
    const isMonthly = at.month >= 0;
    const dateAt = isMonthly ? at.month : at.snapshot;
    const numbers = numbersOf(sheet, [at.fee], { precision: 'fine' });
    const dates = await datesOf(sheet, [dateAt]);
    const places = new Places(sheet, { columns: [at.country] });
    if (isMonthly) {
      output.note(
        `Storage counts on day ${POSTING_DAY} of the next month, when Amazon charges it.`,
      );
    }

    return {
      read(row) {
        const [day] = dates.span(row, dateAt);
        const when = isMonthly ? postingDay(day) : isoDay(day);
        const marketplace = places.paidIn(row, textOf(row, at.currency).toUpperCase());
        const [sku, asin] = [sheet.sku(row, at.sku), sheet.asin(row, at.asin)];
        output.product(marketplace, { sku, asin, title: textOf(row, at.title) });
        const amounts = { warehouse: -numbers.amount(row, at.fee) };
        output.figure({ marketplace, when, sku, asin, amounts }, [isMonthly ? 'monthly' : 'aged']);
      },
      end: () => places.end(),
    };
  },
};
