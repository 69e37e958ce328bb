import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { item, sendOrder } from '../support/commerce.ts';
import { goalsOf } from '../support/goals.ts';
import { codesOf } from '../support/graphql-client.ts';
import { startServer } from '../support/server.ts';
import { readerOf, shareLinksOf } from '../support/share-links.ts';

const DAY = 86_400_000;
const NOW = Date.parse('2025-03-20T12:00:00Z');
const domain = 'example.com';
const allTabs = ['DASHBOARD', 'STATISTICS', 'SOURCES', 'SALES'];
const range = { from: '2025-03-10', to: '2025-03-11' };
const days = (from, to = from) => `{ from: "2025-${from}", to: "2025-${to}" }`;
const HELD = days('03-10', '03-11');
const MARCH = days('03-01', '03-31');

let now = NOW;
let server;
let links;
let goalId;

beforeAll(async () => {
  server = await startServer({ clock: { now: () => now } });
  await server.addSite({ domain });
  await server.addSite({ domain: 'other.example' });
  links = shareLinksOf(server, domain);
  now = Date.parse('2025-03-01T00:00:00Z');
  goalId = await goalsOf(server, domain).add({ type: 'VISITS', page: '/blog/a' });
  now = NOW;
  const on = (day, time = '12:00') => `2025-${day}T${time}:00Z`;
  await server.record(domain, [
    { at: on('03-07'), visitor: 'early', path: '/blog/a' },
    { at: on('03-09'), visitor: 'before', path: '/blog/a' },
    { at: on('03-09'), visitor: 'hidden', path: '/secret' },
    { at: on('03-10'), visitor: 'ann', path: '/blog/a', referrer: 'https://news.example/' },
    { at: on('03-10', '12:01'), visitor: 'ann', path: '/secret' },
    { at: on('03-11'), visitor: 'bob', path: '/blog/b?utm_campaign=spring' },
    { at: on('03-11'), visitor: 'cy', path: '/secret', referrer: 'https://private.example/' },
    { at: on('03-20', '11:59'), visitor: 'live', path: '/secret' },
  ]);
  const order = (id, visitor, total) =>
    sendOrder(server, domain, { id, visitor, total, at: on('03-11', '12:05'), items: [item(id)] });
  await order('open', 'bob', '20');
  await order('closed', 'cy', '300');
});
afterAll(() => server.close());
beforeEach(() => void (now = NOW));

const read = (link, selection) => readerOf(server, domain).read(link, selection);
const outcome = (link, selection) => readerOf(server, domain).outcome(link, selection);
const held = (selection, filter = '{}') =>
  `stats(range: ${HELD}, filter: ${filter}) { ${selection} }`;
const rowsBy = (dimension) => `breakdown(by: [${dimension}]) { nodes { keys } }`;
const PAGEVIEWS = 'totals { pageviews }';

describe('a link is a viewer', () => {
  test('of one site, in strict mode, without what members keep for themselves', async () => {
    const link = await links.add({ tabs: allTabs });
    expect(await read(link, held(PAGEVIEWS))).toEqual({ stats: { totals: { pageviews: 4 } } });
    expect(await read(link, 'liveTraffic { visitor }')).toEqual({
      liveTraffic: [{ visitor: null }],
    });
    for (const selection of [
      held(rowsBy('CAMPAIGN')),
      held('totals { exitRate }'),
      held(PAGEVIEWS, '{ not: { or: [{ countryCode: ["DE"] }] } }'),
      'segments { name }',
      'quickWins { isReady }',
      'shareLinks { nodes { id } }',
    ]) {
      expect.soft(await outcome(link, selection), selection).toBe('FORBIDDEN');
    }
    const other = await server.request('{ site(domain: "other.example") { id } }', {}, link.token);
    expect(codesOf(other)).toEqual(['FORBIDDEN']);
  });

  test("and another site's admin cannot revoke it", async () => {
    const link = await links.add();
    const { userErrors } = await shareLinksOf(server, 'other.example').revoke(link.id);
    expect(userErrors).toMatchObject([{ field: ['id'] }]);
    expect(await outcome(link, 'domain')).toBe('open');
  });
});

describe('tabs', () => {
  const pages = ['DASHBOARD', 'STATISTICS'];
  const referrers = ['DASHBOARD', 'SOURCES'];
  const tabsOpening = () => [
    [held(PAGEVIEWS), allTabs],
    [held(rowsBy('PAGE_URL')), pages],
    [held('csv(by: [PAGE_URL], metrics: [PAGEVIEWS])'), pages],
    [held('suggestions(dimension: PAGE_URL) { value }'), pages],
    [held(PAGEVIEWS, '{ not: { pageUrl: ["/s*"] } }'), pages],
    [held(rowsBy('REFERRER')), referrers],
    [held(rowsBy('PERIOD, REFERRER')), referrers],
    [held(rowsBy('DEVICE')), [...pages, 'SALES']],
    [held('devices { browser }'), ['DASHBOARD']],
    ['today { topPage { key } }', ['DASHBOARD']],
    ['liveTraffic { pageUrl }', ['DASHBOARD']],
    ['goals { nodes { title } }', ['DASHBOARD']],
    [`goal(id: ${goalId}) { title }`, ['DASHBOARD']],
    [held('totals { revenue { amount } }'), ['SALES']],
    [held('csv(by: [PERIOD], metrics: [REVENUE])'), ['SALES']],
    [held('compare { changes(of: [SALES]) { current } }'), ['SALES']],
    [`salesFunnel(range: ${HELD}) { visitors }`, ['SALES']],
  ];

  test.each(allTabs)('%s opens its own reports and no others', async (tab) => {
    const link = await links.add({ tabs: [tab] });
    for (const [selection, tabs] of tabsOpening()) {
      const expected = tabs.includes(tab) ? 'open' : 'FORBIDDEN';
      expect.soft(await outcome(link, selection), selection).toBe(expected);
    }
  });
});

describe('a locked range', () => {
  test('opens its days and the one period before', async () => {
    const link = await links.add({ range });
    expect(
      await read(
        link,
        `${held('compare { pageviews { current previous } }')}
         part: stats(range: ${days('03-11')}) { ${PAGEVIEWS} }`,
      ),
    ).toEqual({
      stats: { compare: { pageviews: { current: 4, previous: 2 } } },
      part: { totals: { pageviews: 2 } },
    });
  });

  test('closes every way to other days, which an unlocked link may take', async () => {
    const locked = await links.add({ tabs: allTabs, range });
    const unlocked = await links.add({ tabs: allTabs, range, canChangeDate: true });
    const EARLY = days('03-07');
    for (const selection of [
      `stats(range: ${days('03-10', '03-12')}) { ${PAGEVIEWS} }`,
      `stats(range: ${days('03-09', '03-11')}) { ${PAGEVIEWS} }`,
      `stats(range: ${EARLY}) { csv(by: [PAGE_URL], metrics: [PAGEVIEWS]) }`,
      `stats(range: ${days('03-08', '03-09')}) { compare { pageviews { previous } } }`,
      held(`previous { previous { ${PAGEVIEWS} } }`),
      held(`previous(range: ${EARLY}) { series { metrics { pageviews } } }`),
      held(`previous(range: ${EARLY}) { suggestions(dimension: PAGE_URL) { value } }`),
      held(`previous(range: ${EARLY}) { devices { pageviews } }`),
      held('compare(with: PREVIOUS_YEAR) { pageviews { previous } }'),
      held(`compare(range: ${EARLY}) { previous { ${rowsBy('PAGE_URL')} } }`),
      `sales(range: ${HELD}, previous: ${EARLY}) { topProduct { previous { key } } }`,
      `salesFunnel(range: ${HELD}, previous: ${EARLY}) { change { previous } }`,
      `goal(id: ${goalId}) { stats { conversions { current } } }`,
      `goal(id: ${goalId}) { stats(range: ${HELD}) { today } }`,
      `goal(id: ${goalId}) { stats(range: ${HELD}, previous: ${EARLY}) { visitors { previous } } }`,
      `today { ${PAGEVIEWS} }`,
      'liveVisitors',
      'liveGoals { count }',
    ]) {
      const outcomes = [await outcome(locked, selection), await outcome(unlocked, selection)];
      expect.soft(outcomes, selection).toEqual(['FORBIDDEN', 'open']);
    }
  });

  test('keeps to its hours', async () => {
    const link = await links.add({ range: { ...range, fromHour: 13 } });
    const from13 = `{ from: "${range.from}", to: "${range.to}", fromHour: 13 }`;
    expect((await read(link, `stats(range: ${from13}) { ${PAGEVIEWS} }`)).stats.totals).toEqual({
      pageviews: 2,
    });
    expect(await outcome(link, held(PAGEVIEWS))).toBe('FORBIDDEN');
  });

  test('without dates is the last 30 days, and moves with them', async () => {
    const link = await links.add({ canChangeDate: false });
    const on = (day) => outcome(link, `stats(range: ${days(day)}) { ${PAGEVIEWS} }`);
    expect([await on('01-19'), await on('01-20'), await on('03-21')]).toEqual([
      'FORBIDDEN',
      'open',
      'FORBIDDEN',
    ]);
    now += DAY;
    expect([await on('01-20'), await on('03-21')]).toEqual(['FORBIDDEN', 'open']);
  });
});

describe('a locked filter', () => {
  const blog = () => links.add({ tabs: allTabs, filter: { pageUrl: ['/blog*'] } });

  test('applies to every report, asked for or not', async () => {
    const site = await read(
      await blog(),
      `${held(`totals { pageviews visitors } ${rowsBy('REFERRER')} devices { pageviews }
         csv(by: [PAGE_URL], metrics: [PAGEVIEWS]) compare { pageviews { previous } }`)}
       sales(range: ${HELD}) { revenue { current { amount } } topProduct { current { key } } }
       salesFunnel(range: ${HELD}) { visitors }
       goal(id: ${goalId}) { stats(range: ${HELD}) { conversionRate { current } visitors { current } } }`,
    );
    const { totals, breakdown, devices, csv, compare } = site.stats;
    expect(totals).toEqual({ pageviews: 2, visitors: 2 });
    expect(breakdown.nodes).toEqual([{ keys: ['news.example'] }, { keys: [null] }]);
    expect(devices.reduce((sum, { pageviews }) => sum + pageviews, 0)).toBe(2);
    expect(csv.trim().split(/\r?\n/).slice(1)).toEqual(['/blog/a,1', '/blog/b,1']);
    expect(compare.pageviews.previous).toBe(1);
    expect(site.sales).toEqual({
      revenue: { current: { amount: '20.00' } },
      topProduct: { current: { key: 'open' } },
    });
    expect([site.salesFunnel[0], site.salesFunnel[4]]).toEqual([{ visitors: 2 }, { visitors: 1 }]);
    // One of the blog's two visitors, and not of the site's three.
    expect(site.goal.stats).toEqual({ conversionRate: { current: 50 }, visitors: { current: 2 } });
  });

  test('cannot be widened, inverted or replaced', async () => {
    const link = await blog();
    for (const filter of [
      '{ pageUrl: ["/secret"] }',
      '{ pageUrl: ["/blog*", "/secret"] }',
      '{ or: [{ pageUrl: ["/blog*"] }, {}] }',
      '{ not: { pageUrl: ["/blog*"] } }',
      '{ pageUrl: ["/blog*"], referrer: ["news.example"] }',
    ]) {
      expect.soft(await outcome(link, held(PAGEVIEWS, filter)), filter).toBe('FORBIDDEN');
    }
    for (const filter of [
      'null',
      '{ or: [{}] }',
      '{ not: { not: {} } }',
      '{ pageUrl: ["/blog*"] }',
    ]) {
      expect.soft((await read(link, held(PAGEVIEWS, filter))).stats.totals.pageviews).toBe(2);
    }
  });

  test('closes the reports that take no filter', async () => {
    const link = await blog();
    for (const selection of [
      `today { ${PAGEVIEWS} }`,
      'liveVisitors',
      'liveTraffic { pageUrl }',
      'liveGoals { count }',
      'firstHitAt',
      held('suggestions(dimension: PAGE_URL) { value }'),
    ]) {
      expect.soft(await outcome(link, selection), selection).toBe('FORBIDDEN');
    }
  });

  test('may be one that viewers cannot set, and an `or`', async () => {
    const filter = { or: [{ campaign: ['spring'] }, { referrer: ['private.example'] }] };
    const { stats } = await read(await links.add({ filter }), held(PAGEVIEWS));
    expect(stats.totals.pageviews).toBe(2);
  });

  test('shows nothing once its goal is deleted', async () => {
    const goals = goalsOf(server, domain);
    const id = await goals.add({ type: 'VISITS', page: '/gone' });
    const link = await links.add({ filter: { goalId: id } });
    await goals.delete(id);
    expect(await outcome(link, held(PAGEVIEWS))).toBe('BAD_USER_INPUT');
  });

  test('is only a start when readers may change it', async () => {
    const link = await links.add({ filter: { pageUrl: ['/blog*'] }, canFilter: true });
    const { stats } = await read(link, `stats(range: ${MARCH}) { ${PAGEVIEWS} }`);
    expect(stats.totals.pageviews).toBe(8);
  });
});
