// Deliveries repeat and overtake one another, so each is merged into all that is known of its
// order, and the order is worked out anew from that.
import type { OrderInput } from '../../commerce/inputs.ts';
import { Decimal, decimalsOf } from '../../shared/money.ts';
import { rounded, sum } from './payload.ts';
import { stages, type OrderEvent, type OrderState, type Refund } from './platform.ts';

export interface Ledger {
  /** The newest state. */
  order?: OrderState;
  /** Those that came by themselves, perhaps before their order. */
  refunds: Refund[];
  deletion?: { receivedAt: number; isFinal: boolean };
  /** Whether it has ever counted. Until then the reports need not hear of it. */
  hasCounted: boolean;
}

export const emptyLedger: Ledger = { refunds: [], hasCounted: false };

/** Both shops tell time in whole seconds, in which an order is often placed and paid. */
const compare = (a: OrderState, b: OrderState): number =>
  a.updatedAt - b.updatedAt ||
  stages.indexOf(a.stage) - stages.indexOf(b.stage) ||
  a.refunds.length - b.refunds.length;

export const counts = ({ order, deletion }: Ledger): boolean =>
  !deletion && (order?.stage === 'paid' || order?.stage === 'refunded');

function withOrder(ledger: Ledger, state: OrderState, isRestored: boolean): Ledger {
  const { order: known = state, deletion } = ledger;
  const [older, newer] = compare(state, known) < 0 ? [state, known] : [known, state];
  const isBack =
    deletion && !deletion.isFinal && (isRestored || state.updatedAt > deletion.receivedAt);
  return {
    ...ledger,
    order: {
      ...newer,
      visitor: newer.visitor ?? older.visitor,
      exchange: newer.exchange ?? older.exchange,
    },
    deletion: isBack ? undefined : deletion,
  };
}

function merged(ledger: Ledger, event: OrderEvent, now: number): Ledger {
  switch (event.kind) {
    case 'order':
      return withOrder(ledger, event.order, event.isRestored ?? false);
    case 'refund': {
      const others = ledger.refunds.filter(({ id }) => id !== event.refund.id);
      return { ...ledger, refunds: [...others, event.refund] };
    }
    case 'deletion':
      return {
        ...ledger,
        deletion: ledger.deletion ?? { receivedAt: now, isFinal: event.isFinal },
      };
  }
}

export function enter(ledger: Ledger, event: OrderEvent, now: number): Ledger {
  const next = merged(ledger, event, now);
  return { ...next, hasCounted: next.hasCounted || counts(next) };
}

function beforeTax({ amount, tax }: Refund, order: OrderState): Decimal {
  const refunded = new Decimal(amount);
  if (!order.refundsIncludeTax) return refunded;
  if (tax !== null) return refunded.minus(tax);
  const gross = new Decimal(order.total).plus(order.tax);
  return gross.isZero() ? gross : refunded.times(order.total).dividedBy(gross);
}

function refundedOf(order: OrderState, separate: Refund[]): Decimal {
  if (order.stage === 'refunded') return new Decimal(order.total);
  const byId = new Map(separate.map((refund) => [refund.id, refund]));
  // The order's copy is the later one: Shopify restates a refund once the money has moved.
  for (const refund of order.refunds) {
    byId.set(refund.id, { ...refund, tax: refund.tax ?? byId.get(refund.id)?.tax ?? null });
  }
  return sum([...byId.values()].map((refund) => beforeTax(refund, order)));
}

/** Undefined while there is nothing to record or to take back. */
export function orderOf(
  ledger: Ledger,
  platform: string,
  baseCurrency: string,
): OrderInput | undefined {
  const { order } = ledger;
  if (!order || !ledger.hasCounted) return undefined;
  const { currency, exchange } = order;
  const total = Decimal.max(order.total, 0);
  const inCurrency = (value: Decimal): string => rounded(value, decimalsOf(currency));
  const isExchanged = currency !== baseCurrency && exchange?.currency === baseCurrency;
  return {
    id: order.id,
    platform,
    visitor: order.visitor,
    at: new Date(order.placedAt),
    status: counts(ledger) ? 'COMPLETED' : 'CANCELLED',
    currency,
    conversionRate: isExchanged ? exchange.rate : undefined,
    total: inCurrency(total),
    tax: inCurrency(Decimal.max(order.tax, 0)),
    refunded: inCurrency(refundedOf(order, ledger.refunds).clamp(0, total)),
    items: order.items,
  };
}
