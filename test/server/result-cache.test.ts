import { afterAll, beforeAll, expect, test } from 'vitest';
import { archivesOf } from '../support/archives.ts';
import { sendOrder } from '../support/commerce.ts';
import { startServer } from '../support/server.ts';

const NOW = '2025-03-20T12:00:00Z';
const PAST = { from: '2025-03-01', to: '2025-03-19' };
const at = '2025-03-10T12:00:00Z';

let server;
let statements = 0;

beforeAll(async () => {
  server = await startServer({ clock: { now: () => Date.parse(NOW) } });
  server.app.stats.onStatement(() => statements++);
});
afterAll(() => server.close());

async function shop() {
  const site = await server.addSite();
  const { domain } = site;
  await server.record(domain, [{ at }, { at, visitor: 'w', timeOnPage: 1000 }]);
  const totals = async (range = PAST) =>
    (await server.stats(domain, range, 'totals { pageviews bounces revenue { amount } }')).totals;
  expect(await totals()).toEqual({ pageviews: 2, bounces: 2, revenue: { amount: '0.00' } });
  return { site, domain, totals };
}

test("the answer about past days is reused while today's hits arrive", async () => {
  const { domain, totals } = await shop();
  const before = statements;
  await server.record(domain, [{ at: NOW, visitor: 'new' }]);
  expect(await totals()).toMatchObject({ pageviews: 2 });
  expect(statements).toBe(before);
  expect(await totals({ ...PAST, to: '2025-03-20' })).toMatchObject({ pageviews: 3 });
});

test('a late order shows at once, and so does its refund', async () => {
  const { domain, totals } = await shop();
  await sendOrder(server, domain, { at });
  expect(await totals()).toMatchObject({ revenue: { amount: '50.00' } });
  await sendOrder(server, domain, { at, refunded: '20.00' });
  expect(await totals()).toMatchObject({ revenue: { amount: '30.00' } });
});

test('a late hit shows at once, and so does a longer stay on a known one', async () => {
  const { domain, totals } = await shop();
  await server.record(domain, [{ id: 'late', at, visitor: 'x' }]);
  expect(await totals()).toMatchObject({ pageviews: 3, bounces: 3 });
  await server.record(domain, [{ id: 'late', at, visitor: 'x', timeOnPage: 9000 }]);
  expect(await totals()).toMatchObject({ pageviews: 3, bounces: 2 });
});

test('an erasure shows at once', async () => {
  const { domain, totals } = await shop();
  await archivesOf(server, domain).erase('w');
  expect(await totals()).toMatchObject({ pageviews: 1 });
});

test('a new bounce threshold shows at once', async () => {
  const { site, totals } = await shop();
  await server.app.sites.update(site, { bounceThreshold: 500 });
  expect(await totals()).toMatchObject({ bounces: 1 });
});
