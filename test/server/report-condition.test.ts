// A plugin's condition beyond reports, and the paging of the lists that it narrows.
import { afterAll, expect, test } from 'vitest';
import { sql } from '../../server/index.ts';
import { item, sendCart, sendOrder } from '../support/commerce.ts';
import { goalsOf } from '../support/goals.ts';
import { bearer, codesOf } from '../support/graphql-client.ts';
import { eventually, watch } from '../support/live.ts';
import { startServer } from '../support/server.ts';

const at = (minute, day = 12) => `2025-03-${day}T11:${minute}:00Z`;
const RANGE = 'range: { from: "2025-03-12", to: "2025-03-12" }';

const plugin = {
  name: 'drafts',
  reportCondition({ role }) {
    if (role === 'VIEWER') throw new Error('on purpose');
    return role === 'ANALYST' ? sql`NOT startsWith(path, '/drafts')` : undefined;
  },
};
const server = await startServer({
  clock: { now: () => Date.parse('2025-03-12T12:00:00Z') },
  plugins: [plugin],
  env: { FOOTFALL_LOG: 'silent' },
});
afterAll(() => server.close());

async function openSite() {
  const site = await server.addSite();
  const analyst = await server.addKey(site, 'ANALYST');
  const query = (selection) => `{ site(domain: "${site.domain}") { ${selection} } }`;
  return {
    site,
    analyst,
    read: async (selection, token?) => (await server.graphql(query(selection), {}, token)).site,
    codes: async (selection, token?) => codesOf(await server.request(query(selection), {}, token)),
    record: (...hits) =>
      server.record(
        site.domain,
        hits.map(([visitor, path, time]) => ({ visitor, path, at: time })),
      ),
  };
}

test('live figures count only the hits that pass, asked for or pushed', async () => {
  const { site, analyst, read, codes, record } = await openSite();
  await goalsOf(server, site.domain).add({ type: 'VISITS', page: '/*' });
  await record(['ann', '/a', at(57)], ['ann', '/drafts', at(58)], ['bob', '/drafts', at(59)]);
  // Cy is live, but only on a hidden page.
  await record(['cy', '/b', at(52)], ['cy', '/drafts', at(59)]);
  const selection =
    'liveVisitors today { liveVisitors } liveTraffic { pageUrl } liveGoals { count }';
  expect(await read(selection)).toMatchObject({ liveVisitors: 3, liveGoals: [{ count: 5 }] });
  expect(await read(selection, analyst)).toEqual({
    liveVisitors: 1,
    today: { liveVisitors: 1 },
    liveTraffic: [{ pageUrl: '/a' }, { pageUrl: '/b' }],
    liveGoals: [{ count: 2 }],
  });

  const stream = await watch(server.url, 'socket', bearer(analyst), site, 'liveVisitors');
  await record(['dee', '/drafts', at(59)], ['eve', '/a', at(59)]);
  await eventually(stream.latest).toBe(2);
  expect(await codes('liveTraffic { id }', await server.addKey(site, 'VIEWER'))).toEqual([
    'UNAVAILABLE',
  ]);
});

test('sessions and their hits are paged over those that pass, in both directions', async () => {
  const { analyst, read, record } = await openSite();
  const hidden = Array.from({ length: 12 }, (_, index) => [`h${index}`, '/drafts', at(20)]);
  await record(...hidden, ['old', '/', at(10)], ['new', '/', at(40)]);
  await record(
    ['mid', '/drafts', at(30)],
    ['mid', '/a', at(31)],
    ['mid', '/drafts', at(32)],
    ['mid', '/b', at(33)],
  );
  const page = async (args) =>
    (
      await read(
        `sessions(${RANGE}, ${args}) {
          nodes { visitor hits { nodes { pageUrl } } }
          pageInfo { startCursor endCursor hasNextPage }
        }`,
        analyst,
      )
    ).sessions;
  const seen = ({ nodes }) =>
    nodes.map((it) => [it.visitor, ...it.hits.nodes.map((hit) => hit.pageUrl)].join(' '));

  const first = await page('first: 2');
  expect([seen(first), first.pageInfo.hasNextPage]).toEqual([['new /', 'mid /a /b'], true]);
  const second = await page(`first: 1, after: "${first.pageInfo.endCursor}"`);
  expect([seen(second), second.pageInfo.hasNextPage]).toEqual([['old /'], false]);
  expect(seen(await page(`last: 1, before: "${second.pageInfo.startCursor}"`))).toEqual([
    'mid /a /b',
  ]);
});

test('orders and carts are listed if a hit of their session passes', async () => {
  const { site, analyst, read, record } = await openSite();
  await record(['ann', '/drafts', at(10)], ['ann', '/', at(11)], ['bob', '/drafts', at(10)]);
  for (const visitor of ['ann', 'bob']) {
    await sendCart(server, site.domain, { visitor, at: at(12), items: [item('1')] });
    await sendOrder(server, site.domain, { id: visitor, visitor, at: at(13) });
  }
  const lists = `orders(${RANGE}) { nodes { visitor } } carts(${RANGE}) { nodes { visitor } }`;
  const ann = { nodes: [{ visitor: 'ann' }] };
  expect(await read(lists, analyst)).toEqual({ orders: ann, carts: ann });
  expect((await read(lists)).orders.nodes).toHaveLength(2);
});

test("quick wins are measured over each reader's own hits", async () => {
  const { site, analyst, read, record } = await openSite();
  await sendOrder(server, site.domain, { id: 'first', at: '2025-03-01T00:00:00Z', total: '30' });
  await record(['ann', '/', at(10, 10)], ['bob', '/drafts', at(10, 10)]);
  await sendOrder(server, site.domain, { id: 'a', visitor: 'ann', at: at(11, 10), total: '10' });
  await sendOrder(server, site.domain, { id: 'b', visitor: 'bob', at: at(11, 10), total: '80' });
  await server.graphql(
    `mutation { quickWinsEvaluate(site: "${site.domain}") { userErrors { code } } }`,
  );
  const measured = async (token?) =>
    (await read('quickWins { rules { rule value sampleSize } }', token)).quickWins.rules.find(
      ({ rule }) => rule === 'avgOrderValue',
    );
  expect(await measured(analyst)).toMatchObject({ value: 10, sampleSize: 1 });
  expect(await measured()).toMatchObject({ value: 40, sampleSize: 3 });
});

test('a cursor from another session or site is refused', async () => {
  const [own, other] = [await openSite(), await openSite()];
  const lists = {
    hits: (visitor, args) =>
      `sessions(${RANGE}, visitor: "${visitor}") { nodes { hits(${args}) { pageInfo { endCursor } } } }`,
    orders: (_, args) => `orders(${RANGE}, ${args}) { pageInfo { endCursor } }`,
    carts: (_, args) => `carts(${RANGE}, ${args}) { pageInfo { endCursor } }`,
  };
  for (const { site, record } of [own, other]) {
    await record(['ann', '/', at(10)], ['bob', '/', at(10)]);
    await sendCart(server, site.domain, { visitor: 'ann', at: at(11), items: [item('1')] });
    await sendOrder(server, site.domain, { at: at(12) });
  }
  const cursorIn = (answer) => /"endCursor":"(.*?)"/.exec(JSON.stringify(answer))[1];
  for (const list of Object.values(lists)) {
    const cursor = cursorIn(await other.read(list('ann', 'first: 1')));
    expect(await other.codes(list('ann', `after: "${cursor}"`))).toEqual([]);
    expect(await own.codes(list('ann', `after: "${cursor}"`))).toEqual(['BAD_USER_INPUT']);
  }
  const bobs = cursorIn(await own.read(lists.hits('bob', 'first: 1')));
  expect(await own.codes(lists.hits('ann', `before: "${bobs}"`))).toEqual(['BAD_USER_INPUT']);
});

test('a list in the order of its ids goes on after a row that is gone', async () => {
  const { site, read } = await openSite();
  for (const role of ['INGEST', 'ADMIN']) await server.addKey(site, role);
  const keys = async (args) =>
    (await read(`keys(${args}) { nodes { name } pageInfo { endCursor } }`)).keys;
  const { endCursor } = (await keys('first: 2')).pageInfo;
  await server.app.database.key.deleteMany({ where: { siteId: site.id, name: 'INGEST' } });
  expect((await keys(`after: "${endCursor}"`)).nodes).toEqual([{ name: 'ADMIN' }]);
  expect((await keys(`last: 1, before: "${endCursor}"`)).nodes).toEqual([{ name: 'ANALYST' }]);
});
