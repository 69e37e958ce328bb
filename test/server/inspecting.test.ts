import { afterAll, beforeAll, expect, test } from 'vitest';
import { chrome } from '../support/hits.ts';
import { startServer } from '../support/server.ts';

const DAY = '2025-03-10';

let server;
beforeAll(async () => {
  server = await startServer({ limits: { queryShapes: 2 } });
});
afterAll(() => server.close());

const ask = async (domain, selection) =>
  (await server.graphql(`{ site(domain: "${domain}") { ${selection} } }`)).site;

test('sessions are paged newest first, with their hits in order', async () => {
  const { domain } = await server.addSite();
  await server.record(domain, [
    { id: 'b', at: `${DAY}T09:01:00Z`, path: '/b?x=1', timeOnPage: 7000 },
    { id: 'a', at: `${DAY}T09:00:00Z`, referrer: 'https://bing.com/', userAgent: chrome() },
    { id: 'c', at: `${DAY}T12:00:00Z`, visitor: 'w' },
    { id: 'd', at: '2025-03-11T12:00:00Z' },
  ]);
  const page = async (args) =>
    (
      await ask(
        domain,
        `sessions(range: { from: "${DAY}", to: "${DAY}" }, ${args}) {
          pageInfo { hasNextPage endCursor }
          nodes { visitor endedAt referrer browser hits { nodes { id pageUrl query } } }
        }`,
      )
    ).sessions;

  const first = await page('first: 1');
  expect(first.nodes).toMatchObject([{ visitor: 'w', referrer: null }]);
  const second = await page(`first: 1, after: "${first.pageInfo.endCursor}"`);
  expect(second.pageInfo.hasNextPage).toBe(false);
  expect(second.nodes).toEqual([
    {
      visitor: 'v',
      endedAt: `${DAY}T09:01:07.000Z`,
      referrer: 'bing.com',
      browser: 'Chrome',
      hits: {
        nodes: [
          { id: 'a', pageUrl: '/', query: null },
          { id: 'b', pageUrl: '/b', query: 'x=1' },
        ],
      },
    },
  ]);
  expect((await page('visitor: "v"')).nodes).toEqual(second.nodes);
});

test("a cursor of another site's session, or of a merged one, is refused", async () => {
  const [{ domain }, other] = [await server.addSite(), await server.addSite()];
  const sessions = (args) =>
    `sessions(range: { from: "${DAY}", to: "${DAY}" }, ${args}) { pageInfo { endCursor } }`;
  await server.record(domain, [{ at: `${DAY}T09:00:00Z` }, { at: `${DAY}T09:50:00Z` }]);
  const { endCursor } = (await ask(domain, sessions('first: 1'))).sessions.pageInfo;
  const faultOn = async (site) =>
    (await server.request(`{ site(domain: "${site}") { ${sessions(`after: "${endCursor}"`)} } }`))
      .errors?.[0].extensions;
  const refused = { code: 'BAD_USER_INPUT', field: ['after'] };

  expect(await faultOn(domain)).toBeUndefined();
  expect(await faultOn(other.domain)).toMatchObject(refused);
  await server.record(domain, [{ at: `${DAY}T09:25:00Z` }]);
  expect(await faultOn(domain)).toMatchObject(refused);
});

test('query statistics add up by shape, forget the oldest, and can be reset', async () => {
  const { domain } = await server.addSite();
  const shapes = async () =>
    (await ask(domain, 'queryShapes { shape count minTime avgTime maxTime sql }')).queryShapes;

  await server.stats(domain, DAY, 'totals { sessions }');
  for (const device of ['mobile', 'tablet']) {
    await server.stats(domain, DAY, 'totals { visitors pageviews }', { device });
    await shapes();
  }
  await server.stats(domain, DAY, 'series { metrics { visitors } }');

  const kept = await shapes();
  expect(Object.fromEntries(kept.map(({ shape, count }) => [shape, count]))).toEqual({
    'pageviews, visitors where device; up to 2 days': 2,
    'visitors by period (hour); up to 2 days': 1,
  });
  const twice = kept.find(({ count }) => count === 2);
  expect(twice.avgTime).toBeCloseTo((twice.minTime + twice.maxTime) / 2);
  expect(twice.sql).toMatch(/device IN \['(mobile|tablet)'\]/);

  await server.graphql(`mutation { queryShapesReset(site: "${domain}") { userErrors { code } } }`);
  expect(await shapes()).toEqual([]);
});
