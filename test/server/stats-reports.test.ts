import { parse } from 'csv-parse/sync';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { chrome } from '../support/hits.ts';
import { startServer } from '../support/server.ts';

const FIREFOX = 'Mozilla/5.0 (Windows NT 10.0; rv:120.0) Gecko/20100101 Firefox/120.0';
const IPHONE =
  'Mozilla/5.0 (iPhone; CPU iPhone OS 17_0 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/17.0 Mobile/15E148 Safari/604.1';
const DAY = '2025-03-10';
const NOON = `${DAY}T12:00:00Z`;

let now = Date.parse('2025-06-01T00:00:00Z');
let server;
let shop;
let statements = [];

/** Each hit is a visitor of its own, at noon unless it says otherwise. */
async function siteWith(hits) {
  const { domain } = await server.addSite();
  await server.record(
    domain,
    hits.map((hit, index) => ({ at: NOON, visitor: `v${index}`, ...hit })),
  );
  return (selection, range = DAY, filter?) => server.stats(domain, range, selection, filter);
}

beforeAll(async () => {
  // Statements are counted here, so none may be saved by the cache.
  server = await startServer({ clock: { now: () => now }, env: { FOOTFALL_CACHE_MB: '0' } });
  server.app.stats.onStatement((run) => statements.push(run));
  shop = await siteWith([
    { path: '/a', userAgent: FIREFOX, timeOnPage: 9000 },
    { path: '/a', userAgent: chrome(), timeOnPage: 9000 },
    { path: '/b', userAgent: chrome(), timeOnPage: 9000 },
    { path: '/B*', userAgent: IPHONE, timeOnPage: 1000, referrer: 'https://bing.com/' },
    { at: '2025-03-09T12:00:00Z', timeOnPage: 14_000 },
    { at: '2025-03-09T12:00:00Z', timeOnPage: 0 },
    ...Array(5).fill({ at: '2024-03-10T12:00:00Z' }),
  ]);
});
afterAll(() => server.close());

test.each([
  ['2023-01-02', 'HOUR'],
  ['2023-01-03', 'DAY'],
  ['2023-02-17', 'DAY'],
  ['2023-02-18', 'WEEK'],
  ['2023-12-30', 'WEEK'],
  ['2023-12-31', 'MONTH'],
])('from New Year to %s the interval is %s', async (to, interval) => {
  expect(await shop('interval', { from: '2023-01-01', to })).toEqual({ interval });
});

describe('compare', () => {
  const CHANGE = '{ current previous rateChange verdict }';
  async function changes(args, range = DAY) {
    const metrics = '[PAGEVIEWS, BOUNCE_RATE, AVG_TIME_ON_PAGE]';
    const { compare } = await shop(`compare${args} { changes(of: ${metrics}) ${CHANGE} }`, range);
    return compare.changes.map(Object.values);
  }

  test('with the previous period, where a lower bounce rate is good', async () => {
    expect(await changes('')).toEqual([
      [4, 2, 100, 'GOOD'],
      [25, 50, -50, 'GOOD'],
      [7000, 7000, 0, 'NEUTRAL'],
    ]);
  });

  test('with the previous year, where nothing is a change against 0', async () => {
    expect(await changes('(with: PREVIOUS_YEAR)')).toEqual([
      [4, 5, -20, 'BAD'],
      [25, 100, -75, 'GOOD'],
      [7000, 0, null, 'NEUTRAL'],
    ]);
  });

  test('with any range', async () => {
    expect(await changes(`(range: { from: "${DAY}", to: "2025-03-20" })`, '2025-03-09')).toEqual([
      [2, 4, -50, 'BAD'],
      [50, 25, 100, 'BAD'],
      [7000, 7000, 0, 'NEUTRAL'],
    ]);
  });

  test('with and from an empty period', async () => {
    expect((await changes('', '2025-03-09')).slice(0, 2)).toEqual([
      [2, 0, null, 'NEUTRAL'],
      [50, null, null, 'NEUTRAL'],
    ]);
    expect((await changes('', '2025-03-11')).slice(0, 2)).toEqual([
      [0, 4, -100, 'BAD'],
      [null, 25, null, 'NEUTRAL'],
    ]);
  });

  test('filters both periods', async () => {
    const { compare } = await shop('compare { visitors { current previous } }', DAY, {
      pageUrl: '/a',
    });
    expect(compare.visitors).toEqual({ current: 2, previous: 0 });
  });

  test.each([
    [{ from: '2024-02-29', to: '2024-02-29' }, '2023-02-28'],
    [{ from: '2024-02-28', to: '2024-02-29', fromHour: 20, toHour: 3 }, '2023-03-01'],
  ])('a year before the leap day: %o', async (range, to) => {
    const selection = 'compare(with: PREVIOUS_YEAR) { previous { range { from to } } }';
    expect((await shop(selection, range)).compare.previous.range).toEqual({
      from: '2023-02-28',
      to,
    });
  });
});

test("today begins at the site's midnight, and its top referrer is never direct", async () => {
  const { domain } = await server.addSite({ timezone: 'Asia/Tokyo' });
  await server.record(domain, [
    { visitor: 'a', at: '2025-06-01T00:00:00+09:00', path: '/x' },
    { visitor: 'a', at: '2025-06-01T00:01:00+09:00', path: '/x' },
    { visitor: 'b', at: '2025-06-01T08:00:00+09:00', referrer: 'https://bing.com/' },
    { visitor: 'c', at: '2025-05-31T23:59:59+09:00' },
  ]);
  async function todayAt(time) {
    now = Date.parse(time);
    const selection = 'date totals { pageviews } topPage { key count } topReferrer { key count }';
    return (await server.graphql(`{ site(domain: "${domain}") { today { ${selection} } } }`)).site
      .today;
  }
  expect(await todayAt('2025-06-01T14:59:59Z')).toEqual({
    date: '2025-06-01',
    totals: { pageviews: 3 },
    topPage: { key: '/x', count: 2 },
    topReferrer: { key: 'bing.com', count: 1 },
  });
  expect(await todayAt('2025-06-01T15:00:00Z')).toEqual({
    date: '2025-06-02',
    totals: { pageviews: 0 },
    topPage: null,
    topReferrer: null,
  });
});

test('devices lists every class, with its commonest browser and platform', async () => {
  const { devices } = await shop('devices { device deviceId pageviews share browser platform }');
  expect(devices.map(Object.values)).toEqual([
    ['desktop', '1', 3, 75, 'Chrome', 'Linux'],
    ['tablet', '2', 0, 0, null, null],
    ['mobile', '3', 1, 25, 'Safari', 'iOS'],
    ['other', '4', 0, 0, null, null],
  ]);
});

test('suggestions come commonest first, without the unknown value, ready for a filter', async () => {
  const { top, found, referrers } = await shop(`
    top: suggestions(dimension: PAGE_URL, first: 1) { value }
    found: suggestions(dimension: PAGE_URL, search: "b") { value match }
    referrers: suggestions(dimension: REFERRER, first: 1) { value }`);
  expect(top).toEqual([{ value: '/a' }]);
  expect(found.map(Object.values)).toEqual([
    ['/B*', '/B\\*'],
    ['/b', '/b'],
  ]);
  expect(referrers).toEqual([{ value: 'bing.com' }]);
});

test.each([
  [{ pageUrl: 'https://site1.example/a/?ref=x#top' }, 2],
  [{ pageUrl: 'https://site1.example/b*' }, 1],
  [{ pageUrl: '/%61/' }, 2],
  [{ referrer: 'https://www.bing.com/search?q=a' }, 1],
  [{ referrer: 'https://www.bing*' }, 1],
])('a filter reads an address as a hit does: %o', async (filter, pageviews) => {
  expect(await shop('totals { pageviews }', DAY, filter)).toEqual({ totals: { pageviews } });
});

test.each([
  [
    'breakdown(by: EXIT_PAGE) { nodes { metrics { exitRate } } }',
    /exitRate makes no sense by EXIT_PAGE/,
  ],
  ['breakdown(by: ENTRY_PAGE, orderBy: { metric: EXIT_RATE }) { totalCount }', /by ENTRY_PAGE/],
  ['breakdown(by: EXIT_PAGE) { nodes { series { metrics { exitRate } } } }', /by EXIT_PAGE/],
  ['csv(by: EXIT_PAGE, metrics: EXIT_RATE)', /by EXIT_PAGE/],
  ['breakdown(by: [CITY, CITY]) { totalCount }', /CITY twice/],
  ['breakdown(by: CITY, orderBy: { dimension: HOST }) { totalCount }', /HOST, which is not in by/],
  ['breakdown(by: CITY, after: "x") { totalCount }', /not a cursor/],
  ['suggestions(dimension: PERIOD) { value }', /PERIOD has no filter/],
  [
    `compare(with: PREVIOUS_YEAR, range: { from: "${DAY}", to: "${DAY}" }) { __typename }`,
    /either/,
  ],
])('%s is refused', async (selection, message) => {
  const refusal = await shop(selection).catch((error) => error.message);
  expect(refusal).toMatch(message);
  expect(refusal).toContain('BAD_USER_INPUT');
});

test('in a CSV file, text stays text', async () => {
  const formulas = ['+1', '-1', '=1+1', '@SUM(A1)'];
  const others = ['a "b", c', 'd\ne', 'f;=1', 'ü'];
  const stats = await siteWith([...formulas, ...others, undefined].map((pageId) => ({ pageId })));
  const { csv } = await stats('csv(by: PAGE_ID, metrics: [PAGEVIEWS, BOUNCE_RATE])');
  expect(csv).toMatch(/^\uFEFFPage ID,Pageviews,Bounce rate \(%\)\r\n/);
  expect(csv).toContain('"f;=1"');
  expect(parse(csv, { bom: true, from: 2 })).toEqual(
    [...formulas.map((text) => `'${text}`), ...others, ''].map((text) => [text, '1', '100']),
  );
});

describe('statements', () => {
  test.each([
    [1, 'totals { pageviews } more: totals { visitors values(of: [SESSIONS]) }'],
    [1, 'series { metrics { visitors } } more: series { metrics { bounceRate } }'],
    [2, 'totals { sessions } compare { visitors { current } bounceRate { previous } }'],
    [1, 'breakdown(by: PAGE_URL) { totalCount nodes { metrics { visitors sessions } } }'],
    [
      2,
      'breakdown(by: [PAGE_URL, BROWSER], first: 9) { nodes { series { metrics { visitors } } } }',
    ],
    [1, 'devices { browser platform }'],
    [0, 'interval range { from }'],
  ])('%d for %s', async (count, selection) => {
    statements = [];
    await shop(selection);
    expect(statements).toHaveLength(count);
  });

  test('only the selected metrics are in the SQL', async () => {
    const columnsOf = async (metrics) =>
      (await shop(`totals { sql ${metrics} }`)).totals.sql.match(
        /time_on_page|session_duration|is_exit/g,
      );
    expect(await columnsOf('pageviews avgTimeOnPage @skip(if: true)')).toBeNull();
    expect(await columnsOf('avgTimeOnPage')).toEqual(['time_on_page']);
    expect(await columnsOf('values(of: [EXIT_RATE])')).toEqual(['is_exit']);
  });
});
