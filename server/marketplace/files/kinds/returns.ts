import { datesOf } from '../dates.ts';
import { numbersOf } from '../numbers.ts';
import { Places } from '../places.ts';
import { type Layout, textOf } from '../sheet.ts';

const columns = {
  date: 'return-date',
  order: 'order-id',
  sku: 'sku',
  asin: 'asin',
  title: 'product-name',
  quantity: 'quantity',
  disposition: 'detailed-disposition',
};

export const returns: Layout = {
  kind: 'RETURNS',
  recognises: (header) => header.has(columns.date, columns.disposition),

  async open(sheet, output) {
    sheet.require(columns.sku, columns.quantity);
    const at = sheet.columns(columns);
    const numbers = numbersOf(sheet, []);
    const dates = await datesOf(sheet, [at.date]);
    const places = new Places(sheet);

    return {
      read(row) {
        const when = dates.when(row, at.date);
        const marketplace = places.of(row);
        const [sku, asin] = [sheet.sku(row, at.sku), sheet.asin(row, at.asin)];
        output.product(marketplace, { sku, asin, title: textOf(row, at.title) });
        const units = numbers.count(row, at.quantity);
        // The status says "returned to inventory" of unsellable units too.
        const isSellable = textOf(row, at.disposition).toUpperCase() === 'SELLABLE';
        const amounts = { sellableReturns: isSellable ? units : 0 };
        output.figure({ marketplace, when, sku, asin, amounts }, [textOf(row, at.order)]);
      },
    };
  },
};
