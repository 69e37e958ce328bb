import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { postHits } from '../support/hits.ts';
import { startServer } from '../support/server.ts';

const day = '2025-03-12';

let server;
beforeAll(async () => {
  server = await startServer({ clock: { now: () => Date.parse(`${day}T18:00:00Z`) } });
});
afterAll(() => server.close());

const totals = async (domain, metrics) =>
  (await server.stats(domain, day, `totals { ${metrics} }`)).totals;

describe('a cart that comes with a hit', () => {
  const hitOf = ({ domain }, more) => ({
    site: domain,
    id: '1',
    url: `https://${domain}/`,
    age: 60_000,
    ...more,
  });
  const cart = { items: [{ productId: 42, quantity: 2, price: 9.99 }], age: 5000 };
  const figures = ({ domain }) => totals(domain, 'pageviews carts addsToCart cartVisitors sales');
  const counted = { pageviews: 1, carts: 1, addsToCart: 1, cartVisitors: 1, sales: 0 };
  const none = { ...counted, carts: 0, addsToCart: 0, cartVisitors: 0 };

  test.each([false, true])("is its visitor's, once, when cookieless is %s", async (cookieless) => {
    const site = await server.addSite({ cookieless });
    for (const age of [5000, 5000, 4900]) {
      const { body } = await postHits(
        server.url,
        hitOf(site, { visitor: 'v', cart: { ...cart, age } }),
      );
      expect(body).toEqual({ accepted: 1, errors: [] });
    }
    expect(await figures(site)).toEqual(counted);
  });

  test('does not undo a newer one by arriving late', async () => {
    const site = await server.addSite();
    await postHits(server.url, [hitOf(site, { cart: { items: [] } }), hitOf(site, { cart })]);
    expect(await figures(site)).toEqual({ ...counted, carts: 0 });
  });

  test.each([
    ['cart', 'mugs'],
    ['cart.items', {}],
    ['cart.age', { ...cart, age: -1 }],
    ['cart.items.0.price', { items: [{ productId: 1, quantity: 1, price: '9,99' }] }],
  ])('names a bad %s, and keeps the hit', async (field, bad) => {
    const site = await server.addSite();
    const { status, body } = await postHits(server.url, hitOf(site, { cart: bad }));
    expect([status, body]).toMatchObject([202, { accepted: 1, errors: [{ index: 0, field }] }]);
    expect(await figures(site)).toEqual(none);
  });

  test.each([{ 'user-agent': 'Googlebot/2.1' }, { dnt: '1' }, { 'sec-gpc': '1' }])(
    'is left out with its hit for %j',
    async (headers) => {
      const site = await server.addSite({
        respectDoNotTrack: true,
        respectGlobalPrivacyControl: true,
      });
      await postHits(server.url, hitOf(site, { cart }), headers);
      expect(await figures(site)).toEqual({ ...none, pageviews: 0 });
    },
  );

  test('cannot be an order', async () => {
    const site = await server.addSite();
    const order = { id: '1', platform: 'Shop', currency: 'USD', total: 5, items: cart.items };
    await postHits(server.url, hitOf(site, { order, cart: order }));
    expect(await figures(site)).toEqual(counted);
  });
});
