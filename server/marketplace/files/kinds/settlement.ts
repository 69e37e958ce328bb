import { isoDay } from '../../../shared/clock.ts';
import type { Measure } from '../../facts.ts';
import { datesOf } from '../dates.ts';
import { plain } from '../header.ts';
import { decimalText, numbersOf } from '../numbers.ts';
import { add, type Amounts } from '../output.ts';
import { isMultiChannel, Places } from '../places.ts';
import { type Layout, type Row, textOf } from '../sheet.ts';
import {
  giftWrapCredits,
  knownCharge,
  otherFee,
  otherOrderFees,
  points,
  shippingCredits,
} from './fees.ts';

const columns = {
  start: 'settlement-start-date',
  end: 'settlement-end-date',
  total: 'total-amount',
  currency: 'currency',
  type: 'transaction-type',
  order: 'order-id',
  marketplace: 'marketplace-name',
  amountType: 'amount-type',
  description: 'amount-description',
  amount: 'amount',
  day: 'posted-date',
  time: 'posted-date-time',
  sku: 'sku',
  quantity: 'quantity-purchased',
};

/** What the transaction report calls selling fees and FBA fees. */
const sellingOrFulfilment =
  /commission|referral|closingfee|^fba(?:perunit|perorder|weight|pick)|^(?:shipping|giftwrap)chargeback/;
const tax = /tax|^t[cd]s|gst$|^lowvaluegoods|^regulatoryfee/;

function measureOf(typeName: string, amountTypeName: string, descriptionName: string): Measure {
  const type = plain(typeName);
  const amountType = plain(amountTypeName);
  const description = plain(descriptionName);
  // Tax on one of Amazon's fees is part of that cost, as it is in the transaction report.
  const isOfSale = /^item(?:price|withheldtax|tcs|tds)$|^promotion$/.test(amountType);
  if (isOfSale && (tax.test(amountType) || tax.test(description))) return 'aside:tax';

  if (type === 'order' || type === 'refund') {
    if (amountType === 'promotion') return 'promotions';
    if (amountType === 'points') return points;
    if (amountType === 'itemprice') {
      if (description === 'principal') return type === 'order' ? 'revenue' : 'refundMoney';
      if (description === 'shipping') return shippingCredits;
      if (description === 'giftwrap') return giftWrapCredits;
    }
    if (sellingOrFulfilment.test(description)) return 'referralAndFulfillment';
    if (/^(?:digitalservicesfee|shippinghb)/.test(description)) return otherOrderFees;
    return otherFee(descriptionName, amountTypeName);
  }

  const known = knownCharge(amountTypeName) ?? knownCharge(descriptionName);
  if (known) return known;
  if (amountType.startsWith('item') || isOfSale) return otherFee(typeName);
  const isVague = /^(?:basefee|taxonfee|discountonfee|transactiontotalamount)$/.test(description);
  return otherFee(isVague ? '' : descriptionName, amountTypeName, typeName);
}

export const settlement: Layout = {
  kind: 'SETTLEMENT',
  recognises: (header) => header.has('settlement-id', columns.amountType, columns.description),

  async open(sheet, output) {
    sheet.require(columns.total, columns.type, columns.amount, `${columns.time}|${columns.day}`);
    const at = sheet.columns(columns);
    const numbers = numbersOf(sheet, [at.amount, at.total], { isRagged: true });
    const dates = await datesOf(sheet, [at.start, at.end, at.time, at.day]);
    const places = new Places(sheet, { columns: [at.marketplace], isAccount: true });
    const measures = new Map<string, Measure>();

    const isSummary = (row: Row): boolean => textOf(row, at.total) !== '';
    let summary = sheet.sample.find(isSummary);
    let [stated, sum] = [0, 0];

    function readSummary(row: Row): void {
      summary = row;
      stated += numbers.amount(row, at.total);
      if (!textOf(row, at.start) || !textOf(row, at.end)) return;
      const from = isoDay(dates.span(row, at.start)[0]);
      const to = isoDay(dates.span(row, at.end)[1]);
      const known = output.period ?? { from, to };
      output.period = {
        from: from < known.from ? from : known.from,
        to: to > known.to ? to : known.to,
      };
    }

    return {
      read(row) {
        if (!summary) throw sheet.refusal(row, at.total, "the settlement's total is missing");
        if (isSummary(row) && textOf(row, at.amount) === '') return readSummary(row);

        const [type, amountType, description] = [at.type, at.amountType, at.description].map(
          (column) => textOf(row, column),
        ) as [string, string, string];
        const names = [type, amountType, description].join('\0');
        const measure = measures.get(names) ?? measureOf(type, amountType, description);
        measures.set(names, measure);

        const amount = numbers.amount(row, at.amount);
        const amounts: Amounts = {};
        add(amounts, measure, amount);
        sum += amount;
        // The quantity repeats on each of an item's rows.
        if (!isMultiChannel(textOf(row, at.marketplace))) {
          if (measure === 'revenue') add(amounts, 'units', numbers.count(row, at.quantity));
          if (measure === 'refundMoney') {
            add(amounts, 'refundUnits', Math.abs(numbers.count(row, at.quantity)));
            if (!amounts.refundUnits) output.noteRow('Refunds name no quantity, so add no units');
          }
        }

        const posted = [at.time, at.day].find((column) => textOf(row, column));
        const when = posted === undefined ? dates.when(summary, at.end) : dates.when(row, posted);
        const marketplace = places.paidIn(row, textOf(summary, at.currency).toUpperCase());
        const order = textOf(row, at.order);
        const entry = { marketplace, when, sku: sheet.sku(row, at.sku), order, amounts };
        output.event(entry, [order, names.toLowerCase(), amount]);
      },
      end() {
        places.end();
        output.total = stated;
        if (!summary || sum === stated) return;
        const cause = `the amounts add up to ${decimalText(sum)}, not to ${decimalText(stated)}; the file may be cut short`;
        throw sheet.refusal(summary, at.total, cause);
      },
    };
  },
};
