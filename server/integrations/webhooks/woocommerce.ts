import { decodeHTML } from 'entities';
import { z } from 'zod';
import { badInput } from '../../shared/errors.ts';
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
import type { OrderEvent, OrderState, Platform, Stage } from './platform.ts';

/** The `_gmt` fields carry no zone. */
const time = z.iso
  .datetime({ local: true })
  .transform((text) => Date.parse(text.endsWith('Z') ? text : `${text}Z`));

const orderShape = z.object({
  id,
  status: z.string(),
  currency: currencyCode,
  date_created_gmt: time,
  date_modified_gmt: time.nullish(),
  date_paid_gmt: time.nullish(),
  total: amount,
  total_tax: amount,
  meta_data: listOf(z.object({ key: z.unknown(), value: z.unknown().optional() })),
  line_items: listOf(
    z.object({
      product_id: id.nullish(),
      name: z.string(),
      parent_name: z.string().nullish(),
      quantity: amount,
      // Before tax, whatever `prices_include_tax` says.
      total: amount,
    }),
  ),
  // Only versions from 2026 on give a refund's tax.
  refunds: listOf(z.object({ id, total: amount, total_tax: amount.nullish() })),
});

type Order = z.output<typeof orderShape>;

const taxedLines = listOf(z.object({ total_tax: amount }));

const refundShape = z.object({
  id,
  amount,
  line_items: taxedLines,
  shipping_lines: taxedLines,
  fee_lines: taxedLines,
  _links: z.object({ up: listOf(z.object({ href: z.string() })) }),
});

const stageOfStatus = new Map<string, Stage>([
  ['pending', 'unpaid'],
  ['failed', 'unpaid'],
  ['processing', 'paid'],
  ['completed', 'paid'],
  ['refunded', 'refunded'],
  ['cancelled', 'cancelled'],
  ['trash', 'cancelled'],
]);

/** `on-hold` is a wait for payment or a dispute after it. Shops add statuses such as `shipped`. */
const stageOf = ({ status, date_paid_gmt: paidAt }: Order): Stage =>
  stageOfStatus.get(status) ?? (paidAt ? 'paid' : 'unpaid');

/** WooPayments notes the order's currency for one unit of the shop's, and Stripe's rate the other way. */
function exchangeOf(meta: Map<unknown, unknown>): OrderState['exchange'] {
  const noted = (name: string): unknown => meta.get(`_wcpay_multi_currency_${name}`);
  const rateIn = (name: string): Decimal | undefined =>
    amount.refine((rate) => rate.greaterThan(0)).safeParse(noted(name)).data;
  const currency = currencyCode.safeParse(noted('order_default_currency')).data;
  const rate = rateIn('stripe_exchange_rate') ?? rateIn('order_exchange_rate')?.pow(-1);
  return currency && rate ? { currency, rate: rounded(rate) } : undefined;
}

const connectorNote = z.object({ orderId: id, at: z.iso.datetime({ offset: true }) });

/** The connector's time is the checkout's own, so an order that comes both ways must not move. */
function placedAtOf(order: Order, meta: Map<unknown, unknown>): number {
  const note = connectorNote.safeParse(meta.get('_footfall')).data;
  // Subscription plugins copy an order's meta to its renewals.
  return note?.orderId === order.id ? Date.parse(note.at) : order.date_created_gmt;
}

/** A variation is called "Parent - Green, L". */
function namesOf(line: Order['line_items'][number]): { name: string; variation: string | null } {
  const [name, parent] = [decodeHTML(line.name), decodeHTML(line.parent_name ?? '')];
  const prefix = `${parent} - `;
  return parent && name.startsWith(prefix)
    ? { name: parent, variation: name.slice(prefix.length) }
    : { name, variation: null };
}

function readOrder(payload: unknown, isRestored: boolean): OrderEvent | 'test' {
  const order = validate(orderShape, payload);
  const meta = new Map(order.meta_data.map(({ key, value }) => [key, value]));
  if (meta.get('_wcpay_mode') === 'test') return 'test';
  return {
    kind: 'order',
    key: order.id,
    isRestored,
    order: {
      id: order.id,
      placedAt: placedAtOf(order, meta),
      updatedAt: order.date_modified_gmt ?? order.date_created_gmt,
      stage: stageOf(order),
      visitor: visitorIn([...meta]),
      currency: order.currency,
      exchange: exchangeOf(meta),
      total: order.total.minus(order.total_tax).toFixed(),
      tax: order.total_tax.toFixed(),
      items: itemsOf(
        order.line_items.map((line) => ({
          productId: line.product_id,
          ...namesOf(line),
          quantity: line.quantity,
          value: line.total,
        })),
      ),
      refunds: order.refunds.map((refund) => ({
        id: refund.id,
        amount: refund.total.abs().toFixed(),
        tax: refund.total_tax?.abs().toFixed() ?? null,
      })),
      refundsIncludeTax: true,
    },
  };
}

/** WooCommerce itself lists refunds in `order.updated`. Extensions add a topic with this body. */
function readRefund(payload: unknown): OrderEvent {
  const refund = validate(refundShape, payload);
  const key = /\/orders\/(\d{1,40})$/.exec(refund._links.up[0]?.href ?? '')?.[1];
  if (!key) throw badInput('_links.up: The refund does not name its order.');
  const lines = [...refund.line_items, ...refund.shipping_lines, ...refund.fee_lines];
  const tax =
    lines.length > 0
      ? sum(lines.map((line) => line.total_tax))
          .abs()
          .toFixed()
      : null;
  return {
    kind: 'refund',
    key,
    refund: { id: refund.id, amount: refund.amount.abs().toFixed(), tax },
  };
}

export const wooCommerce: Platform = {
  key: 'woocommerce',
  name: 'WooCommerce',
  signatureHeader: 'x-wc-webhook-signature',
  topicHeader: 'x-wc-webhook-topic',
  isPing: (body) => body.length < 40 && /^webhook_id=\d+$/.test(body.toString()),

  read(topic, payload) {
    switch (topic) {
      case 'order.created':
      case 'order.updated':
      case 'order.restored':
        return readOrder(payload, topic === 'order.restored');
      case 'order.deleted':
        // It means the bin, from which an order can come back.
        return { kind: 'deletion', key: validate(deletion, payload).id, isFinal: false };
      case 'refund.created':
        return readRefund(payload);
      default:
        return undefined;
    }
  },
};
