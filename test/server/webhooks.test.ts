import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { startServer } from '../support/server.ts';
import { customer, day, meta, shopify, woo } from '../support/webhook-payloads.ts';
import { openShop } from '../support/webhooks.ts';

let server;
beforeAll(async () => {
  server = await startServer({
    limits: { webhookBodyBytes: 20_000 },
    env: { FOOTFALL_LOG: 'silent' },
  });
});
afterAll(() => server.close());

const stored = async ({ site }) => {
  const { webhook, webhookOrder, order, visitor } = server.app.database;
  const where = { siteId: site.id };
  return Promise.all(
    [webhook, webhookOrder, order, visitor].map((table) => table.findMany({ where })),
  );
};

test.for([
  ['woocommerce', 'order.created', woo(), 'x-wc-webhook-signature'],
  ['shopify', 'orders/paid', shopify(), 'x-shopify-hmac-sha256'],
])('%s: only the right signature stores anything', async ([platform, topic, order, header]) => {
  const shop = await openShop(server, platform);
  const before = await stored(shop);
  for (const wrong of [
    { secret: 'another' },
    { headers: { [header]: '' } },
    { headers: { [header]: 'é'.repeat(44) } },
  ]) {
    expect((await shop.send(topic, order, wrong)).status).toBe(401);
  }
  expect(await stored(shop)).toEqual(before);
  expect((await shop.status()).lastRefusal).toMatch(/signature/);

  // The signature covers the bytes as they were sent.
  expect((await shop.send(topic, `\uFEFF${JSON.stringify(order, null, 3)}\r\n`)).status).toBe(200);
  expect(await shop.takings(day)).toEqual([1, '110.00']);
  expect(await shop.status()).toMatchObject({
    lastOutcome: `${topic}: Order 41 counts.`,
    lastError: null,
  });
});

test('an admin replaces the secret, and switches the webhook off', async () => {
  const shop = await openShop(server, 'shopify');
  const mutate = async (name, more = '') =>
    (
      await server.graphql(
        `mutation { result: ${name}(site: "${shop.site.domain}", platform: SHOPIFY ${more}) { userErrors { field } } }`,
      )
    ).result.userErrors;
  const statusWith = async (secret?) =>
    (await shop.send('orders/paid', shopify(), { secret })).status;
  const secret = '0123456789abcdef';

  expect(await mutate('webhookSecretSet', 'secret: "short"')).toEqual([{ field: ['secret'] }]);
  expect(await mutate('webhookSecretSet', `secret: " ${secret}\\n"`)).toEqual([]);
  expect([await statusWith(), await statusWith(secret)]).toEqual([401, 200]);
  await mutate('webhookDelete');
  expect([await statusWith(secret), await statusWith('')]).toEqual([401, 401]);
  expect(await shop.takings(day)).toEqual([1, '110.00']);
});

test('the answer asks for a retry only where that can help', async () => {
  const shop = await openShop(server, 'woocommerce');
  const post = async (url, body) => (await fetch(url, { method: 'POST', body })).status;
  expect(await post(shop.url, 'webhook_id=12')).toBe(200);
  expect(await post(`${shop.url}.org`, 'webhook_id=12')).toBe(401);
  expect((await shop.send('order.created', woo({ note: 'x'.repeat(20_000) }))).status).toBe(413);
  expect(await shop.send('product.updated', { id: 1 })).toMatchObject({
    status: 200,
    outcome: expect.stringMatching(/no use/),
  });
  expect(await shop.send('order.created', '<order/>')).toMatchObject({ status: 200, errors: [{}] });
  expect((await shop.status()).lastError).toMatch(/^order.created: The body is not JSON/);

  const failing = vi
    .spyOn(server.app.commerce, 'recordOrders')
    .mockRejectedValueOnce(new Error('Disk full'));
  onTestFinished(() => failing.mockRestore());
  expect((await shop.send('order.created', woo())).status).toBe(503);
  expect((await shop.send('order.created', woo())).status).toBe(200);
  expect(await shop.takings(day)).toEqual([1, '110.00']);
});

test('test orders and unpaid orders do not count', async () => {
  const [first, second] = [
    await openShop(server, 'shopify'),
    await openShop(server, 'woocommerce'),
  ];
  await first.send('orders/paid', shopify({ test: true }));
  await first.send('orders/create', shopify({ id: 42, financial_status: 'authorized' }));
  await second.send('order.created', woo(meta({ _wcpay_mode: 'test' })));
  for (const [id, status] of ['pending', 'on-hold', 'failed', 'quoted'].entries()) {
    await second.send('order.created', woo({ id: id + 1, status }));
  }
  expect([await first.orders('id'), await second.orders('id')]).toEqual([[], []]);
  await second.send(
    'order.updated',
    woo({ id: 4, status: 'shipped', date_paid_gmt: `${day}T10:00:05` }),
  );
  expect(await second.takings(day)).toEqual([1, '110.00']);
});

test.for([
  [
    'woocommerce',
    'order.created',
    (uid, more) => woo({ ...meta({ _footfall_uid: uid }), ...more }),
  ],
  [
    'shopify',
    'orders/paid',
    (value, more) => shopify({ note_attributes: [{ name: '_footfall_uid', value }], ...more }),
  ],
])(
  '%s: the visitor is kept, and nothing else of the customer',
  async ([platform, topic, orderBy]) => {
    const shop = await openShop(server, platform);
    await server.record(shop.site.domain, [
      { visitor: 'buyer', at: `${day}T09:55:00Z`, path: '/?utm_source=letter' },
    ]);
    const custom = {
      product_id: 0,
      name: 'For Zebulon',
      title: 'For Zebulon',
      quantity: 1,
      total: '1',
      price: '1',
    };
    await shop.send(topic, orderBy('buyer'));
    await shop.send(topic, orderBy(customer.email, { id: 42, line_items: [custom] }));
    const { totals } = await server.stats(shop.site.domain, day, 'totals { sales }', {
      source: 'letter',
    });
    expect([totals.sales, await shop.takings(day)]).toEqual([1, [2, '220.00']]);

    for (const broken of [
      orderBy('buyer', { currency: 'Zebulon' }),
      '{"Zebulon": 1, "Zebulon": Zebulon',
    ]) {
      const answer = await shop.send(topic, broken);
      expect(answer.errors).toHaveLength(1);
      expect(JSON.stringify([answer, await stored(shop)])).not.toMatch(/zebulon/i);
    }
  },
);
