import { afterAll, expect, test } from 'vitest';
import { codesOf } from '../support/graphql-client.ts';
import { chrome } from '../support/hits.ts';
import { startServer } from '../support/server.ts';

const day = '2025-03-10';
const server = await startServer();
afterAll(() => server.close());

const { domain } = await server.addSite({ hashRouting: true });
const paths = ['/a', '/a?x=1', '/a%3Fx=1', '/c%23', '/#/about'];
await server.record(
  domain,
  paths.map((path) => ({
    path,
    at: `${day}T12:00:00Z`,
    userAgent: chrome(),
    referrer: 'https://www.google.com/',
  })),
);

const count = async (filter) =>
  (await server.stats(domain, day, 'totals { pageviews }', filter)).totals.pageviews;

test.each([
  [{ pageUrl: ['/a?x=1'] }, 2],
  [{ pageUrl: ['/a/?y#top'] }, 2],
  [{ pageUrl: ['!/a#top'] }, 3],
  [{ pageUrl: ['/a%3Fx=1'] }, 1],
  [{ pageUrl: ['/?ref=b#/about/?tab=2'] }, 1],
  [{ referrer: ['Google.com/search?q=a'] }, 5],
  [{ host: [`${domain}:8080`] }, 5],
  [{ browser: ['chrome'], platform: ['LIN*'] }, 5],
  [{ browser: ['!CHROME'] }, 0],
])('%j keeps %i hits', async (filter, hits) => {
  expect(await count(filter)).toBe(hits);
});

test('a suggestion matches exactly its page, whatever signs the path has', async () => {
  const { suggestions } = await server.stats(
    domain,
    day,
    'suggestions(dimension: PAGE_URL) { value match }',
  );
  const counts = {};
  for (const { value, match } of suggestions) counts[value] = await count({ pageUrl: [match] });
  expect(counts).toEqual({ '/a': 2, '/a?x=1': 1, '/c#': 1, '/#/about': 1 });
});

test('a prefix that reaches into the query is refused', async () => {
  const answer = await server.request(`{ site(domain: "${domain}") {
    stats(range: { from: "${day}", to: "${day}" }, filter: { pageUrl: "/a?x=*" }) { interval }
  } }`);
  expect(codesOf(answer)).toEqual(['BAD_USER_INPUT']);
});
