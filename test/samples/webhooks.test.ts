import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startServer } from '../support/server.ts';
import { openShop } from '../support/webhooks.ts';

const samples = process.env.FOOTFALL_SAMPLES;
if (!samples) throw new Error('Set FOOTFALL_SAMPLES to the directory that holds shopify/.');
const sample = (...path) => JSON.parse(readFileSync(join(samples, ...path), 'utf8'));

let server;
beforeAll(async () => {
  server = await startServer();
});
afterAll(() => server.close());

// The order was placed at 19:00 on 31 December, five hours behind UTC.
const shopifyDay = '2022-01-01';

test("Shopify's samples are all read, and its cancelled test order adds nothing", async () => {
  const shop = await openShop(server, 'shopify');
  const names = readdirSync(join(samples, 'shopify'));
  expect(names).toHaveLength(9);
  for (const name of names) {
    const { topic, body, headers } = sample('shopify', name);
    const signedByAnother = { 'x-shopify-hmac-sha256': headers['x-shopify-hmac-sha256'] };
    expect((await shop.send(topic, body, { headers: signedByAnother })).status).toBe(401);
    expect(await shop.send(topic, body), name).toEqual({
      status: 200,
      outcome: expect.any(String),
    });
    expect(await shop.takings(shopifyDay)).toEqual([0, '0.00']);
  }
});

test("Shopify's order counts once it is real and paid, until its refund and its deletion", async () => {
  const shop = await openShop(server, 'shopify');
  const bodyOf = (name) => sample('shopify', `${name}.json`).body;
  await shop.send('orders/paid', {
    ...bodyOf('orders.paid'),
    test: false,
    cancelled_at: null,
    financial_status: 'paid',
  });
  // 2 × 199 + 10 of shipping − 20 of discounts.
  expect(await shop.takings(shopifyDay)).toEqual([1, '388.00']);
  expect(await shop.orders('id')).toEqual([{ id: '820982911946154508' }]);
  // It returns both items at 199, which is more than was paid.
  await shop.send('refunds/create', bodyOf('refunds.create'));
  expect(await shop.takings(shopifyDay)).toEqual([1, '0.00']);
  await shop.send('orders/delete', bodyOf('orders.delete'));
  expect(await shop.takings(shopifyDay)).toEqual([0, '0.00']);
});

test("WooCommerce's order counts once, and its refund belongs to another order", async () => {
  const shop = await openShop(server, 'woocommerce');
  const order = sample('woocommerce', 'rest-order.json');
  for (const [topic, name] of [
    ['order.created', 'rest-order.json'],
    ['order.updated', 'rest-order-completed.json'],
    ['refund.created', 'rest-refund.json'],
    ['order.created', 'rest-order.json'],
  ]) {
    expect((await shop.send(topic, sample('woocommerce', name))).errors).toBeUndefined();
    // 2 × 3 + 12 + 10 of shipping.
    expect(await shop.takings('2017-03-22')).toEqual([1, '28.00']);
  }
  const [{ items }] = await shop.orders('items { name }');
  expect(items[1].name).toBe('Ship Your Idea – Color: Black, Size: M Test');

  // The refund of 10.00 holds 10 × 1.35 ÷ 29.35 = 0.46 of tax, so 28 + 28 − 9.54.
  await shop.send('order.created', { ...order, id: 723 });
  expect(await shop.takings('2017-03-22')).toEqual([2, '46.46']);
});
