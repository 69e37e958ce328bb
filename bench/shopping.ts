import { randomOf } from '../server/demo/random.ts';
import { shoppingOf, type Shopping } from '../server/demo/shopping.ts';
import type { Visit } from '../server/demo/visit.ts';

const ORDERS_PER_HIT = 0.02;

/** The visits' own carts and orders, with as many impulse buys as it takes to reach the rate. */
export function busyShoppingOf(visits: Visit[]): Shopping {
  const pageviews = visits.flatMap((visit) => visit.pageviews);
  const missing = ORDERS_PER_HIT * pageviews.length - shoppingOf(visits).orders.length;
  const chance = missing / pageviews.filter(({ page }) => page.type === 'product').length;
  return shoppingOf(visits, ({ id }) => randomOf(id, 'impulse')() < chance);
}
