import type { Measure } from '../../facts.ts';
import { marketplaces } from '../../marketplaces.ts';
import { datesOf } from '../dates.ts';
import { type Column, plain } from '../header.ts';
import { decimalText, numbersOf, parseAmount } from '../numbers.ts';
import { add, type Amounts } from '../output.ts';
import { currencyIn, currencyOf, isMultiChannel, Places } from '../places.ts';
import { type Layout, quoted, type Row, type Sheet, textOf } from '../sheet.ts';
import {
  giftWrapCredits,
  knownCharge,
  otherFee,
  otherOrderFees,
  points,
  shippingCredits,
} from './fees.ts';
import {
  amountColumns,
  neverAnAmount,
  otherSale,
  ownColumns,
  taxColumn,
  textColumns,
  type TransactionType,
  transactionTypes,
} from './transaction-words.ts';

type AmountField = keyof typeof amountColumns;

/** Where each column goes on an order's or a refund's row. */
const measures: Record<AmountField, Measure> = {
  sales: 'revenue',
  shipping: shippingCredits,
  giftWrap: giftWrapCredits,
  promotions: 'promotions',
  points,
  sellingFees: 'referralAndFulfillment',
  fulfilmentFees: 'referralAndFulfillment',
  otherFees: otherOrderFees,
  other: 'other:Other order amounts',
};

interface Part {
  column: Column;
  measure: Measure;
  /** Keeps its measure on every type of row. */
  isFixed: boolean;
}

const holdsNumber = (row: Row, column: Column): boolean =>
  !Number.isNaN(parseAmount(textOf(row, column)));

/**
 * An unknown column is money if it holds numbers and stands among the amounts or names a tax. The
 * `spare` ones count only on a row that does not add up without them.
 */
function partsOf(sheet: Sheet, texts: Column[], total: Column): { parts: Part[]; spare: Part[] } {
  const known = Object.entries(sheet.columns(amountColumns))
    .filter(([, column]) => column >= 0)
    .map(([field, column]) => ({
      column,
      measure: measures[field as AmountField],
      isFixed: false,
    }));
  const taken = [...texts, ...known.map(({ column }) => column)];
  const first = Math.min(...known.map(({ column }) => column));

  const [parts, spare]: [Part[], Part[]] = [known, []];
  for (const [column, name] of sheet.header.names.entries()) {
    if (taken.includes(column) || neverAnAmount.test(name)) continue;
    const isTax = taxColumn.test(name);
    const measure = isTax ? 'aside:tax' : otherFee(sheet.header.labels[column] ?? '');
    const isMoney =
      (isTax || (column > first && column < total)) &&
      sheet.sample.some((row) => textOf(row, column) !== '' && holdsNumber(row, column));
    (isMoney ? parts : spare).push({ column, measure, isFixed: true });
  }
  return { parts, spare };
}

/** The one measure of a row that is neither an order nor a refund. */
function chargeOf(
  type: TransactionType | undefined,
  typeName: string,
  description: string,
  hasSku: boolean,
): Measure {
  if (type === 'transfer' || type === 'debt') return `aside:${type}`;
  const known = knownCharge(description);

  // Beside a SKU, the description is usually the product's title, which may say anything.
  if (hasSku && typeName && !type) return known === 'reimbursements' ? known : otherFee(typeName);
  return known ?? otherFee(description, typeName);
}

export const transactions: Layout = {
  kind: 'TRANSACTIONS',
  recognises: (header) =>
    header.has(textColumns.date, textColumns.type) &&
    (header.has(amountColumns.sales) || header.has(textColumns.order, textColumns.total)),

  async open(sheet, output) {
    const { order, sku, description, quantity, total } = textColumns;
    sheet.require(order, sku, description, quantity, amountColumns.sales, total);
    const at = sheet.columns(textColumns);
    const salesAt = sheet.header.find(amountColumns.sales);
    const { parts, spare } = partsOf(sheet, Object.values(at), at.total);
    const numbers = numbersOf(sheet, [at.total, ...parts.map(({ column }) => column)]);

    const suggested = ownColumns.find(([name]) => sheet.header.has(name))?.[1];
    const places = new Places(sheet, { columns: [at.marketplace], isAccount: true, suggested });
    const stated = currencyIn(sheet.table.title) ?? '';
    const home = sheet.sample[0] && places.unnamed(sheet.sample[0], stated);
    const currency = home ? currencyOf(home) : stated;
    // Amazon writes Europe's reports in UTC, and the others in local time.
    const zone = home && marketplaces[home].timezone.replace(/^Europe\/.*/, 'UTC');
    const dates = await datesOf(sheet, [at.date], { zone });

    const types = new Map<string, TransactionType | undefined>();
    let fileTotal = 0;

    function amountsOf(row: Row, rowTotal: number, instead: (part: Part) => Measure): Amounts {
      const amounts: Amounts = {};
      let sum = 0;
      const take = (part: Part): void => {
        const amount = numbers.amount(row, part.column);
        add(amounts, part.isFixed ? part.measure : instead(part), amount);
        sum += amount;
      };
      parts.forEach(take);
      const knownSum = sum;
      if (sum !== rowTotal) spare.filter(({ column }) => holdsNumber(row, column)).forEach(take);
      if (sum === rowTotal) return amounts;
      const cause = `the row's amounts add up to ${decimalText(knownSum)}, not to ${decimalText(rowTotal)}`;
      throw sheet.refusal(row, at.total, cause);
    }

    return {
      read(row) {
        const when = dates.when(row, at.date);
        const rowTotal = numbers.amount(row, at.total);
        const marketplace = stated ? places.paidIn(row, stated) : places.of(row, currency);
        const typeName = textOf(row, at.type);
        if (!types.has(typeName)) types.set(typeName, transactionTypes.get(plain(typeName)));
        const type = types.get(typeName);
        const sku = sheet.sku(row, at.sku);
        const text = textOf(row, at.description);
        const units = numbers.count(row, at.quantity);
        const sales = numbers.amount(row, salesAt);

        let amounts: Amounts;
        let asin: string | undefined;
        if (type === 'order' || type === 'refund') {
          amounts = amountsOf(row, rowTotal, ({ measure }) =>
            type === 'refund' && measure === 'revenue' ? 'refundMoney' : measure,
          );
          if (!isMultiChannel(textOf(row, at.marketplace))) {
            if (type === 'order') add(amounts, 'units', units);
            else add(amounts, 'refundUnits', Math.abs(units));
          }
          output.product(marketplace, { sku, title: text });
        } else {
          const charge = chargeOf(type, typeName, text, sku !== undefined);
          amounts = amountsOf(row, rowTotal, () => charge);
          asin = sku ? undefined : /\bASIN\W{1,3}([A-Z\d]{10})\b/.exec(text)?.[1];
          if (sales !== 0 && !type && !otherSale.test(plain(typeName))) {
            output.noteRow(`Sales of the type ${quoted(typeName)} count as Fees and Adjustments`);
          }
        }

        // Nothing that changes with the language, or when a deferred row is released.
        const orderId = textOf(row, at.order);
        const identity = [orderId, units, sales, rowTotal];
        output.event({ marketplace, when, sku, asin, order: orderId, amounts }, identity);
        fileTotal += rowTotal;
      },
      end() {
        places.end();
        output.total = fileTotal;
      },
    };
  },
};
