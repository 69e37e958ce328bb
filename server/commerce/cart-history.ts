// Carts follow from a visitor's cart updates and orders, so the order of arrival never matters.
import { findCartStarts, readCartUpdatesSince, readOrdersSince } from '../record/commerce.ts';
import type {
  Since,
  StoredCart,
  StoredCartUpdate,
  StoredItem,
  StoredOrder,
} from '../record/commerce.ts';
import type { Transaction } from '../record/record.ts';
import { MINUTE } from '../shared/clock.ts';
import { groupBy } from '../shared/objects.ts';

export const ABANDONED_AFTER = 30 * MINUTE;

export interface CartStep extends StoredCartUpdate {
  /** The products that were not in the cart before. */
  added: StoredItem[];
  /** On the last update of a cart: how it stands. An emptied cart has no standing. */
  standing?: 'open' | 'converted';
}

export interface Moment {
  visitorId: number | null;
  at: number;
}

export interface History {
  /** From when it covers each visitor. */
  starts: Since[];
  orders: StoredOrder[];
  steps: CartStep[];
  carts: StoredCart[];
  /** The order that ends the cart of a moment that it covers. */
  orderAfter: (moment: Moment) => StoredOrder | undefined;
}

const inOrder = (a: { at: number; id: number }, b: { at: number; id: number }): number =>
  a.at - b.at || a.id - b.id;

function stepsOf(updates: StoredCartUpdate[]): CartStep[] {
  return updates.map((update, index) => {
    const held = new Set(updates[index - 1]?.items.map(({ productId }) => productId));
    const added = update.items.filter(
      ({ productId }) => !held.has(productId) && held.add(productId),
    );
    return { ...update, added };
  });
}

/** The updates up to one order make one cart. Shops often empty it before they report the order. */
function cartOf(steps: CartStep[], order: StoredOrder | undefined): StoredCart[] {
  const filled = steps.filter(({ items }) => items.length > 0);
  const [first, last] = [filled[0], filled.at(-1)];
  if (!first || !last || (!order && last !== steps.at(-1))) return [];
  last.standing = order ? 'converted' : 'open';
  const { visitorId, at: updatedAt, items } = last;
  return [
    { id: first.id, visitorId, createdAt: first.at, updatedAt, items, orderId: order?.id ?? null },
  ];
}

function earliestOfEach(moments: Moment[]): Since[] {
  const earliest = new Map<number, number>();
  for (const { visitorId, at } of moments) {
    if (visitorId !== null) earliest.set(visitorId, Math.min(at, earliest.get(visitorId) ?? at));
  }
  return [...earliest];
}

/** All that a change at these moments can touch: the carts that they fall in, and later ones. */
export async function readHistory(database: Transaction, moments: Moment[]): Promise<History> {
  const starts = await findCartStarts(database, earliestOfEach(moments));
  const orders = (await readOrdersSince(database, starts)).sort(inOrder);
  const updates = (await readCartUpdatesSince(database, starts)).sort(inOrder);
  const ordersOf = groupBy(orders, (order) => order.visitorId);
  const orderAfter: History['orderAfter'] = ({ visitorId, at }) =>
    ordersOf.get(visitorId)?.find((order) => order.at >= at);

  const history: History = { starts, orders, steps: [], carts: [], orderAfter };
  for (const own of groupBy(updates, (update) => update.visitorId).values()) {
    for (const [order, leadingUp] of groupBy(own, orderAfter)) {
      const steps = stepsOf(leadingUp);
      history.carts.push(...cartOf(steps, order));
      for (const step of steps) history.steps.push(step);
    }
  }
  return history;
}
