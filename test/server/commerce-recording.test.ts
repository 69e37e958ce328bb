import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { item, sendCart, sendOrder, tryCart, tryOrder } from '../support/commerce.ts';
import { goalsOf } from '../support/goals.ts';
import { chrome, postHits } from '../support/hits.ts';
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
let now = Date.parse(at('18:00'));
beforeAll(async () => {
  const env = { FOOTFALL_LOG: 'silent' };
  server = await startServer({ clock: { now: () => now }, plugins: [plugin], env });
});
afterAll(() => server.close());

async function openShop(settings?) {
  now = Date.parse(at('18:00'));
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

describe('carts', () => {
  test('none is abandoned that was bought days later, emptied or just touched', async () => {
    const shop = await openShop();
    await shop.cart('slow', at('10:00', '2025-03-10'), [item('1')]);
    await shop.cart('slow', at('10:00', '2025-03-11'), [item('1'), item('2')]);
    expect(await shop.totals('cartAbandonmentRate')).toEqual({ cartAbandonmentRate: 100 });
    await shop.order({ visitor: 'slow', at: at('10:00') });
    await shop.cart('undecided', at('11:05'), []);
    await shop.cart('undecided', at('11:00'), [item('1')]);
    await shop.cart('busy', at('17:59'), [item('1')]);

    const figures = () => shop.totals('carts cartAbandonmentRate addsToCart');
    expect(await figures()).toEqual({ carts: 2, cartAbandonmentRate: 0, addsToCart: 4 });
    expect(await shop.list('carts', 'visitor status order { id }')).toEqual([
      { visitor: 'busy', status: 'ACTIVE', order: null },
      { visitor: 'slow', status: 'CONVERTED', order: { id: 'A1' } },
    ]);

    now = Date.parse(at('18:29'));
    expect((await figures()).cartAbandonmentRate).toBe(0);
    now += 1;
    expect((await figures()).cartAbandonmentRate).toBe(50);
    expect((await shop.list('carts', 'status'))[0].status).toBe('ABANDONED');
  });

  test('one that is cleared before its order is reported is converted', async () => {
    const shop = await openShop();
    await shop.cart('v', at('10:00'), [item('1')]);
    await shop.cart('v', at('10:05'), []);
    await shop.order({ visitor: 'v', at: at('10:06') });
    expect(await shop.list('carts', 'status')).toEqual([{ status: 'CONVERTED' }]);
  });

  test('a late update or a moved order changes its own cart, and keeps the others', async () => {
    const shop = await openShop();
    const carts = async () =>
      (await shop.list('carts', 'order { id } items { productId }')).map(
        ({ order, items }) => `${items[0].productId} ${order?.id}`,
      );
    for (const hour of ['10', '11', '12']) {
      await shop.cart('v', at(`${hour}:00`), [item(hour)]);
      await shop.order({ id: `A${hour}`, visitor: 'v', at: at(`${hour}:30`) });
    }
    await shop.cart('v', at('11:30'), [item('late')]);
    expect(await carts()).toEqual(['12 A12', 'late A11', '10 A10']);
    await shop.order({ id: 'A12', at: at('11:15') });
    expect(await carts()).toEqual(['12 undefined', 'late A11', '11 A12', '10 A10']);
    expect(await shop.totals('carts cartAbandonmentRate addsToCart')).toEqual({
      carts: 4,
      cartAbandonmentRate: 25,
      addsToCart: 4,
    });
  });

  const bulky = Array.from({ length: 1000 }, () => item('1', '1', { name: 'n'.repeat(255) }));
  // A bulky item is 307 bytes of JSON and a comma, so 13 such updates fit in 4 MiB.
  test.each([
    [1000, [item('1')]],
    [13, bulky],
  ])('one is full after %i updates, until an order ends it', async (length, items) => {
    const { domain, order, list } = await openShop();
    const update = (index) => ({
      visitor: 'v',
      at: new Date(Date.parse(at('10:00')) + index),
      items,
    });
    const updates = Array.from({ length }, (_, index) => update(index));
    await server.app.commerce.recordCarts(await server.app.sites.require(domain), updates);

    expect(await tryCart(server, domain, update(length))).toMatchObject([
      { code: 'LIMIT_EXCEEDED', field: ['cart', 'items'] },
    ]);
    await sendCart(server, domain, update(length - 1));
    await order({ visitor: 'v', at: at('11:00') });
    await sendCart(server, domain, { visitor: 'v', at: at('12:00'), items });
    expect(await list('carts', 'status')).toEqual([
      { status: 'ABANDONED' },
      { status: 'CONVERTED' },
    ]);
  });

  test('an order that changes hands takes its conversion along', async () => {
    const shop = await openShop();
    await shop.cart('a', at('10:00'), [item('1')]);
    await shop.cart('b', at('10:01'), [item('1')]);
    await shop.order({ visitor: 'a', at: at('10:06') });
    await shop.order({ visitor: 'b' });
    expect(await shop.list('carts', 'visitor status')).toEqual([
      { visitor: 'b', status: 'CONVERTED' },
      { visitor: 'a', status: 'ABANDONED' },
    ]);
    expect(await shop.totals('cartAbandonmentRate')).toEqual({ cartAbandonmentRate: 50 });
  });
});

describe('cookieless visitors', () => {
  const who = { visitor: null, ip: '203.0.113.7', userAgent: chrome() };
  const [before, after] = [at('23:58', '2025-03-11'), at('00:03')];

  test('address and user agent tie a cart, an order and a hook to the session', async () => {
    const shop = await openShop({ cookieless: true });
    const goal = await goalsOf(server, shop.domain).add({ type: 'HOOK', hook: 'paid' });
    await postHits(server.url, { site: shop.domain, id: '1', url: `https://${shop.domain}/` });
    const same = { ip: '127.0.0.1:51000', userAgent: chrome() };
    await sendCart(server, shop.domain, { ...same, items: [item('1')] });
    await shop.order(same);
    const { hookFire } = await server.graphql(
      `mutation ($ip: String, $userAgent: String) {
        hookFire(site: "${shop.domain}", hook: "paid", ip: $ip, userAgent: $userAgent) { goalIds }
      }`,
      same,
    );
    expect(hookFire.goalIds).toEqual([goal]);

    // By now the same address and user agent give another hash.
    now = Date.parse(at('12:00', '2025-03-15'));
    await shop.order({ ...same, refunded: '5' });
    expect(await shop.totals('visitors customers cartVisitors cartAbandonmentRate')).toEqual({
      visitors: 1,
      customers: 1,
      cartVisitors: 1,
      cartAbandonmentRate: 0,
    });
  });

  test('an order just after midnight finds the session of the day before', async () => {
    const shop = await openShop();
    await server.record(shop.domain, [{ ...who, at: before }]);
    await shop.totals('visitors');
    await shop.order({ ...who, at: after });
    expect(await shop.totals('customers')).toEqual({ customers: 1 });
  });

  test('two that turn out to be one have one cart, which the order converts', async () => {
    const shop = await openShop();
    await sendCart(server, shop.domain, {
      ...who,
      at: at('23:50', '2025-03-11'),
      items: [item('1')],
    });
    await sendCart(server, shop.domain, { ...who, at: after, items: [item('1'), item('2')] });
    await shop.order({ ...who, at: at('00:05') });
    const figures = () => shop.totals('carts cartAbandonmentRate addsToCart');
    expect(await figures()).toEqual({ carts: 2, cartAbandonmentRate: 50, addsToCart: 3 });

    await server.record(shop.domain, [
      { ...who, at: before },
      { ...who, at: after },
    ]);
    expect(await figures()).toEqual({ carts: 1, cartAbandonmentRate: 0, addsToCart: 2 });
    expect(await shop.list('carts', 'status')).toEqual([{ status: 'CONVERTED' }]);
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
