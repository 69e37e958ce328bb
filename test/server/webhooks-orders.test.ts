import { afterAll, beforeAll, expect, test } from 'vitest';
import { startServer } from '../support/server.ts';
import { both, day, line, meta, refund, shopify, woo, wooAt } from '../support/webhook-payloads.ts';
import { exact, openShop } from '../support/webhooks.ts';

let server;
beforeAll(async () => {
  server = await startServer({ env: { FOOTFALL_LOG: 'silent' } });
});
afterAll(() => server.close());

const permutations = (items) =>
  items.length === 0
    ? [[]]
    : items.flatMap((item) =>
        permutations(items.filter((other) => other !== item)).map((rest) => [item, ...rest]),
      );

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
