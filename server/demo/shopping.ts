// What a shop's server would report about the made-up visits.
import type { Commerce } from '../commerce/commerce.ts';
import type { CartInput, OrderInput } from '../commerce/inputs.ts';
import type { Site } from '../record/record.ts';
import { Decimal, moneyOf } from '../shared/money.ts';
import { chunks } from '../shared/objects.ts';
import type { ShopPage } from './pages.ts';
import { below, randomOf, weighted, zipf, type Random } from './random.ts';
import type { Pageview, Visit } from './visit.ts';

const PER_COMMIT = 1000;
const TAX_RATE = '0.08';
const ADDS_IN_PASSING = 0.03;

type Item = CartInput['items'][number];

const quantityOf = zipf([1, 1, 1, 2, 3]);

/** With the dollars that one unit is worth. */
const currencyOf = weighted<[currency: string, rate: string]>([
  [76, ['USD', '1']],
  [14, ['EUR', '1.0845']],
  [8, ['GBP', '1.2712']],
  [2, ['JPY', '0.0067']],
]);

const fateOf = weighted<(total: Decimal) => { refund?: Decimal; status?: 'CANCELLED' }>([
  [91, () => ({})],
  [4, (total) => ({ refund: total.dividedBy(4) })],
  [2, (total) => ({ refund: total })],
  [3, () => ({ status: 'CANCELLED' })],
]);

function itemOf({ id, path }: ShopPage, random: Random): Item {
  const words = path.slice(path.lastIndexOf('/') + 1).replaceAll('-', ' ');
  return {
    productId: id,
    name: words.charAt(0).toUpperCase() + words.slice(1),
    quantity: quantityOf(random),
    price: `${12 + below(randomOf(path, 'price'), 70)}.95`,
  };
}

function orderOf({ id, at }: Pageview, visitor: string, cart: Item[]): OrderInput {
  const random = randomOf(id, 'order');
  const [currency, conversionRate] = currencyOf(random);
  const rounded = (amount: Decimal): string => moneyOf(amount, currency).amount;
  const items = cart.map((item) => ({
    ...item,
    price: rounded(new Decimal(item.price).dividedBy(conversionRate)),
  }));
  const total = Decimal.sum(...items.map((item) => new Decimal(item.price).times(item.quantity)));
  const { refund, status } = fateOf(random)(total);
  return {
    ...{ id, platform: 'Demo', visitor, at: new Date(at), status, currency, conversionRate, items },
    total: rounded(total),
    tax: rounded(total.times(TAX_RATE)),
    refunded: refund && rounded(refund),
  };
}

export interface Shopping {
  carts: CartInput[];
  orders: OrderInput[];
}

/** `isImpulsive` says of a product's pageview whether it ends in an order there and then. */
export function shoppingOf(
  visits: Visit[],
  isImpulsive: (pageview: Pageview) => boolean = () => false,
): Shopping {
  const shopping: Shopping = { carts: [], orders: [] };
  for (const { visitor, pageviews } of visits) {
    let items: Item[] = [];
    const checkOut = (pageview: Pageview): void => {
      if (items.length > 0) shopping.orders.push(orderOf(pageview, visitor.id, items));
      items = [];
    };
    for (const [index, pageview] of pageviews.entries()) {
      const { id, page, timeOnPage } = pageview;
      if (page.type === 'order') checkOut(pageview);
      if (page.type !== 'product') continue;

      const random = randomOf(id, 'cart');
      const buysNow = isImpulsive(pageview);
      const goesToCart = pageviews[index + 1]?.page.type === 'cart';
      if (!buysNow && !goesToCart && random() >= ADDS_IN_PASSING) continue;
      const at = pageview.at + timeOnPage;
      items = [...items.filter(({ productId }) => productId !== page.id), itemOf(page, random)];
      shopping.carts.push({ visitor: visitor.id, at: new Date(at), items });
      if (buysNow) checkOut({ ...pageview, at });
    }
  }
  return shopping;
}

export async function recordShopping(
  commerce: Commerce,
  site: Site,
  { carts, orders }: Shopping,
): Promise<void> {
  for (const some of chunks(carts, PER_COMMIT)) await commerce.recordCarts(site, some);
  for (const some of chunks(orders, PER_COMMIT)) await commerce.recordOrders(site, some);
}
