import { isoDay } from '../../../shared/clock.ts';
import { datesOf } from '../dates.ts';
import { decimalText, numbersOf } from '../numbers.ts';
import { currencyIn, Places } from '../places.ts';
import { type Layout, quoted, textOf } from '../sheet.ts';

const columns = {
  sku: 'SKU|seller-sku|MSKU',
  cost: 'Unit cost|Cost per unit|COGS|Cost',
  from: 'Valid from|Effective from|Start date|From|Date',
  marketplace: 'Marketplace',
  currency: 'Currency',
};

export const costSheet: Layout = {
  kind: 'COST_SHEET',
  recognises: (header) => header.has(columns.sku, columns.cost),

  async open(sheet, output) {
    const at = sheet.columns(columns);
    const inCurrency = numbersOf(sheet, [at.cost], { precision: 'unknown' });
    const inYen = numbersOf(sheet, [at.cost]);
    const dates = await datesOf(sheet, [at.from]);
    const places = new Places(sheet, { columns: [at.marketplace] });
    const seen = new Map<string, { line: number; amount: number }>();

    return {
      read(row) {
        const sku = sheet.sku(row, at.sku);
        if (!sku) throw sheet.refusal(row, at.sku, 'the SKU is missing');
        const text = textOf(row, at.cost);
        if (!/[\p{L}\p{N}]/u.test(text)) return output.noteRow('SKUs without a cost were left out');

        const name = textOf(row, at.marketplace);
        if (name && !places.named(row)) {
          throw sheet.refusal(row, at.marketplace, `${quoted(name)} is not a marketplace`);
        }
        const currency = textOf(row, at.currency).toUpperCase() || currencyIn(text);
        const marketplace = places.of(row, currency);
        const amount = (marketplace === 'JP' ? inYen : inCurrency).amount(row, at.cost);
        if (amount < 0) throw sheet.refusal(row, at.cost, 'a cost cannot be negative');
        const validFrom = textOf(row, at.from) && isoDay(dates.span(row, at.from)[0]);

        const key = [marketplace, sku, validFrom].join('\0');
        const earlier = seen.get(key);
        if (earlier?.amount === amount) return;
        if (earlier) {
          const cause = `line ${earlier.line} gives ${quoted(sku)} another cost from the same day`;
          throw sheet.refusal(row, at.cost, cause);
        }
        seen.set(key, { line: row.line, amount });
        const unitCost = decimalText(amount);
        output.cost({ marketplace, sku, unitCost, ...(validFrom && { validFrom }) });
      },
      end: () => places.end(),
    };
  },
};
