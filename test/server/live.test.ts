import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test } from 'vitest';
import { startLive } from '../../server/live/live.ts';
import { MINUTE, SECOND } from '../../server/shared/clock.ts';
import { createHooks } from '../../server/shared/hooks.ts';
import { bearer } from '../support/graphql-client.ts';
import { chrome, postHits } from '../support/hits.ts';
import { eventually, transports, watch } from '../support/live.ts';
import { startServer } from '../support/server.ts';

const ROW = '{ pageUrl pageId referrer visitor timeOnPage isEntry isCheckout isExit }';
const GOAL = '{ goal { title } count }';

let server;
let now;
const ago = (time) => new Date(now - time).toISOString();

beforeAll(async () => {
  now = Date.parse('2025-03-10T12:00:00Z');
  server = await startServer({ clock: { now: () => now } });
});
beforeEach(() => {
  now = Date.parse('2025-03-10T12:00:00Z');
});
afterAll(() => server.close());

const follow = (site, field, selection?, transport = 'socket') =>
  watch(server.url, transport, bearer(server.app.access.operatorToken), site, field, selection);

const ask = async ({ domain }, selection) =>
  (await server.graphql(`{ site(domain: "${domain}") { ${selection} } }`)).site;

/** Live state as a new process has it: with nothing but the record to go by. */
function restarted(live?) {
  const plugins = createHooks([{ name: 'tuning', live }], server.app.logger);
  const fresh = startLive({ ...server.app, plugins });
  onTestFinished(() => fresh.close());
  return fresh;
}

test.each(transports)('over %s, the count follows hits and falls by itself', async (transport) => {
  const site = await server.addSite();
  const stream = await follow(site, 'liveVisitors', '', transport);
  const hit = { site: site.domain, url: `https://${site.domain}/` };
  const reader = { ...hit, id: 'a', visitor: 'reader' };

  await postHits(server.url, [reader, reader, { ...hit, id: 'b', visitor: 'leaver' }]);
  await eventually(stream.latest).toBe(2);
  now += 5 * MINUTE;
  await postHits(server.url, [{ ...reader, age: 5 * MINUTE, timeOnPage: 5 * MINUTE }]);
  expect(await ask(site, 'liveVisitors today { liveVisitors }')).toEqual({
    liveVisitors: 2,
    today: { liveVisitors: 2 },
  });
  now += 1;
  await eventually(stream.latest).toBe(1);
  now += 5 * MINUTE;
  await eventually(stream.latest).toBe(0);
  expect(stream.results.map(({ data }) => data.liveVisitors)).toEqual([0, 2, 1, 0]);
});

test('traffic has its flags, whatever the order of arrival, and after a restart', async () => {
  const { id } = await server.addSite();
  const data = { checkoutPages: ['/pay/*'] };
  const site = await server.app.database.site.update({ where: { id }, data });
  const stream = await follow(site, 'liveTraffic', ROW);
  const hits = [
    { visitor: 'buyer', path: '/pay/card', at: ago(10 * SECOND) },
    { visitor: 'buyer', path: '/till', pageType: 'checkout', pageId: '7', at: ago(MINUTE) },
    { visitor: 'buyer', path: '/', referrer: 'https://a.example/', at: ago(2 * MINUTE) },
    { visitor: 'gone', path: '/last', at: ago(6 * MINUTE), timeOnPage: 1000 },
    { visitor: 'gone', path: '/middle', at: ago(7 * MINUTE) },
    { visitor: 'gone', path: '/first', referrer: 'https://b.example/', at: ago(30 * MINUTE) },
    { visitor: 'back', path: '/again', at: ago(3 * MINUTE) },
    { visitor: 'back', path: '/before', referrer: 'https://c.example/', at: ago(34 * MINUTE) },
    { visitor: 'reader', path: '/long', at: ago(90 * MINUTE), timeOnPage: 89 * MINUTE },
    { visitor: 'backdated', path: '/old', at: ago(11 * MINUTE) },
  ];
  for (const hit of hits) await server.record(site.domain, [hit]);

  const plain = { pageId: null, referrer: null, timeOnPage: 0 };
  const flags = { isEntry: false, isCheckout: false, isExit: false };
  const row = (visitor, pageUrl, rest) => ({ visitor, pageUrl, ...plain, ...flags, ...rest });
  const expected = [
    row('buyer', '/pay/card', { referrer: 'a.example', isCheckout: true }),
    row('buyer', '/till', { referrer: 'a.example', isCheckout: true, pageId: '7' }),
    row('buyer', '/', { referrer: 'a.example', isEntry: true }),
    row('back', '/again', { isEntry: true }),
    row('gone', '/last', { referrer: 'b.example', isExit: true, timeOnPage: 1000 }),
    row('gone', '/middle', { referrer: 'b.example' }),
    row('reader', '/long', { isEntry: true, timeOnPage: 89 * MINUTE }),
  ];
  await eventually(stream.latest).toEqual(expected);
  expect(await ask(site, `liveVisitors liveTraffic ${ROW}`)).toEqual({
    liveVisitors: 3,
    liveTraffic: expected,
  });
  const fresh = restarted();
  expect(await fresh.read(site, 'traffic')).toMatchObject(expected);
  expect(await fresh.read(site, 'visitors')).toBe(3);

  now += 9.5 * MINUTE;
  await eventually(stream.latest).toEqual([{ ...expected[0], isExit: true }]);
});

test('a viewer gets no visitor ids, even beside an analyst who asks the same', async () => {
  const site = await server.addSite();
  const as = async (role) =>
    watch(
      server.url,
      'sse',
      bearer(await server.addKey(site, role)),
      site,
      'liveTraffic',
      '{ id visitor }',
    );
  const [analyst, viewer] = [await as('ANALYST'), await as('VIEWER')];
  await server.record(site.domain, [{ id: 'secret-1', visitor: 'secret' }]);
  await eventually(analyst.latest).toMatchObject([{ visitor: 'secret' }]);
  await eventually(viewer.latest).toMatchObject([{ visitor: null }]);
  expect(JSON.stringify(viewer.results)).not.toContain('secret');
});

test('a line of an access log is not live, however recent', async () => {
  const site = await server.addSite();
  await ask(site, 'liveVisitors');
  const url = new URL(`https://${site.domain}/`);
  const line = { key: 'line', at: now, url, visitor: 'v', userAgent: chrome(), timeOnPage: null };
  await server.app.inbox.append(site, [await server.app.enrich(site, line)]);
  expect(await ask(site, 'liveVisitors liveTraffic { id } today { totals { pageviews } }')).toEqual(
    {
      liveVisitors: 0,
      liveTraffic: [],
      today: { totals: { pageviews: 1 } },
    },
  );
  expect(await restarted().read(site, 'visitors')).toBe(0);
});

test('a cookieless visitor is one across midnight', async () => {
  const site = await server.addSite({ cookieless: true });
  const visit = (id) =>
    postHits(server.url, [{ site: site.domain, id, url: `https://${site.domain}/${id}` }]);
  now = Date.parse('2025-03-10T23:59:00Z');
  await ask(site, 'liveVisitors');
  await visit('before');
  now += 2 * MINUTE;
  await visit('after');
  const fresh = restarted();
  expect(await fresh.read(site, 'visitors')).toBe(1);
  now += SECOND;
  await visit('later');

  const rows = [{ isEntry: false }, { isEntry: false }, { isEntry: true }];
  expect(await ask(site, 'liveVisitors liveTraffic { isEntry }')).toEqual({
    liveVisitors: 1,
    liveTraffic: rows,
  });
  expect(await fresh.read(site, 'traffic')).toMatchObject(rows);
});

test("goals follow hits, hooks and edits, and start again at the site's midnight", async () => {
  const site = await server.addSite({ timezone: 'Asia/Tokyo' });
  const { goals, hookFiring } = server.app;
  now = Date.parse('2025-03-10T14:59:59Z');
  const stream = await follow(site, 'liveGoals', GOAL, 'sse');
  const counts = () => stream.latest().map(({ goal, count }) => `${goal.title} ${count}`);

  const add = (title, rest) => goals.create(site, { title, status: 'ACTIVE', ...rest });
  await add('Thanks', { type: 'visits', page: '/thanks' });
  const paid = await add('Paid', { type: 'hook', hook: 'paid' });
  await eventually(counts).toEqual(['Thanks 0', 'Paid 0']);

  const thanks = { id: 'once', path: '/thanks' };
  await server.record(site.domain, [thanks, { path: '/thanks', at: '2025-03-09T14:59:59Z' }]);
  await server.record(site.domain, [thanks]);
  await eventually(counts).toEqual(['Thanks 1', 'Paid 0']);
  await hookFiring.fire(site, { hook: 'paid', visitor: 'v' });
  await eventually(counts).toEqual(['Thanks 1', 'Paid 1']);
  expect((await ask(site, `liveGoals ${GOAL}`)).liveGoals).toEqual(stream.latest());

  await goals.update(site, paid, { status: 'INACTIVE' });
  await eventually(counts).toEqual(['Thanks 1']);
  now += SECOND;
  // A query that sees the new day first must not keep it from the stream.
  expect(await server.app.live.read(site, 'goals')).toMatchObject([{ count: 0 }]);
  await eventually(counts).toEqual(['Thanks 0']);
});

test('a plugin sets the on-page offset and the traffic limit', async () => {
  const site = await server.addSite();
  await server.record(site.domain, [
    { visitor: 'a', path: '/a', at: ago(331 * SECOND) },
    { visitor: 'b', path: '/b', at: ago(330 * SECOND) },
    { visitor: 'c', path: '/c' },
  ]);
  const tuned = restarted({ onPageOffset: 90, trafficLimit: 2 });
  expect(await tuned.read(site, 'visitors')).toBe(2);
  expect(await tuned.read(site, 'traffic')).toMatchObject([{ pageUrl: '/c' }, { pageUrl: '/b' }]);
  expect(() => restarted({ trafficLimit: 0 })).toThrow(/"tuning" sets live.trafficLimit to 0/);
});
