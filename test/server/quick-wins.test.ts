import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { rateOf, sql } from '../../server/index.ts';
import { quickWinsOn, SAFARI } from '../support/quick-wins.ts';
import { startServer } from '../support/server.ts';
import { recordVisits } from '../support/shop-visits.ts';

let server;
let now;
const errors = [];
const setTime = (time) => void (now = Date.parse(time));

const derived = (rules, key, metric) => ({
  ...rules.find((rule) => rule.key === 'checkoutCompletionRate'),
  key,
  metric,
  minimumSample: 1,
});
const plugins = [
  {
    name: 'adds',
    reportCondition: () => sql`path != '/hidden'`,
    quickWinRules: (rules) => [
      derived(rules, 'throws', () => Promise.reject(new Error('No luck'))),
      derived(rules, 'bareRate', () => ({ value: 1, sampleSize: 1 })),
      derived(rules, 'doomed', 'avgOrderValue'),
      ...rules,
      derived(rules, 'phones', ({ metric }) =>
        metric('checkoutCompletionRate', { device: ['mobile'] }),
      ),
      {
        ...derived(rules, 'phoneOrders', ({ metric }) =>
          metric('avgOrderValue', { device: ['mobile'] }),
        ),
        unit: 'MONEY',
      },
      derived(rules, 'buyers', async ({ totals }) => {
        const { customers, visitors } = await totals(['customers', 'visitors']);
        return rateOf({ part: customers, whole: visitors });
      }),
    ],
  },
  {
    name: 'broken',
    quickWinRules(rules) {
      for (const rule of rules) rule.threshold = 'high';
    },
  },
  {
    name: 'changes',
    quickWinRules: (rules) =>
      rules
        .filter(({ key }) => key !== 'doomed')
        .map((rule) => (rule.key === 'buyers' ? { ...rule, threshold: 90 } : rule)),
  },
];

beforeAll(async () => {
  setTime('2025-03-20T12:00:00Z');
  const logger = { error: (it) => errors.push(it), warn() {}, info() {}, debug() {} };
  server = await startServer({ clock: { now: () => now }, logger, plugins });
});
afterEach(() => setTime('2025-03-20T12:00:00Z'));
afterAll(() => server.close());

const { read, tryEvaluate, evaluate, shop } = quickWinsOn(() => server);

const at = '2025-03-10T10:00:00Z';
const purchase = { visitor: 'a', at, pages: '/mug 10, /checkout 10', adds: true, pays: '10' };

// First, because a daily run evaluates every site there is.
test("evaluation starts after 7 days of data, and then runs daily in the site's zone", async () => {
  const site = await server.addSite({ timezone: 'Asia/Kolkata' });
  expect(await read(site)).toMatchObject({ isReady: false, nextEvaluationAt: null });
  expect((await tryEvaluate(site)).userErrors[0].message).toContain('has none yet');
  await recordVisits(server, site, [{ ...purchase, at: '2025-03-19T19:59:59Z' }]);
  await server.app.scheduler.runDue();

  setTime('2025-03-26T19:59:59Z');
  await server.app.scheduler.runDue();
  expect((await tryEvaluate(site)).userErrors[0].message).toContain('will have on 2025-03-27');
  expect(await read(site)).toMatchObject({
    readyAt: '2025-03-26T20:00:00.000Z',
    nextEvaluationAt: '2025-03-27T19:30:00.000Z',
    evaluatedAt: null,
    rules: { avgOrderValue: { outcome: 'NOT_EVALUATED', link: null } },
  });

  setTime('2025-03-27T19:30:00Z');
  await server.app.scheduler.runDue();
  expect(await read(site)).toMatchObject({
    evaluatedAt: '2025-03-27T19:30:00.000Z',
    nextEvaluationAt: '2025-03-28T19:30:00.000Z',
    rules: {
      avgOrderValue: { value: 10, link: { range: { from: '2025-03-20', to: '2025-03-27' } } },
    },
  });
});

describe('a worked example', () => {
  const [later, query, adds] = ['2025-03-11T10:00:00Z', '?utm_medium=email', true];
  const visits = [
    ['a', '/ 10, /mug 20, /checkout 30', { query, adds, pays: '40' }],
    ['a', '/ebook 10, /checkout 50', { at: later, adds, pays: '80' }],
    ['b', '/mug 10, /checkout 100', { agent: 'iPhone', adds }],
    ['c', '/mug 10, /ebook 10, /checkout 20', { agent: 'iPhone', query, adds, pays: '30' }],
    ['d', '/ 2'],
    ['d', '/ 4', { at: later }],
    ['e', '/mug 10, /mug 10', { query }],
    ['f', '/ 6, /mug 4, /ebook 4', { agent: 'iPhone' }],
    ['g', '/ebook 10', { adds }],
    ['g', '/ebook 5', { at: later }],
    ['h', '/mug 15, /checkout 40', { adds, pays: '50' }],
    ['i', '/ 20', { agent: 'iPad' }],
    ['i', '/about 8', { agent: 'iPad', at: later }],
    // None of these counts: before the first cart's day, today, and hidden by a plugin.
    ['early', '/ 1', { at: '2025-03-09T23:59:00Z' }],
    ['late', '/mug 1, /checkout 1', { at: '2025-03-20T00:00:00Z', adds, pays: '999' }],
    ['hidden', '/hidden 1'],
  ].map(([visitor, pages, more]) => ({ visitor, pages, at, ...more }));

  let site;
  let rules;
  beforeAll(async () => {
    site = await shop(visits);
    ({ rules } = await evaluate(site));
  });

  test.each([
    ['cartAbandonmentRate', 200 / 6, 6], // b and g, of the carts of a, a, b, c, g, h
    ['checkoutCompletionRate', 75, 4], // all but b, of a, b, c, h
    ['avgCheckoutTime', (30 + 50 + 100 + 20 + 40) / 5, 5],
    [SAFARI, 50 - 25, 2], // b of b and c, against b of all four
    ['cartDropOffRate', 400 / 9, 9], // d, e, f, i
    ['cartExitRate', 40, 5], // b and g, of a, b, c, g, h
    ['avgOrderValue', (40 + 80 + 30 + 50) / 4, 4],
    ['emailConversionRate', 200 / 3, 3], // a and c, of a, c, e
    ['returningCustomerRate', 25, 4], // a's second order
    ['newVisitorConversionRate', 300 / 9, 9], // a, c, h
    ['returningToNewConversionRatio', 1 / 4 / (3 / 9), 4], // a, of a, d, g, i
    ['homePageBounceRate', 40, 5], // d twice, of a, d, d, f, i
    ['productExitRate', 200 / 7, 7], // e and f, of all but d and i
    ['singleProductExitRate', 100 / 9, 9], // e
    ['avgSessionDuration', 408 / 13, 13],
    ['mobileToDesktopConversionRatio', 1 / 4 / (2 / 5), 4], // c of b, c, f, i; a and h of five
  ])('%s', (key, value, sampleSize) => {
    const found = rules[key];
    expect(found).toMatchObject({ sampleSize, outcome: 'SAMPLE_TOO_SMALL' });
    expect(found.value).toBeCloseTo(value, 10);
    expect(found.low).toBeLessThan(value);
    expect(found.high).toBeGreaterThan(value);
    expect(found.link.range).toEqual({ from: '2025-03-10', to: '2025-03-19' });
  });

  test("a mean's interval follows from its spread", () => {
    const reach = 1.96 * Math.sqrt((100 + 900 + 400 + 0) / 3 / 4);
    expect(rules.avgOrderValue.high).toBeCloseTo(50 + reach, 2);
  });

  test('a link leads to a report with the same figure', async () => {
    const { range, filter } = rules.emailConversionRate.link;
    const { totals } = await server.stats(
      site.domain,
      range,
      'totals { salesConversionRate }',
      filter,
    );
    expect(totals.salesConversionRate).toBeCloseTo(200 / 3, 10);
  });

  test('a viewer gets no link that strict mode would refuse', async () => {
    const seen = await read(site, await server.addKey(site, 'VIEWER', { salesGrant: true }));
    expect(seen.rules.emailConversionRate.link).toBeNull();
    expect(seen.rules[SAFARI].link.filter).toEqual({ browser: ['Safari'] });
  });

  test('the data layer checks the grant itself', async () => {
    const access = { role: 'VIEWER', salesGrant: false, marketplaceGrant: true };
    const asker = { site, caller: { kind: 'key', keyId: 1, sites: new Map([[site.id, access]]) } };
    const { quickWins } = server.app;
    await expect(quickWins.read(asker)).rejects.toMatchObject({ code: 'FORBIDDEN' });
    await expect(quickWins.dismiss(asker, SAFARI)).rejects.toMatchObject({ code: 'FORBIDDEN' });
  });

  test('plugins add, change and remove rules, and reuse metrics under a filter', () => {
    expect(rules.phones).toMatchObject({ value: 50, sampleSize: 2 });
    expect(rules.phoneOrders).toMatchObject({ value: 30, sampleSize: 1 });
    expect(rules.buyers).toMatchObject({ sampleSize: 9, threshold: 90, outcome: 'FIRED' });
    expect(rules.doomed).toBeUndefined();
  });

  test('a broken rule or plugin is logged, and changes nothing else', () => {
    expect([rules.throws.outcome, rules.bareRate.outcome]).toEqual(['FAILED', 'FAILED']);
    expect(rules.cartAbandonmentRate.threshold).toBe(75);
    const logged = errors.filter((it) => it.plugin || it.site === site.domain);
    expect(logged.map((it) => [it.plugin ?? it.rule, it.err.message])).toEqual([
      ['broken', expect.stringContaining('quickWinRules.0.threshold')],
      ['throws', 'No luck'],
      ['bareRate', expect.stringContaining('needs its interval')],
    ]);
  });
});

test.each([
  [{}, (30 + 50) / 2],
  [{ checkoutPages: ['/pay/*'] }, (20 + 60) / 2],
])('with %j, the checkout time links to the views that it measured', async (settings, seconds) => {
  const pages = settings.checkoutPages ? '/pay/a 20, /pay/b 60' : '/checkout 30, /checkout 50';
  const site = await shop([{ ...purchase, pages: `/mug 10, ${pages}` }], settings);
  const { value, link } = (await evaluate(site)).rules.avgCheckoutTime;
  const report = await server.stats(
    site.domain,
    link.range,
    'totals { avgTimeOnPage }',
    link.filter,
  );
  expect([value, report.totals.avgTimeOnPage]).toEqual([seconds, seconds * 1000]);
});

test('a shop that sends no carts is not blamed for them', async () => {
  const { rules } = await evaluate(await shop([{ ...purchase, adds: false }]));
  expect(rules.cartDropOffRate).toMatchObject({ outcome: 'NO_DATA', value: null });
  expect(rules.checkoutCompletionRate.value).toBe(100);
});

test('the window is the 31 days up to yesterday, and may be empty', async () => {
  const { rules } = await evaluate(await shop([{ ...purchase, at: '2025-02-16T23:00:00Z' }]));
  expect(rules.avgOrderValue.link.range).toEqual({ from: '2025-02-17', to: '2025-03-19' });
  const measured = Object.values(rules).filter(({ outcome }) => outcome !== 'NO_DATA');
  expect(measured.map(({ rule }) => rule)).toEqual(['throws', 'bareRate']);
});
