import { afterAll, expect, test } from 'vitest';
import { always, archivesOf, inspectArchives } from '../support/archives.ts';
import { item, sendCart, sendOrder } from '../support/commerce.ts';
import { chrome } from '../support/hits.ts';
import { startServer } from '../support/server.ts';
import { openShop } from '../support/webhooks.ts';

const server = await startServer({
  clock: { now: () => Date.parse('2025-04-10T12:00:00Z') },
  limits: { exportRows: 5 },
});
afterAll(() => server.close());

const { openSite, textOf, rowsOf, columnRows } = inspectArchives(server);

async function openWithTwoVisitors() {
  const opened = await openSite();
  const { domain, archives, record } = opened;
  for (const visitor of ['asker', 'other']) {
    const path = `/of-${visitor}`;
    const events = [{ id: 'e', name: `by-${visitor}` }];
    for (const at of ['2025-01-05T10:00:00Z', '2025-02-05T10:00:00Z']) {
      await record({ visitor, path, at, events, vitals: { lcp: 900, cls: 0.0123 } });
    }
    const bought = { visitor, at: '2025-03-01T10:00:00Z', items: [item('mug')] };
    await sendCart(server, domain, bought);
    await sendOrder(server, domain, { ...bought, id: `${visitor.toUpperCase()}-1` });
  }
  const [file] = (await archives.run('Create', '2025-01')).files;
  const live = async () =>
    (await server.graphql(`{ site(domain: "${domain}") { liveVisitors } }`)).site.liveVisitors;
  await live();
  await record({ visitor: 'asker', path: '/of-asker' }, { visitor: 'other' });
  return { ...opened, file, live };
}

test('a visitor is exported from the inbox, the record and the archives', async () => {
  const { archives, file, record } = await openWithTwoVisitors();
  const { data } = await archives.export('asker');
  expect(data).toMatchObject({
    visitor: ['asker'],
    hits: [
      { at: '2025-01-05T10:00:00.000Z', page: { path: '/of-asker' }, archive: file },
      { at: '2025-02-05T10:00:00.000Z', archive: null },
      { at: '2025-04-10T12:00:00.000Z', archive: null },
    ],
    orders: [{ id: 'ASKER-1', items: [{ productId: 'mug' }] }],
    cartUpdates: [{ at: '2025-03-01T10:00:00.000Z' }],
  });
  for (const { events, vitals } of data.hits.slice(0, 2)) {
    expect([events[0].name, vitals]).toEqual(['by-asker', { lcp: 900, inp: null, cls: 0.0123 }]);
  }
  expect(JSON.stringify(data)).not.toContain('of-other');

  await record({ visitor: 'asker' }, { visitor: 'asker' }, { visitor: 'asker' });
  expect((await archives.export('asker')).userErrors).toMatchObject([{ code: 'LIMIT_EXCEEDED' }]);
});

test('a visitor is erased everywhere, while their order still counts', async () => {
  const { site, archives, file, live, totals } = await openWithTwoVisitors();
  const others = await archives.export('other');
  expect(await live()).toBe(2);

  const { erasure } = await archives.erase('asker');
  expect(erasure).toEqual({ hits: 2, archivedHits: 1, cartUpdates: 1, orders: 1 });
  expect(await live()).toBe(1);
  expect(await totals(always, 'pageviews visitors sales addsToCart')).toEqual([2, 1, 2, 1]);
  expect((await columnRows(site)).join()).not.toContain('asker');
  expect(await textOf(file)).not.toContain('asker');
  const where = { siteId: site.id, key: 'asker' };
  expect(await server.app.database.visitor.count({ where })).toBe(0);
  expect(await archives.export('other')).toEqual(others);

  await archives.erase('other');
  expect(await archives.run('Restore', '2025-01')).toMatchObject({ state: 'RESTORED', hits: 0 });
});

test('a visitor is erased under both hashes of a cookieless session across midnight', async () => {
  const { domain, archives, record, totals } = await openSite();
  const who = { visitor: null, ip: '203.0.113.9', userAgent: chrome() };
  await record({ ...who, at: '2025-01-31T23:55:00Z' }, { ...who, at: '2025-02-01T00:05:00Z' });
  const [file] = (await archives.run('Create', '2025-01')).files;
  await archives.run('Restore', '2025-01');
  expect(await totals(always)).toEqual([2, 1, 1, 1]);

  await archives.run('Create', '2025-01');
  const { data } = await archives.export((await rowsOf(file))[0].visitor.replace(/^'/, ''));
  expect(data.visitor).toHaveLength(2);
  const { erasure } = await archivesOf(server, domain).erase(data.visitor[1]);
  expect(erasure).toMatchObject({ hits: 1, archivedHits: 1 });
});

test("a visitor is erased from what a shop's webhooks said", async () => {
  const shop = await openShop(server, 'woocommerce');
  const archives = archivesOf(server, shop.site.domain);
  const order = {
    id: 7,
    status: 'pending',
    currency: 'USD',
    total: '20.00',
    total_tax: '0.00',
    date_created_gmt: '2025-03-01T10:00:00',
    date_modified_gmt: '2025-03-01T10:00:00',
    line_items: [],
    refunds: [],
  };
  const meta_data = [{ key: 'footfall_uid', value: 'shopper' }];
  expect((await shop.send('order.created', { ...order, meta_data })).status).toBe(200);
  expect((await archives.export('shopper')).data.webhookOrders).toMatchObject([{ id: '7' }]);

  await archives.erase('shopper');
  const paid = { status: 'completed', date_modified_gmt: '2025-03-01T11:00:00', meta_data: [] };
  await shop.send('order.updated', { ...order, ...paid });
  expect(await shop.takings('2025-03-01')).toEqual([1, '20.00']);
  expect((await archives.export('shopper')).data).toMatchObject({
    orders: [],
    webhookOrders: [],
  });
});
