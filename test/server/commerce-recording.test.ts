import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { addShop, item, tryCart, tryOrder } from '../support/commerce.ts';
import { startServer } from '../support/server.ts';

const day = '2025-03-12';
const at = (time, date = day) => `${date}T${time}:00Z`;
const week = { from: '2025-03-10', to: '2025-03-16' };

const heard = [];
const plugin = {
  name: 'shop',
  beforeOrderSave(order, { domain }) {
    if (domain !== 'plugged.example') return;
    if (order.id === 'throws') throw new Error('Broken');
    return { ...order, total: order.id === 'spoilt' ? '-1' : '7' };
  },
  afterOrderSave: ({ id, total }, { domain }) => void heard.push([domain, id, total]),
  beforeCartSave(cart, { domain }) {
    if (domain === 'plugged.example')
      cart.items = cart.items.filter((it) => it.productId !== 'gift');
  },
  afterCartSave: ({ items }, { domain }) => void heard.push([domain, items.length]),
};

let server;
const now = Date.parse(at('18:00'));
beforeAll(async () => {
  const env = { FOOTFALL_LOG: 'silent' };
  server = await startServer({ clock: { now: () => now }, plugins: [plugin], env });
});
afterAll(() => server.close());

const openShop = (settings?) => addShop(server, week, settings);

describe('orders', () => {
  test('one that arrives three times, two of them at once, counts once', async () => {
    const shop = await openShop();
    await Promise.all([shop.order({}), shop.order({})]);
    await shop.order({});
    expect(await shop.takings()).toEqual([1, '50.00']);

    await shop.order({ platform: 'Till' });
    expect(await shop.takings()).toEqual([2, '100.00']);
  });

  test('a refund delivered twice counts once, and no late repeat undoes it or a cancellation', async () => {
    const shop = await openShop();
    const order = { total: '100.00' };
    await shop.order(order);
    expect(await shop.takings()).toEqual([1, '100.00']);
    await shop.order({ ...order, refunded: '30.00' });
    await shop.order({ ...order, refunded: '30.00' });
    await shop.order(order);
    expect(await shop.takings()).toEqual([1, '70.00']);
    await shop.order({ ...order, status: 'CANCELLED' });
    await shop.order(order);
    expect(await shop.takings()).toEqual([0, '0.00']);
    expect(await shop.list('orders', 'status refunded { amount } revenue { amount }')).toEqual([
      { status: 'CANCELLED', refunded: { amount: '30.00' }, revenue: { amount: '0.00' } },
    ]);
  });

  test.each([
    ['JPY', { currency: 'JPY', total: '1001' }, '1001'],
    ['JPY', { currency: 'USD', total: '0.01', conversionRate: '150' }, '2'],
    ['KWD', { currency: 'KWD', total: '1.005', refunded: '0.001' }, '1.004'],
    ['KWD', { currency: 'jpy', total: 999, conversionRate: 0.002055 }, '2.053'],
    ['USD', { currency: 'KWD', total: '1.005', conversionRate: '1' }, '1.01'],
    ['USD', { total: 0 }, '0.00'],
    ['USD', { total: 19.99 }, '19.99'],
    ['KWD', { currency: 'KWD', total: '99999999999.999' }, '99999999999.999'],
  ])('in a shop in %s, %j brings %s', async (currency, order, amount) => {
    const shop = await openShop({ currency });
    await shop.order(order);
    expect(await shop.totals('sales revenue { amount currency }')).toEqual({
      sales: 1,
      revenue: { amount, currency },
    });
  });

  test('a late message with a smaller refund is outdated, but may name the visitor', async () => {
    const shop = await openShop();
    await shop.order({ refunded: '30', status: 'CANCELLED' });
    const { orderRecord } = await server.graphql(`mutation {
      orderRecord(site: "${shop.domain}", order: {
        id: "A1", platform: "Shop", currency: "USD", total: "50", items: []
        refunded: "10", status: COMPLETED, visitor: "v"
      }) { isOutdated }
    }`);
    expect(orderRecord.isOutdated).toBe(true);
    expect(await shop.list('orders', 'status visitor refunded { amount }')).toEqual([
      { status: 'CANCELLED', visitor: 'v', refunded: { amount: '30.00' } },
    ]);
  });

  test('the latest changedAt wins, even with a smaller refund', async () => {
    const shop = await openShop();
    await shop.order({ changedAt: at('10:00'), refunded: '30' });
    await shop.order({ changedAt: at('11:00'), refunded: '5' });
    await shop.order({ changedAt: at('13:00'), refunded: '5' });
    await shop.order({ changedAt: at('12:00'), refunded: '40', status: 'CANCELLED' });
    expect(await shop.takings()).toEqual([1, '45.00']);
    expect(await tryOrder(server, shop.domain, { changedAt: at('18:06') })).toMatchObject([
      { field: ['order', 'changedAt'] },
    ]);
  });

  test('a decimal literal keeps digits that a float would lose', async () => {
    const shop = await openShop();
    await server.graphql(`mutation { orderRecord(site: "${shop.domain}", order: {
      id: 7, platform: "Shop", currency: "EUR", total: 1, tax: "0.19", conversionRate: 1.004999999999999999999,
      items: [{ productId: 42, name: "Mug", variation: "Green", quantity: 2, price: 5e-1 }]
    }) { userErrors { message } } }`);
    expect(await shop.takings()).toEqual([1, '1.00']);
    expect(await shop.list('orders', 'id conversionRate items { productId name price }')).toEqual([
      {
        id: '7',
        conversionRate: '1.004999999999999999999',
        items: [{ productId: '42', name: 'Mug (Green)', price: '0.5' }],
      },
    ]);
  });

  test.each(['1,5', '', 'NaN', true])('%j is no decimal', async (total) => {
    const { domain } = await openShop();
    await expect(tryOrder(server, domain, { total })).rejects.toThrow('is not a decimal');
  });

  test('one that moves to another month and back leaves nothing behind', async () => {
    const shop = await openShop();
    const february = { from: '2025-02-01', to: '2025-02-28' };
    for (const [date, inMarch] of [
      [day, 1],
      ['2025-02-03', 0],
      [day, 1],
    ]) {
      await shop.order({ at: at('10:00', date) });
      expect([(await shop.takings())[0], (await shop.takings(february))[0]]).toEqual([
        inMarch,
        1 - inMarch,
      ]);
    }
  });

  test('the base currency is fixed once there is one', async () => {
    const shop = await openShop();
    await shop.order({});
    const { siteUpdate } = await server.graphql(`mutation {
      siteUpdate(site: "${shop.domain}", settings: { currency: "EUR" }) { userErrors { field } }
    }`);
    expect(siteUpdate.userErrors).toEqual([{ field: ['settings', 'currency'] }]);
  });
});

describe('bad input names its field and writes nothing', () => {
  const [BAD, LIMIT] = ['BAD_USER_INPUT', 'LIMIT_EXCEEDED'];
  const items = (count) => Array.from({ length: count }, (_, index) => item(String(index)));
  const ofBoth = [
    ['visitor', BAD, { visitor: '' }],
    ['visitor', LIMIT, { visitor: 'v'.repeat(65) }],
    ['ip', BAD, { visitor: null, ip: 'localhost', userAgent: 'x' }],
    ['userAgent', BAD, { visitor: null, ip: '203.0.113.7' }],
    ['at', BAD, { at: at('18:06') }],
    ['at', BAD, { at: at('00:00', '1994-12-31') }],
    ['items', LIMIT, { items: items(1001) }],
    ['items.1.price', BAD, { items: [item('1'), item('2', '-1')] }],
    ['items.0.price', LIMIT, { items: [item('1', '100000000000')] }],
    ['items.0.productId', BAD, { items: [item('')] }],
    ['items.0.name', BAD, { items: [item('1', '1', { name: 'a\0' })] }],
    ['items.0.quantity', BAD, { items: [item('1', '1', { quantity: 0 })] }],
    ['items.0.quantity', LIMIT, { items: [item('1', '1', { quantity: 1_000_001 })] }],
  ];
  const ofOrders = [
    ['id', BAD, { id: '' }],
    ['platform', BAD, { platform: ' ' }],
    ['currency', BAD, { currency: 'DOLLAR' }],
    ['conversionRate', BAD, { currency: 'EUR' }],
    ['conversionRate', BAD, { currency: 'EUR', conversionRate: '0' }],
    ['conversionRate', BAD, { conversionRate: '1.1' }],
    ['conversionRate', LIMIT, { currency: 'EUR', conversionRate: '2000000000' }],
    ['total', BAD, { total: '-0.01' }],
    ['total', BAD, { total: '1.001' }],
    ['total', BAD, { currency: 'JPY', conversionRate: '0.0067', total: '1.5' }],
    ['total', LIMIT, { total: '100000000000' }],
    ['tax', BAD, { tax: '0.001' }],
    ['refunded', BAD, { refunded: '50.01' }],
  ];
  const cases = [
    ...[...ofBoth, ...ofOrders].map((row) => ['order', ...row]),
    ...[...ofBoth, ['visitor', BAD, { visitor: null }]].map((row) => ['cart', ...row]),
  ];

  test.each(cases)('%s.%s is %s (%#)', async (kind, field, code, input) => {
    const { id: siteId, domain } = await openShop();
    const send = kind === 'order' ? tryOrder : tryCart;
    expect(await send(server, domain, { visitor: 'v', items: [], ...input })).toEqual([
      { code, field: [kind, ...field.split('.')], message: expect.stringContaining(field) },
    ]);
    for (const model of ['order', 'cartUpdate', 'visitor']) {
      expect(await server.app.database[model].count({ where: { siteId } })).toBe(0);
    }
  });

  test('an update that is at odds with what it leaves out changes nothing', async () => {
    const shop = await openShop();
    await shop.order({ refunded: '30' });
    const fieldOf = async (order) => (await tryOrder(server, shop.domain, order))[0].field;
    expect(await fieldOf({ total: '20' })).toEqual(['order', 'total']);
    expect(await fieldOf({ currency: 'EUR', conversionRate: 2 })).toEqual(['order', 'refunded']);
    expect(await shop.takings()).toEqual([1, '20.00']);
  });

  test('an order right at the limits is taken', async () => {
    const shop = await openShop();
    await shop.order({ items: items(1000).map((it) => ({ ...it, quantity: 1_000_000 })) });
    expect(await shop.totals('unitsSold')).toEqual({ unitsSold: 1_000_000_000 });
  });
});

test('plugins change orders and carts, and hear of each change once', async () => {
  const shop = await openShop({ domain: 'plugged.example' });
  heard.length = 0;
  for (const id of ['A1', 'A1', 'throws']) await shop.order({ id });
  const [{ field }] = await tryOrder(server, shop.domain, { id: 'spoilt' });
  for (const time of ['10:00', '10:00']) await shop.cart('v', at(time), [item('1'), item('gift')]);

  expect(field).toEqual(['order', 'total']);
  expect(await shop.takings()).toEqual([2, '57.00']);
  expect(heard.map((it) => it.slice(1))).toEqual([['A1', '7'], ['throws', '50'], [1]]);
});
