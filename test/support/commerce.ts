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
