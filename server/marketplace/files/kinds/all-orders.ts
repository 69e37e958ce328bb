import { datesOf } from '../dates.ts';
import type { Column } from '../header.ts';
import { numbersOf } from '../numbers.ts';
import { add, type Amounts } from '../output.ts';
import { isMultiChannel, Places } from '../places.ts';
import { type Layout, textOf } from '../sheet.ts';
import { giftWrapCredits, shippingCredits } from './fees.ts';

const columns = {
  order: 'amazon-order-id',
  date: 'purchase-date',
  orderStatus: 'order-status',
  itemStatus: 'item-status',
  channel: 'sales-channel',
  title: 'product-name',
  sku: 'sku',
  asin: 'asin',
  quantity: 'quantity',
  currency: 'currency',
  price: 'item-price',
  tax: 'item-tax',
  shipping: 'shipping-price',
  shippingTax: 'shipping-tax',
  giftWrap: 'gift-wrap-price',
  giftWrapTax: 'gift-wrap-tax',
  itemDiscount: 'item-promotion-discount',
  shippingDiscount: 'ship-promotion-discount',
};

export const allOrders: Layout = {
  kind: 'ALL_ORDERS',
  recognises: (header) => header.has(columns.order, columns.date, columns.orderStatus),

  async open(sheet, output) {
    sheet.require(columns.sku, columns.quantity, columns.price);
    const at = sheet.columns(columns);
    const numbers = numbersOf(sheet, [at.price, at.tax, at.shipping]);
    const dates = await datesOf(sheet, [at.date]);
    const places = new Places(sheet, { columns: [at.channel] });

    return {
      read(row) {
        if (isMultiChannel(textOf(row, at.channel))) {
          return output.noteRow('Orders from other shops are not Amazon sales and were left out');
        }
        const when = dates.when(row, at.date);
        const marketplace = places.of(row, textOf(row, at.currency).toUpperCase());
        const [sku, asin] = [sheet.sku(row, at.sku), sheet.asin(row, at.asin)];
        output.product(marketplace, { sku, asin, title: textOf(row, at.title) });

        // A cancelled line is kept as zeros, to replace what an earlier download said.
        const amounts: Amounts = { revenue: 0, units: 0 };
        if (
          [at.orderStatus, at.itemStatus].some((column) => /^cancel/i.test(textOf(row, column)))
        ) {
          output.noteRow('Cancelled orders count as no sale');
        } else {
          const amount = (column: Column): number => numbers.amount(row, column);
          const includesTax = marketplace !== 'US' && marketplace !== 'CA';
          const net = (price: Column, tax: Column): number =>
            amount(price) - (includesTax ? amount(tax) : 0);
          add(amounts, 'units', numbers.count(row, at.quantity));
          add(amounts, 'revenue', net(at.price, at.tax));
          add(amounts, shippingCredits, net(at.shipping, at.shippingTax));
          add(amounts, giftWrapCredits, net(at.giftWrap, at.giftWrapTax));
          add(amounts, 'promotions', -Math.abs(amount(at.itemDiscount)));
          add(amounts, 'promotions', -Math.abs(amount(at.shippingDiscount)));
          if (textOf(row, at.price) === '') output.noteRow('Some orders have no price yet');
        }
        const order = textOf(row, at.order);
        output.figure({ marketplace, when, sku, asin, order, amounts }, [order]);
      },
      end: () => places.end(),
    };
  },
};
