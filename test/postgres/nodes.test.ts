import { setTimeout } from 'node:timers/promises';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { startPostgres } from '../../scripts/postgres.ts';
import { archivesOf } from '../support/archives.ts';
import { startFront } from '../support/clickhouse.ts';
import { sendOrder } from '../support/commerce.ts';
import { bearer, codesOf, post } from '../support/graphql-client.ts';
import { postHits, seededRandom } from '../support/hits.ts';
import { eventually, watch } from '../support/live.ts';
import { askPostgres, createDatabase } from '../support/postgres.ts';
import { startServer, untilIdle } from '../support/server.ts';
import { shareLinksOf } from '../support/share-links.ts';
import { openShop } from '../support/webhooks.ts';
import { cheapHashOf } from '../support/passwords.ts';

const day = '2025-03-10';
const at = (time) => `${day}T${time}:00Z`;
let postgres, front, url, a, b;

beforeAll(async () => {
  [postgres, front] = await Promise.all([startPostgres({ fsync: 'off' }), startFront()]);
  url = await createDatabase(postgres.url);
  const env = { DATABASE_URL: url, CLICKHOUSE_URL: front.url, FOOTFALL_LOG: 'silent' };
  // Together, on empty stores.
  const start = () =>
    startServer({ env, clock: { now: () => Date.parse('2025-06-01T12:00:00Z') } });
  [a, b] = await Promise.all([start(), start()]);
});
afterAll(async () => {
  await Promise.all([a?.close(), b?.close()]);
  await Promise.all([postgres?.stop(), front?.stop()]);
});

const times = (count, make) => Promise.all(Array.from({ length: count }, (_, n) => make(n)));
const either = (n) => (n % 2 ? a : b);

async function totals(node, { domain }, metrics = 'pageviews visitors sessions', range = day) {
  const stats = await node.stats(domain, range, `lag { pendingHits } totals { ${metrics} }`);
  expect(stats.lag).toBeNull();
  return stats.totals;
}

const update = (node, { domain }, settings) =>
  node.graphql(`mutation { siteUpdate(site: "${domain}", settings: ${settings}) { site { id } } }`);

test('a report holds what the other node has just acknowledged, in one session', async () => {
  const site = await a.addSite();
  for (const n of [1, 2, 3, 4]) {
    await either(n).record(site.domain, [{ id: `h${n}`, at: at(`10:0${n}`) }]);
    const reader = either(n + 1);
    expect(await totals(reader, site)).toEqual({ pageviews: n, visitors: 1, sessions: 1 });
  }
});

test('sites that add the same new texts at once, on both nodes, count each hit once', async () => {
  const sites = await times(4, () => a.addSite({ hosts: ['shared.example'] }));
  // Too many bytes for a B-tree, even when compressed.
  const random = seededRandom(1);
  const long = String.fromCodePoint(...Array.from({ length: 1500 }, () => 0x4e00 + random(20_000)));
  const hits = Array.from({ length: 60 }, (_, n) => ({
    id: `h${n}`,
    visitor: `v${n % 5}`,
    at: at('10:00'),
    url: `https://shared.example/${n === 0 ? long : n % 20}?utm_source=s${n % 7}`,
  }));
  await times(8, async (n) => {
    const site = sites[n >> 1];
    await either(n).record(site.domain, n % 4 < 2 ? hits : hits.toReversed());
    expect(await totals(either(n), site)).toEqual({ pageviews: 60, visitors: 5, sessions: 5 });
  });
  expect(await a.app.database.page.count({ where: { host: 'shared.example' } })).toBe(21);
});

test('an order that both nodes are given at once counts once', async () => {
  const site = await a.addSite();
  await times(12, (n) =>
    sendOrder(either(n), site.domain, { id: `A${n % 3}`, visitor: 'v', at: at('10:00') }),
  );
  expect(await totals(b, site, 'sales revenue { amount }')).toEqual({
    sales: 3,
    revenue: { amount: '150.00' },
  });
});

test('refunds that reach both nodes at once all count', async () => {
  const shop = await openShop(a, 'shopify');
  const { secret } = await a.app.database.webhook.findFirst({ where: { siteId: shop.site.id } });
  const viaB = await openShop({ ...b, addSite: () => shop.site }, 'shopify');
  await b.app.database.webhook.updateMany({ where: { siteId: shop.site.id }, data: { secret } });
  const send = (n, ...delivery) => (n % 2 ? shop : viaB).send(...delivery, { secret });

  const order = { id: 41, financial_status: 'paid', currency: 'USD', line_items: [] };
  const when = { created_at: at('10:00'), updated_at: at('10:00') };
  await send(0, 'orders/paid', { ...order, ...when, total_price: '100.00', total_tax: '0' });
  const refund_line_items = [{ subtotal: 5, total_tax: 0 }];
  await times(8, (n) => send(n, 'refunds/create', { id: n + 1, order_id: 41, refund_line_items }));
  expect(await shop.takings(day)).toEqual([1, '60.00']);
});

test('a setting and a goal hold on the other node at once', async () => {
  const site = await a.addSite();
  await b.record(site.domain, [{ id: 'before', path: '/thanks', at: at('23:30') }]);
  await update(a, site, '{ timezone: "Europe/Berlin" }');
  expect(await totals(b, site, 'pageviews', '2025-03-11')).toEqual({ pageviews: 1 });

  const goal = '{ title: "Thanks", type: VISITS, page: "/thanks", status: ACTIVE }';
  await a.graphql(`mutation { goalCreate(site: "${site.domain}", goal: ${goal}) { goal { id } } }`);
  await b.record(site.domain, [{ id: 'after', path: '/thanks' }]);
  const live = await a.graphql(`{ site(domain: "${site.domain}") { liveGoals { count } } }`);
  expect(live.site.liveGoals).toEqual([{ count: 1 }]);
});

test('live figures and revocations reach the other node', async () => {
  const site = await a.addSite();
  const { key, token } = await a.app.access.keys.create(site.id, { name: 'Wall', role: 'VIEWER' });
  const links = shareLinksOf(a, site.domain);
  const link = await links.add();
  const byKey = await watch(b.url, 'socket', bearer(token), site, 'liveVisitors');
  const byLink = await watch(b.url, 'sse', bearer(link.token), site, 'liveVisitors');

  // More than one notification holds.
  const hits = await times(200, (n) => ({ id: `h${n}`, visitor: `v${n}` }));
  await a.record(site.domain, hits);
  expect((await b.graphql(`{ site(domain: "${site.domain}") { liveVisitors } }`)).site).toEqual({
    liveVisitors: 200,
  });
  await eventually(byKey.latest).toBe(200);

  const told = vi.fn(async () => undefined);
  b.app.access.onWithdrawn(told);
  await a.app.access.keys.revoke(site.id, String(key.id));
  await b.app.cluster.signals.catchUp();
  expect(told).toHaveBeenCalledTimes(1);
  await links.revoke(link.id);
  for (const stream of [byKey, byLink]) {
    await stream.ended;
    expect(codesOf(stream.results.at(-1))).toEqual(['UNAUTHENTICATED']);
  }
});

test('what is sent while the listening connections are down is not missed', async () => {
  const site = await a.addSite();
  const viewer = bearer(await a.addKey(site, 'VIEWER'));
  const stream = await watch(b.url, 'socket', viewer, site, 'liveVisitors');

  // The standing connections hold the one lock that outlasts a transaction.
  const ended = await askPostgres(
    url,
    `SELECT pg_terminate_backend(pid, 5000) FROM pg_locks WHERE classid = x'46460003'::int`,
  );
  expect(ended).toHaveLength(2);
  await a.record(site.domain, [{ id: 'unheard' }]);
  await eventually(stream.latest).toBe(1);
  await postHits(a.url, { site: site.domain, id: 'x', url: `https://${site.domain}/` });
  await eventually(stream.latest).toBe(2);
});

test('failed sign-ins add up over the nodes', async () => {
  const user = {
    email: 'ann@example.com',
    passwordHash: cheapHashOf('right'),
    createdAt: new Date(0),
  };
  await a.app.database.user.create({ data: user });
  const attempt = async (node) => {
    const query = `mutation { userSignIn(email: "${user.email}", password: "a wrong password") {
      userErrors { message } } }`;
    return JSON.stringify(await post(node.url, query));
  };
  const answers = await times(12, (n) => attempt(either(n)));
  expect(answers.filter((answer) => answer.includes('Too many failed sign-ins'))).toHaveLength(2);
});

test('a node that stalls past its lease cannot bring back an erased visitor', async () => {
  const site = await a.addSite();
  await untilIdle(a);
  const { columns } = a.app;
  const insert = columns.insert;
  let resume, landed;
  const spy = vi.spyOn(columns, 'insert').mockImplementationOnce(async (...rows) => {
    await new Promise((resolve) => (resume = resolve));
    await insert(...rows);
    landed = true;
  });
  onTestFinished(() => spy.mockRestore());

  // Whichever node comes first copies a hit, so send them until it is the one that stalls.
  for (let n = 0; !resume; n++) {
    await a.record(site.domain, [{ id: `h${n}`, at: at('10:00') }]);
    await Promise.race([a.app.projector.round(site.id), vi.waitUntil(() => resume).catch(() => 0)]);
  }
  // As if its renewals had stopped too.
  const lapse = 'UPDATE "Lease" SET token = token + 1, "expiresAt" = 0 WHERE name = $1';
  await askPostgres(url, lapse, [`projector ${site.id}`]);
  await archivesOf(b, site.domain).erase('v');
  expect(await totals(b, site, 'pageviews')).toEqual({ pageviews: 0 });

  // A lease that was renewed this recently is trusted without asking.
  await setTimeout(a.app.limits.leaseTime / 2);
  const round = a.app.projector.round(site.id);
  resume();
  expect([await round, landed]).toEqual([false, true]);
  await eventually(() => totals(b, site, 'pageviews')).toEqual({ pageviews: 0 });
});

test('a month that a dead node was archiving is finished by another', async () => {
  const site = await a.addSite();
  await a.record(site.domain, [{ id: 'old', at: at('10:00') }]);
  await a.app.database.lease.deleteMany({ where: { name: 'archives' } });
  const lease = {
    name: 'archives',
    holder: 'dead',
    token: 1,
    expiresAt: new Date(Date.now() + 500),
  };
  await a.app.database.lease.create({ data: lease });
  // How often it looks for such months.
  b.app.limits.leaseTime = 500;
  b.app.archives.resume();
  expect(await archivesOf(a, site.domain).run('Create', '2025-03')).toMatchObject({
    state: 'ARCHIVED',
    archivedHits: 1,
  });
});

test('ids beyond 32 bits work', async () => {
  await untilIdle(a);
  for (const table of ['Visitor', 'Session', 'Hit', 'Change', 'InboxBatch', 'Page', 'Order']) {
    await askPostgres(url, `ALTER SEQUENCE "${table}_id_seq" RESTART 5000000000`);
  }
  const site = await a.addSite();
  await a.record(
    site.domain,
    await times(2, (n) => ({ id: `h${n}`, visitor: `v${n}`, at: at('10:00') })),
  );
  await sendOrder(a, site.domain, { visitor: 'v0', at: at('10:01') });
  expect(await totals(b, site, 'visitors sales')).toEqual({ visitors: 2, sales: 1 });

  const page = async (after = '') => {
    const query = `{ site(domain: "${site.domain}") {
      sessions(range: { from: "${day}", to: "${day}" }, first: 1 ${after}) { edges { cursor node { id } } } } }`;
    return (await b.graphql(query)).site.sessions.edges[0];
  };
  const first = await page();
  const second = await page(`after: "${first.cursor}"`);
  expect([first.node.id, second.node.id]).toEqual(['5000000001', '5000000000']);
});
