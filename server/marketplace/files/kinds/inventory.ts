import { isoDay } from '../../../shared/clock.ts';
import { datesOf, hintedDay, remembered } from '../dates.ts';
import { numbersOf } from '../numbers.ts';
import { Places } from '../places.ts';
import { type Layout, textOf } from '../sheet.ts';

const ledgerColumns = {
  date: 'Date',
  sku: 'MSKU|sku',
  asin: 'ASIN',
  title: 'Title',
  disposition: 'Disposition',
  balance: 'Ending Warehouse Balance',
  location: 'Location|Country',
};

export const inventoryLedger: Layout = {
  kind: 'INVENTORY_LEDGER',
  recognises: (header) => header.has(ledgerColumns.balance),

  async open(sheet, output) {
    sheet.require(ledgerColumns.date, ledgerColumns.sku, ledgerColumns.disposition);
    const at = sheet.columns(ledgerColumns);
    const numbers = numbersOf(sheet, []);
    const dates = await datesOf(sheet, [at.date], { order: 'monthFirst' });
    const places = new Places(sheet, { columns: [at.location] });
    const dayText = remembered(isoDay);

    return {
      read(row) {
        const when = dayText(dates.span(row, at.date)[1]);
        const marketplace = places.of(row);
        const [sku, asin] = [sheet.sku(row, at.sku), sheet.asin(row, at.asin)];
        output.product(marketplace, { sku, asin, title: textOf(row, at.title) });
        const balance = numbers.count(row, at.balance);
        const inventory = textOf(row, at.disposition).toUpperCase() === 'SELLABLE' ? balance : 0;
        output.figure({ marketplace, when, sku, asin, amounts: { inventory } }, []);
      },
      end: () => places.end(),
    };
  },
};

const stockColumns = {
  sku: 'sku|seller-sku|出品者SKU',
  asin: 'asin',
  title: 'product-name|商品名',
  sellable: 'afn-fulfillable-quantity|Amazon出荷在庫(出荷可)',
};

export const manageInventory: Layout = {
  kind: 'MANAGE_INVENTORY',
  recognises: (header) => header.has(stockColumns.sku, stockColumns.sellable),

  open(sheet, output) {
    const at = sheet.columns(stockColumns);
    const numbers = numbersOf(sheet, []);
    const places = new Places(sheet);

    return {
      read(row) {
        const marketplace = places.of(row);
        const when = hintedDay(sheet, row);
        const [sku, asin] = [sheet.sku(row, at.sku), sheet.asin(row, at.asin)];
        output.product(marketplace, { sku, asin, title: textOf(row, at.title) });
        const amounts = { inventory: numbers.count(row, at.sellable) };
        output.figure({ marketplace, when, sku, asin, amounts }, []);
      },
    };
  },
};
