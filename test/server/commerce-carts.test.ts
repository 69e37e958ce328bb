import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { addShop, item, sendCart, tryCart } from '../support/commerce.ts';
import { goalsOf } from '../support/goals.ts';
import { chrome, postHits } from '../support/hits.ts';
import { startServer } from '../support/server.ts';

const day = '2025-03-12';
const at = (time, date = day) => `${date}T${time}:00Z`;
const week = { from: '2025-03-10', to: '2025-03-16' };

let server;
let now = Date.parse(at('18:00'));
beforeAll(async () => {
  const env = { FOOTFALL_LOG: 'silent' };
  server = await startServer({ clock: { now: () => now }, env });
});
afterAll(() => server.close());

function openShop(settings?) {
  now = Date.parse(at('18:00'));
  return addShop(server, week, settings);
}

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
