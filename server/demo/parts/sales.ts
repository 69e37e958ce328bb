import type { Commerce } from '../../commerce/commerce.ts';
import type { DemoPart } from '../part.ts';
import { randomOf } from '../random.ts';
import { recordShopping, shoppingOf } from '../shopping.ts';

const SAFARI = /Version\/[\d.]+ .*Safari/;
const SAFARI_FAILURES = 0.8;

/** Carts and orders, in a shop whose checkout mostly fails in Safari, which a quick win finds. */
export const demoSales = ({ commerce }: { commerce: Commerce }): DemoPart => ({
  alter(visit) {
    const { id, visitor, pageviews } = visit;
    const thanks = pageviews.findIndex(({ page }) => page.type === 'order');
    const checkout = pageviews[thanks - 1];
    if (!checkout || !SAFARI.test(visitor.userAgent)) return visit;
    if (randomOf(id, 'fault')() >= SAFARI_FAILURES) return visit;
    const endedAt = checkout.at + checkout.timeOnPage;
    return { ...visit, pageviews: pageviews.slice(0, thanks), endedAt };
  },

  afterVisits: (site, visits) => recordShopping(commerce, site, shoppingOf(visits)),
});
