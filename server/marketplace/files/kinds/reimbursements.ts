import { datesOf } from '../dates.ts';
import { numbersOf } from '../numbers.ts';
import { Places } from '../places.ts';
import { type Layout, textOf } from '../sheet.ts';

const columns = {
  date: 'approval-date',
  order: 'amazon-order-id',
  sku: 'sku',
  asin: 'asin',
  title: 'product-name',
  currency: 'currency-unit',
  amount: 'amount-total',
};

export const reimbursements: Layout = {
  kind: 'REIMBURSEMENTS',
  recognises: (header) => header.has(columns.date, 'reimbursement-id'),

  async open(sheet, output) {
    sheet.require(columns.amount);
    const at = sheet.columns(columns);
    const numbers = numbersOf(sheet, [at.amount]);
    const dates = await datesOf(sheet, [at.date]);
    const places = new Places(sheet);
    // Units that were replaced, not paid for, may name no currency.
    const usual = sheet.sample.map((row) => textOf(row, at.currency)).find(Boolean) ?? '';

    return {
      read(row) {
        const when = dates.when(row, at.date);
        const marketplace = places.of(row, (textOf(row, at.currency) || usual).toUpperCase());
        const [sku, asin] = [sheet.sku(row, at.sku), sheet.asin(row, at.asin)];
        output.product(marketplace, { sku, asin, title: textOf(row, at.title) });
        const amount = numbers.amount(row, at.amount);
        // Not the reimbursement's id, which a spreadsheet rounds.
        const identity = [textOf(row, at.order), amount];
        output.event(
          { marketplace, when, sku, asin, amounts: { reimbursements: amount } },
          identity,
        );
      },
    };
  },
};
