import { z } from 'zod';
import type { Decimal } from '../../shared/money.ts';
import { validate } from '../../shared/validate.ts';
import {
  amount,
  currencyCode,
  deletion,
  id,
  itemsOf,
  listOf,
  rounded,
  sum,
  visitorIn,
} from './payload.ts';
import type { OrderEvent, OrderState, Platform, Refund, Stage } from './platform.ts';

const time = z.iso.datetime({ offset: true }).transform((text) => Date.parse(text));

const money = z.object({ amount, currency_code: currencyCode });

/** Outside a `_set`, an amount of an order or a refund is in the shop's currency. */
const inShopMoney = z.object({ shop_money: money }).transform((set) => set.shop_money.amount);

const globalId = z
  .string()
  .nullish()
  .transform((gid) => /\/(\d{1,40})$/.exec(gid ?? '')?.[1]);

const refundShape = z.object({
  id,
  refund_line_items: listOf(z.object({ subtotal: amount, total_tax: amount })),
  refund_shipping_lines: listOf(z.object({ subtotal_amount_set: inShopMoney })),
  order_adjustments: listOf(z.object({ kind: z.string(), amount })),
});

const orderShape = z.object({
  id,
  admin_graphql_api_id: globalId,
  test: z.boolean().nullish(),
  created_at: time,
  processed_at: time.nullish(),
  updated_at: time,
  cancelled_at: time.nullish(),
  financial_status: z.string().nullish(),
  currency: currencyCode,
  taxes_included: z.boolean().nullish(),
  // The `current_` totals have returns taken off, which would count those twice.
  total_price: amount,
  total_price_set: z.object({ presentment_money: money }).nullish(),
  total_tax: amount,
  original_total_duties_set: inShopMoney.nullish(),
  note_attributes: listOf(z.object({ name: z.unknown(), value: z.unknown().optional() })),
  line_items: listOf(
    z.object({
      product_id: id.nullish(),
      title: z.string(),
      variant_title: z.string().nullish(),
      quantity: amount,
      price: amount,
      discount_allocations: listOf(z.object({ amount })),
      tax_lines: listOf(z.object({ price: amount })),
    }),
  ),
  refunds: listOf(refundShape),
});

type Order = z.output<typeof orderShape>;

const stageOfStatus = new Map<unknown, Stage>([
  ['paid', 'paid'],
  // A paid order to which an edit has added something.
  ['partially_paid', 'paid'],
  ['partially_refunded', 'paid'],
  ['refunded', 'refunded'],
  ['voided', 'cancelled'],
]);

const stageOf = (order: Order): Stage =>
  order.cancelled_at ? 'cancelled' : (stageOfStatus.get(order.financial_status) ?? 'unpaid');

function exchangeOf({ total_price: total, total_price_set: set }: Order): OrderState['exchange'] {
  if (!set) return undefined;
  const { amount: paid, currency_code: currency } = set.presentment_money;
  // Any rate turns nothing into nothing.
  return { currency, rate: total.isZero() ? '1' : rounded(paid.dividedBy(total)) };
}

function valueOf(line: Order['line_items'][number], order: Order): Decimal {
  const discounts = line.discount_allocations.map((discount) => discount.amount);
  const taxes = order.taxes_included ? line.tax_lines.map((tax) => tax.price) : [];
  return line.price.times(line.quantity).minus(sum([...discounts, ...taxes]));
}

/** Its transactions will not do: they hold tax, and are in the customer's currency. */
function refundOf(refund: z.output<typeof refundShape>): Refund {
  const { refund_line_items: lines, refund_shipping_lines: shipping } = refund;
  // Up to version 2024-07 shipping is an adjustment. These are negative for money that goes back.
  const adjustments = refund.order_adjustments.filter(
    ({ kind }) => kind !== 'shipping_refund' || shipping.length === 0,
  );
  const parts = [
    ...lines.map((line) => line.subtotal),
    ...shipping.map((line) => line.subtotal_amount_set),
    ...adjustments.map((adjustment) => adjustment.amount.negated()),
  ];
  const tax = sum(lines.map((line) => line.total_tax));
  return { id: refund.id, amount: sum(parts).toFixed(), tax: tax.toFixed() };
}

function readOrder(payload: unknown): OrderEvent | 'test' {
  const order = validate(orderShape, payload);
  if (order.test) return 'test';
  const tax = order.total_tax.plus(order.original_total_duties_set ?? 0);
  return {
    kind: 'order',
    key: order.id,
    order: {
      // The same number as text, which survives a relay that has rounded `id`.
      id: order.admin_graphql_api_id ?? order.id,
      placedAt: order.processed_at ?? order.created_at,
      updatedAt: order.updated_at,
      stage: stageOf(order),
      visitor: visitorIn(order.note_attributes.map(({ name, value }) => [name, value])),
      currency: order.currency,
      exchange: exchangeOf(order),
      total: order.total_price.minus(tax).toFixed(),
      tax: tax.toFixed(),
      items: itemsOf(
        order.line_items.map((line) => ({
          productId: line.product_id,
          name: line.title,
          variation: line.variant_title,
          quantity: line.quantity,
          value: valueOf(line, order),
        })),
      ),
      refunds: order.refunds.map(refundOf),
      refundsIncludeTax: order.taxes_included ?? false,
    },
  };
}

export const shopify: Platform = {
  key: 'shopify',
  name: 'Shopify',
  signatureHeader: 'x-shopify-hmac-sha256',
  topicHeader: 'x-shopify-topic',

  read(topic, payload) {
    switch (topic) {
      case 'orders/create':
      case 'orders/updated':
      case 'orders/paid':
      case 'orders/cancelled':
      case 'orders/fulfilled':
      case 'orders/partially_fulfilled':
        return readOrder(payload);
      case 'orders/delete':
        return { kind: 'deletion', key: validate(deletion, payload).id, isFinal: true };
      case 'refunds/create': {
        const refund = validate(refundShape.extend({ order_id: id }), payload);
        return { kind: 'refund', key: refund.order_id, refund: refundOf(refund) };
      }
      default:
        return undefined;
    }
  },
};
