import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { startServer } from '../support/server.ts';
import { exact, openShop } from '../support/webhooks.ts';

const day = '2025-03-10';
let server;
beforeAll(async () => {
  server = await startServer({
    limits: { webhookBodyBytes: 20_000 },
    env: { FOOTFALL_LOG: 'silent' },
  });
});
afterAll(() => server.close());

const customer = { first_name: 'Zebulon', email: 'zebulon@example.com', address1: 'Zebulon Road' };

/** 100 of goods and 10 of shipping, with 22 of tax. */
const woo = (more?) => ({
  id: 41,
  status: 'processing',
  currency: 'USD',
  date_created_gmt: `${day}T10:00:00`,
  date_modified_gmt: `${day}T10:00:05`,
  total: '132.00',
  total_tax: '22.00',
  prices_include_tax: true,
  billing: customer,
  line_items: [
    {
      product_id: 7,
      name: 'Tea &amp; cup - Green',
      parent_name: 'Tea &amp; cup',
      quantity: 4,
      total: '100.00',
    },
  ],
  refunds: [],
  ...more,
});
const wooAt = (time, more?) => woo({ date_modified_gmt: `${day}T${time}`, ...more });
const meta = (fields) => ({
  meta_data: Object.entries(fields).map(([key, value]) => ({ key, value })),
});

const line = { product_id: 7, title: 'Tea', variant_title: 'Green', quantity: 2, price: '50.00' };
const shopify = (more?) => ({
  id: 41,
  created_at: `${day}T05:00:00-05:00`,
  updated_at: `${day}T05:00:05-05:00`,
  financial_status: 'paid',
  currency: 'USD',
  total_price: '132.00',
  total_tax: '22.00',
  customer,
  line_items: [line],
  ...more,
});
const refund = (id, more?) => ({
  id,
  order_id: 41,
  refund_line_items: [{ subtotal: 30, total_tax: 6 }],
  ...more,
});
const both = (amount, presented, currency_code = 'EUR') => ({
  shop_money: { amount, currency_code: 'USD' },
  presentment_money: { amount: presented, currency_code },
});

const permutations = (items) =>
  items.length === 0
    ? [[]]
    : items.flatMap((item) =>
        permutations(items.filter((other) => other !== item)).map((rest) => [item, ...rest]),
      );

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

test('Shopify deliveries give the same order in any sequence, twice over, or all at once', async () => {
  const shop = await openShop(server, 'shopify');
  const deliveries = (id) => [
    ['orders/create', shopify({ id, financial_status: 'pending', total_price: '1000.00' })],
    ['orders/paid', shopify({ id })],
    ['refunds/create', refund(1, { order_id: id })],
    [
      'orders/updated',
      shopify({ id, updated_at: `${day}T12:00:00Z`, refunds: [refund(1), refund(2)] }),
    ],
  ];
  for (const [index, sequence] of permutations([0, 1, 2, 3]).entries()) {
    for (const step of [...sequence, sequence[0]]) await shop.send(...deliveries(index + 1)[step]);
  }
  await Promise.all(
    [...deliveries(99), ...deliveries(99)].map((delivery) => shop.send(...delivery)),
  );
  // 25 orders of 110 − 30 − 30.
  expect(await shop.takings(day)).toEqual([25, '1250.00']);
});

test('a refund waits for its order, and a cancellation is not undone by a late payment', async () => {
  const shop = await openShop(server, 'shopify');
  await shop.send('refunds/create', refund(1));
  expect(await shop.orders('id')).toEqual([]);
  await shop.send('orders/paid', shopify());
  await shop.send('refunds/create', refund(1));
  expect(await shop.takings(day)).toEqual([1, '80.00']);
  await shop.send('orders/cancelled', shopify({ cancelled_at: `${day}T10:00:05Z` }));
  await shop.send('orders/paid', shopify());
  expect(await shop.takings(day)).toEqual([0, '0.00']);
});

test('ids that differ only above 2^53 stay apart', async () => {
  const shop = await openShop(server, 'shopify');
  const ids = ['9007199254740992', '9007199254740993'];
  for (const id of ids) {
    await shop.send('orders/paid', shopify({ id: exact(id) }));
    await shop.send('refunds/create', refund(exact(id), { order_id: exact(ids[1]) }));
  }
  const orders = await shop.orders('id refunded { amount }');
  expect(Object.fromEntries(orders.map(({ id, refunded }) => [id, refunded.amount]))).toEqual({
    [ids[0]]: '0.00',
    [ids[1]]: '60.00',
  });
});

test("Shopify's tax-inclusive prices, shipping refunds and adjustments count before tax", async () => {
  const shop = await openShop(server, 'shopify');
  const taxed = {
    ...line,
    price: '66.00',
    discount_allocations: [{ amount: '12.00' }],
    tax_lines: [{ price: '20.00' }],
  };
  await shop.send(
    'refunds/create',
    refund(1, { refund_line_items: [{ subtotal: 60, total_tax: 10 }] }),
  );
  await shop.send('orders/paid', shopify({ taxes_included: true, line_items: [taxed] }));
  expect(await shop.takings(day)).toEqual([1, '60.00']);
  expect(await shop.orders('items { name price }')).toEqual([
    { items: [{ name: 'Tea (Green)', price: '50' }] },
  ]);

  const shipping = { kind: 'shipping_refund', amount: '-4.00' };
  const shippingLines = [{ subtotal_amount_set: both('4.00', '3.00') }];
  for (const [id, parts, revenue] of [
    [2, { order_adjustments: [shipping] }, '56.00'],
    [3, { order_adjustments: [shipping], refund_shipping_lines: shippingLines }, '52.00'],
    [4, { order_adjustments: [{ kind: 'refund_discrepancy', amount: '-2.50' }] }, '49.50'],
    [5, { refund_line_items: [{ subtotal: 600, total_tax: 100 }] }, '0.00'],
  ]) {
    await shop.send('refunds/create', refund(id, { refund_line_items: [], ...parts }));
    expect(await shop.takings(day)).toEqual([1, revenue]);
  }
});

test("amounts are the shop's, and an order without a rate for the site's currency says so", async () => {
  const order = shopify({ presentment_currency: 'EUR', total_price_set: both('132.00', '99.00') });
  const revenueIn = async (currency) => {
    const shop = await openShop(server, 'shopify', { currency });
    await shop.send('orders/paid', order);
    return [(await shop.takings(day))[1], (await shop.status()).lastError];
  };
  expect(await revenueIn('USD')).toEqual(['110.00', null]);
  expect(await revenueIn('EUR')).toEqual(['82.50', null]);
  expect(await revenueIn('GBP')).toEqual([
    '0.00',
    expect.stringMatching(/41.*in USD.*no rate for GBP/),
  ]);

  const shop = await openShop(server, 'woocommerce');
  const rates = {
    _wcpay_multi_currency_order_default_currency: 'USD',
    _wcpay_multi_currency_order_exchange_rate: '0.8',
  };
  await shop.send('order.created', woo({ currency: 'EUR', ...meta(rates) }));
  expect(await shop.takings(day)).toEqual([1, '137.50']);
  await shop.send(
    'order.updated',
    woo({
      currency: 'EUR',
      ...meta({ ...rates, _wcpay_multi_currency_stripe_exchange_rate: 1.2 }),
    }),
  );
  expect(await shop.takings(day)).toEqual([1, '132.00']);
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

test('a WooCommerce order follows its newest state, its refunds and the bin', async () => {
  const shop = await openShop(server, 'woocommerce');
  const refunds = [
    { id: 1, total: '-12.00' },
    { id: 2, total: '-5.00', total_tax: '-0.50' },
  ];
  const disputed = { status: 'on-hold', date_paid_gmt: `${day}T10:00:05` };
  for (const [topic, payload, takings] of [
    ['order.updated', woo(), [1, '110.00']],
    ['order.created', woo({ status: 'pending' }), [1, '110.00']],
    // 12 × 110 ÷ 132, and 5 − 0.50.
    ['order.updated', wooAt('11:00:00', { refunds }), [1, '95.50']],
    ['order.updated', woo(), [1, '95.50']],
    ['order.updated', wooAt('12:00:00', { refunds: [refunds[0]] }), [1, '100.00']],
    ['order.deleted', woo(), [1, '100.00']],
    ['order.deleted', { id: 41 }, [0, '0.00']],
    ['order.updated', wooAt('13:00:00'), [0, '0.00']],
    ['order.restored', wooAt('14:00:00'), [1, '110.00']],
    ['order.updated', wooAt('14:30:00', disputed), [1, '110.00']],
    ['order.updated', wooAt('15:00:00', { status: 'refunded' }), [1, '0.00']],
    ['order.updated', wooAt('16:00:00', { status: 'failed' }), [0, '0.00']],
  ]) {
    await shop.send(topic, payload);
    expect(await shop.takings(day), `${topic} ${payload.date_modified_gmt}`).toEqual(takings);
  }
  expect(await shop.orders('items { productId name quantity }')).toEqual([
    { items: [{ productId: '7', name: 'Tea & cup (Green)', quantity: 4 }] },
  ]);
});

test('a WooCommerce order keeps the time that the connector noted, but its renewal does not', async () => {
  const shop = await openShop(server, 'woocommerce');
  const noted = meta({ _footfall: { orderId: 41, at: '2025-03-11T08:00:00.250+00:00' } });
  await shop.send('order.created', woo(noted));
  await shop.send('order.created', woo({ id: 42, total: '72.00', ...noted }));
  expect(await shop.takings('2025-03-11')).toEqual([1, '110.00']);
  expect(await shop.takings(day)).toEqual([1, '50.00']);
});

test('a deleted Shopify order stays deleted, also when the deletion comes first', async () => {
  const shop = await openShop(server, 'shopify');
  await shop.send('orders/delete', { id: 41 });
  await shop.send('orders/paid', shopify({ updated_at: '2999-01-01T00:00:00Z' }));
  expect(await shop.orders('id')).toEqual([]);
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
