import { expect } from 'vitest';

const ORDER = `mutation ($site: String!, $order: OrderInput!) {
  result: orderRecord(site: $site, order: $order) { userErrors { code field message } }
}`;
const CART = `mutation ($site: String!, $cart: CartInput!) {
  result: cartUpdate(site: $site, cart: $cart) { userErrors { code field message } }
}`;

export const item = (productId, price = '10', more = {}) => ({
  productId,
  price,
  quantity: 1,
  ...more,
});

/** The user errors. An order defaults to `A1`, of 50 dollars, with no visitor and no items. */
export async function tryOrder(server, site, given) {
  const order = {
    id: 'A1',
    platform: 'Shop',
    currency: 'USD',
    total: '50.00',
    items: [],
    ...given,
  };
  return (await server.graphql(ORDER, { site, order })).result.userErrors;
}

export const tryCart = async (server, site, cart) =>
  (await server.graphql(CART, { site, cart })).result.userErrors;

export const sendOrder = async (...args) => expect(await tryOrder(...args)).toEqual([]);

export const sendCart = async (...args) => expect(await tryCart(...args)).toEqual([]);

/** A new site, whose lists and totals are those of `week`. */
export async function addShop(server, week, settings?) {
  const { id, domain } = await server.addSite(settings);
  const list = async (field, selection) =>
    (
      await server.graphql(
        `query ($range: DateRange!) {
          site(domain: "${domain}") { ${field}(range: $range) { nodes { ${selection} } } }
        }`,
        { range: week },
      )
    ).site[field].nodes;
  const totals = async (metrics, range = week) =>
    (await server.stats(domain, range, `totals { ${metrics} }`)).totals;
  return {
    id,
    domain,
    list,
    totals,
    order: (order) => sendOrder(server, domain, order),
    cart: (visitor, time, items) => sendCart(server, domain, { visitor, at: time, items }),
    async takings(range?) {
      const { sales, revenue } = await totals('sales revenue { amount }', range);
      return [sales, revenue.amount];
    },
  };
}
