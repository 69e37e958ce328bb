import { afterAll, beforeAll, expect, test } from 'vitest';
import { startServer } from '../support/server.ts';

const FIREFOX = 'Mozilla/5.0 (X11; Linux x86_64; rv:120.0) Gecko/20100101 Firefox/120.0';
const IPHONE =
  'Mozilla/5.0 (iPhone; CPU iPhone OS 17_0 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/17.0 Mobile/15E148 Safari/604.1';
const TWO_DAYS = { from: '2025-03-10', to: '2025-03-11' };

let server;
let domain;
const stats = (selection, filter?, range = TWO_DAYS) =>
  server.stats(domain, range, selection, filter);

async function pageviewsBy(by, filter?) {
  const selection = `breakdown(by: ${by}) { nodes { keys metrics { pageviews } } }`;
  const { breakdown } = await stats(selection, filter);
  return breakdown.nodes.map(({ keys, metrics }) => [...keys, metrics.pageviews]);
}

beforeAll(async () => {
  server = await startServer();
  ({ domain } = await server.addSite());
  const ann = { visitor: 'ann', userAgent: FIREFOX };
  const bob = { visitor: 'bob', userAgent: IPHONE };
  const cy = { visitor: 'cy', userAgent: IPHONE };
  await server.record(domain, [
    { ...ann, at: '2025-03-08T12:00:00Z', timeOnPage: 1000 },
    { ...ann, at: '2025-03-10T09:00:00Z', timeOnPage: 20_000, referrer: 'https://www.bing.com/' },
    { ...ann, at: '2025-03-10T09:01:00Z', timeOnPage: 10_000, path: '/blog/a/' },
    { ...bob, at: '2025-03-10T23:50:00Z', timeOnPage: 2000, path: '/blog/a?utm_source=mail' },
    { ...bob, at: '2025-03-11T00:10:00Z', timeOnPage: 3000, path: '/blog/b' },
    { ...cy, at: '2025-03-11T08:00:00Z', timeOnPage: 5000, referrer: 'https://bing.com/' },
  ]);
});
afterAll(() => server.close());

test('totals count a session that runs through midnight once', async () => {
  const metrics = 'pageviews visitors sessions firstTimeVisitors bounces bounceRate avgTimeOnPage';
  expect((await stats(`totals { ${metrics} }`)).totals).toEqual({
    pageviews: 5,
    visitors: 3,
    sessions: 3,
    firstTimeVisitors: 2,
    bounces: 1,
    bounceRate: 100 / 3,
    avgTimeOnPage: 8000,
  });
});

test('the previous period is as many days, ending the day before', async () => {
  expect((await stats('previous { range { from to } totals { pageviews } }')).previous).toEqual({
    range: { from: '2025-03-08', to: '2025-03-09' },
    totals: { pageviews: 1 },
  });
});

test('a series has empty buckets, with zero counts and null ratios', async () => {
  const range = { from: '2025-03-09', to: '2025-03-11' };
  const { series } = await stats('series { start metrics { visitors bounceRate } }', {}, range);
  expect(series).toEqual([
    { start: '2025-03-09T00:00:00.000Z', metrics: { visitors: 0, bounceRate: null } },
    { start: '2025-03-10T00:00:00.000Z', metrics: { visitors: 2, bounceRate: 0 } },
    { start: '2025-03-11T00:00:00.000Z', metrics: { visitors: 2, bounceRate: 50 } },
  ]);
});

test('a breakdown sorts by pageviews and then by key, with null for direct traffic', async () => {
  expect(await pageviewsBy('PAGE_URL')).toEqual([
    ['/', 2],
    ['/blog/a', 2],
    ['/blog/b', 1],
  ]);
  expect(await pageviewsBy('[REFERRER, DEVICE, SOURCE]')).toEqual([
    ['bing.com', 'desktop', null, 2],
    [null, 'mobile', 'mail', 2],
    ['bing.com', 'mobile', null, 1],
  ]);
});

test('a plain value never matches direct traffic, and a ! value keeps it', async () => {
  expect(await pageviewsBy('REFERRER', { referrer: '*' })).toEqual([['bing.com', 3]]);
  expect(await pageviewsBy('REFERRER', { referrer: '!bing.com' })).toEqual([[null, 2]]);
  expect(await pageviewsBy('PAGE_URL', { pageUrl: ['/blog/*', '!/blog/b'] })).toEqual([
    ['/blog/a', 2],
  ]);
});

test('a filter value is only ever text', async () => {
  const hostile = `/it's\\ {p0:String}') OR 1 --`;
  const { domain } = await server.addSite();
  const at = '2025-03-10T09:00:00Z';
  await server.record(domain, [{ at, pageId: hostile }, { at }]);
  const filter = { pageId: hostile.replace('\\', '\\\\') };
  const { totals } = await server.stats(domain, TWO_DAYS, 'totals { pageviews }', filter);
  expect(totals.pageviews).toBe(1);
});
