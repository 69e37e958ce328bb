import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { openDemo } from '../../server/demo/demo.ts';
import { demoEvents } from '../../server/demo/parts/events.ts';
import { demoGoals } from '../../server/demo/parts/goals.ts';
import { demoSales } from '../../server/demo/parts/sales.ts';
import { simulate, spread } from '../../server/demo/traffic.ts';
import { DAY, HOUR, MINUTE } from '../../server/shared/clock.ts';
import { startServer, type TestServer } from '../support/server.ts';

describe('the simulator', () => {
  const span = { start: Date.UTC(2026, 0, 5), end: Date.UTC(2026, 0, 5) + 28 * DAY };
  const plan = {
    products: 500,
    posts: 200,
    referrers: 300,
    seed: 7,
    start: span.start,
    visitsPerHour: spread(30_000, span),
  };
  const visits = [...simulate(plan)(span.start, span.end)];

  test('gives about as many hits as asked for, each with an id of its own', () => {
    const ids = visits.flatMap(({ pageviews }) => pageviews.map(({ id }) => id));
    expect(Math.abs(ids.length / 30_000 - 1)).toBeLessThan(0.03);
    expect(new Set(ids).size).toBe(ids.length);
  });

  test('gives the same visits for any part of the span, and others for another seed', () => {
    const [from, to] = [span.start + 9 * DAY + 1234, span.start + 10 * DAY + 17 * MINUTE];
    const expected = visits.filter(({ startedAt }) => startedAt >= from && startedAt < to);
    expect([...simulate(plan)(from, to)]).toEqual(expected);
    expect([...simulate({ ...plan, seed: 8 })(from, to)]).not.toEqual(expected);
  });

  test('calls a visitor returning exactly when they were there before', () => {
    const seen = new Set();
    const known = visits.map(({ visitor }) => seen.size === seen.add(visitor.id).size);
    expect(visits.map(({ isReturning }) => isReturning)).toEqual(known);
    expect(known.filter(Boolean).length).toBeGreaterThan(visits.length / 10);
  });
});

describe('the demo site', () => {
  let now = Date.UTC(2026, 5, 15, 16, 30);
  let server: TestServer;
  const ended = [];
  const parts = [demoEvents, { afterVisits: async (_site, visits) => void ended.push(...visits) }];

  const start = async () => {
    const demo = await openDemo(server.app, [
      ...parts,
      demoGoals(server.app),
      demoSales(server.app),
    ]);
    await demo.topUp();
    return demo;
  };
  async function stats(selection, range = { from: '2026-01-01', to: '2026-12-31' }) {
    while ((await server.stats('demo.example', range, 'lag { pendingHits }')).lag);
    return server.stats('demo.example', range, selection);
  }
  const totals = async (range?) =>
    (
      await stats(
        'totals { pageviews sessions visitors avgTimeOnPage bounceRate sales carts addsToCart revenue { amount } }',
        range,
      )
    ).totals;
  const keys = async (dimension) =>
    (
      await stats(`breakdown(by: [${dimension}], first: 100) { nodes { keys } }`)
    ).breakdown.nodes.map(({ keys }) => keys[0]);

  beforeAll(async () => {
    server = await startServer({ clock: { now: () => now } });
    await start();
  });
  afterAll(() => server.close());

  test('is labelled, and holds 90 days of varied traffic of which nothing was dropped', async () => {
    const { pageviews, bounceRate } = await totals();
    expect(Math.abs(pageviews / 40_000 - 1)).toBeLessThan(0.03);
    expect(bounceRate).toBeGreaterThan(20);
    expect(bounceRate).toBeLessThan(50);

    const { site } = await server.graphql(
      '{ site(domain: "demo.example") { isDemo firstHitAt droppedHits { count } } }',
    );
    expect(site.isDemo).toBe(true);
    expect(site.firstHitAt).toMatch(/^2026-03-17/);
    expect(site.droppedHits.filter(({ count }) => count > 0)).toEqual([]);
    expect((await keys('CHANNEL')).sort()).toEqual([
      'ai',
      'direct',
      'email',
      'paid',
      'referral',
      'search',
      'social',
    ]);
    expect((await keys('DEVICE')).sort()).toEqual(['desktop', 'mobile', 'tablet']);
    expect((await keys('COUNTRY_CODE')).length).toBeGreaterThan(30);
    expect(await keys('PAGE_TYPE')).toEqual(
      expect.arrayContaining(['product', 'checkout', 'post']),
    );
    expect(await server.app.database.event.count()).toBeGreaterThan(1000);
    expect(await server.app.database.hit.count({ where: { lcp: { gt: 0 } } })).toBeGreaterThan(
      1000,
    );
  });

  test('has a goal of each type, completed all through its history', async () => {
    const { site } = await server.graphql(`{ site(domain: "demo.example") { goals { nodes {
      type stats { range { from } conversions { current } conversionRate { current } }
    } } } }`);
    expect(site.goals.nodes.map(({ type }) => type)).toEqual([
      'VISITS',
      'CLICKS',
      'VIEWS',
      'HOOK',
      'EVENT',
    ]);
    for (const { stats } of site.goals.nodes) {
      expect(stats.range.from).toBe('2026-03-17');
      expect(stats.conversions.current).toBeGreaterThan(20);
      expect(stats.conversionRate.current).toBeLessThan(25);
    }
  });

  test('sells in several currencies, with refunds, and far less in Safari', async () => {
    const { order } = server.app.database;
    const currencies = await order.groupBy({ by: ['currency'], orderBy: { currency: 'asc' } });
    expect(currencies.map(({ currency }) => currency)).toEqual(['EUR', 'GBP', 'JPY', 'USD']);
    expect(await order.count({ where: { refunded: { not: '0' } } })).toBeGreaterThan(5);

    const { breakdown } = await stats(
      'breakdown(by: BROWSER) { nodes { keys metrics { customers checkoutVisitors } } }',
    );
    function completionIn(browser) {
      const { metrics } = breakdown.nodes.find(({ keys }) => keys[0] === browser);
      return metrics.customers / metrics.checkoutVisitors;
    }
    expect(completionIn('Chrome')).toBeGreaterThan(0.5);
    expect(completionIn('Safari')).toBeLessThan(0.25);
  });

  test('stays the same after a restart, also one that sends hits again', async () => {
    const before = await totals();
    await start();
    expect(await totals()).toEqual(before);

    const { database } = server.app;
    const events = await database.event.count();
    const completions = await database.goalCompletion.count();
    const rewound = await database.setting.updateMany({
      where: { name: { startsWith: 'demo.' } },
      data: { value: String(now - 2 * DAY) },
    });
    expect(rewound.count).toBe(1);
    const updates = await database.cartUpdate.count();
    await start();
    expect(await totals()).toEqual(before);
    expect(await database.cartUpdate.count()).toBe(updates);
    expect(await database.event.count()).toBe(events);
    expect(await database.goalCompletion.count()).toBe(completions);
  });

  test('is topped up after a pause, and its parts see the visits that reports count', async () => {
    ended.length = 0;
    now += 3 * DAY;
    await start();

    const day = Date.UTC(2026, 5, 17);
    const expected = ended
      .flatMap(({ pageviews }) => pageviews)
      .filter(({ at }) => at >= day && at < day + DAY);
    expect(expected.length).toBeGreaterThan(300);
    expect((await totals({ from: '2026-06-17', to: '2026-06-17' })).pageviews).toBe(
      expected.length,
    );
  });

  test('gets new visits every few minutes, none from the future, and reports each once', async () => {
    now += 10 * HOUR;
    const demo = await start();
    ended.length = 0;
    for (let step = 0; step < 4; step++) {
      const before = await totals();
      now += 6 * MINUTE;
      await demo.topUp();
      expect((await totals()).sessions).toBeGreaterThan(before.sessions);
      const latest = await server.app.database.hit.findFirstOrThrow({ orderBy: { at: 'desc' } });
      expect(Number(latest.at) + latest.timeOnPage).toBeLessThanOrEqual(now);
    }
    expect(ended.length).toBeGreaterThan(3);
    expect(new Set(ended.map(({ id }) => id)).size).toBe(ended.length);
  });

  test('refuses a real site of that name', async () => {
    const { database, sites } = server.app;
    const before = await totals();
    const real = await database.site.update({
      where: { domain: 'demo.example' },
      data: { isDemo: false },
    });
    // An update through `sites` clears its cache.
    await sites.update(real, {});
    now += DAY;
    await expect(start()).rejects.toThrow('"demo.example" is a real site');
    expect(await totals()).toEqual(before);
  });
});
