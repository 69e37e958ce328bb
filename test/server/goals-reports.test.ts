import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { goalsOf } from '../support/goals.ts';
import { codesOf } from '../support/graphql-client.ts';
import { startServer } from '../support/server.ts';

const day = '2025-03-10';
const at = (time, date = day) => `${date}T${time}:00.000Z`;
const phone =
  'Mozilla/5.0 (Linux; Android 10; K) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/120.0.0.0 Mobile Safari/537.36';
const laptop = 'Mozilla/5.0 (X11; Linux x86_64; rv:120.0) Gecko/20100101 Firefox/120.0';

let server, site, domain, goals;

beforeAll(async () => {
  server = await startServer({ clock: { now: () => Date.parse(at('12:00')) } });
});
afterAll(() => server.close());
beforeEach(async () => {
  site = await server.addSite();
  ({ domain } = site);
  goals = goalsOf(server, domain);
});

const read = async (selection, token?) =>
  (await server.graphql(`{ site(domain: "${domain}") { ${selection} } }`, {}, token)).site;

describe('reports', () => {
  /** Today: 4 visitors, 5 sessions, 8 pageviews. Ada converts 3 times in 2 sessions, and Bob once. */
  async function shop() {
    const id = await goals.add({ type: 'VISITS', page: '/thanks/*' });
    const rows = [
      ['ada', laptop, at('08:00'), '/?utm_campaign=spring&ref=a'],
      ['ada', laptop, at('08:01'), '/thanks/order?ref=a'],
      ['ada', laptop, at('08:02'), '/thanks/order'],
      ['ada', laptop, at('10:00'), '/thanks/mail'],
      ['bob', phone, at('09:00'), '/'],
      ['bob', phone, at('09:01'), '/thanks/order'],
      ['cy', laptop, at('09:00'), '/?utm_campaign=spring&ref=a'],
      ['di', laptop, at('09:00'), '/?utm_campaign=winter'],
      ...['ada', 'ed', 'flo', 'gus'].map((name) => [name, laptop, at('09:00', '2025-03-09'), '/']),
      ['ed', laptop, at('09:01', '2025-03-09'), '/thanks/mail'],
    ];
    await server.record(
      domain,
      rows.map(([visitor, userAgent, time, path]) => ({ visitor, userAgent, at: time, path })),
    );
    return id;
  }
  const figures = 'conversions conversionRate';

  test("the rate is in the goal's unit, and outlasts a rebuild", async () => {
    const goalId = await shop();
    const totals = async () =>
      (await server.stats(domain, day, `totals { ${figures} }`, { goalId })).totals;
    for (const [conversionMetric, conversionRate] of [
      ['VISITORS', 50],
      ['PAGEVIEWS', 50],
      ['SESSIONS', 60],
    ]) {
      await goals.update(goalId, { conversionMetric });
      expect(await totals()).toEqual({ conversions: 4, conversionRate });
    }

    await goals.update(goalId, { page: '/moved' });
    const { projector, database } = server.app;
    expect(await projector.rebuild(site.id)).toBe(1);
    const pending = () => database.change.count({ where: { siteId: site.id } });
    await expect.poll(pending).toBe(0);
    expect(await totals()).toEqual({ conversions: 4, conversionRate: 60 });
  });

  test('conversions break down by campaign and by parameter', async () => {
    const goalId = await shop();
    async function by(dimension) {
      const selection = `breakdown(by: ${dimension}) { nodes { keys metrics { ${figures} } } }`;
      const { breakdown } = await server.stats(domain, day, selection, { goalId });
      return breakdown.nodes.map(({ keys, metrics }) => [...keys, ...Object.values(metrics)]);
    }
    expect(await by('CAMPAIGN')).toEqual([
      ['spring', 2, 50],
      [null, 2, 100],
    ]);
    expect(await by('PARAMETER')).toEqual([
      [null, 3, 100],
      ['ref=a', 1, 50],
    ]);
    await expect(server.stats(domain, day, 'totals { conversions }')).rejects.toThrow(
      'needs the filter goalId',
    );
  });

  test('a viewer gets the card, with the period before', async () => {
    const id = await shop();
    const viewer = await server.addKey(site, 'VIEWER');
    const pair = '{ current previous }';
    const card = async (args, selection) =>
      (await read(`goal(id: "${id}") { stats${args} { ${selection} } }`, viewer)).goal.stats;

    expect(
      await card(
        '',
        `range { from to } today conversions ${pair} conversionRate ${pair} audience ${pair}
         sessions ${pair} pageviews ${pair} topPage { key count } bestDevice { device conversionRate }`,
      ),
    ).toEqual({
      range: { from: day, to: day },
      today: 4,
      conversions: { current: 4, previous: 1 },
      conversionRate: { current: 50, previous: 25 },
      audience: { current: 4, previous: 4 },
      sessions: { current: 5, previous: 4 },
      pageviews: { current: 8, previous: 5 },
      topPage: { key: '/thanks/order', count: 3 },
      bestDevice: { device: 'mobile', conversionRate: 100 },
    });

    const args = `(range: { from: "2025-03-07", to: "2025-03-09" }, filter: { device: "desktop" })`;
    expect(await card(args, `today series { metrics { ${figures} } }`)).toEqual({
      today: 3,
      series: [
        { metrics: { conversions: 0, conversionRate: null } },
        { metrics: { conversions: 0, conversionRate: null } },
        { metrics: { conversions: 1, conversionRate: 25 } },
      ],
    });
  });

  test('the card of a goal without completions is empty', async () => {
    const id = await goals.add({ selector: 'a' });
    const selection = 'today conversionRate { current } topPage { key } bestDevice { device }';
    expect((await read(`goal(id: "${id}") { stats { ${selection} } }`)).goal.stats).toEqual({
      ...{ today: 0, topPage: null, bestDevice: null },
      conversionRate: { current: null },
    });
  });

  test.each([
    'stats(filter: { campaign: "spring" }) { today }',
    'stats { series { metrics { exitRate } } }',
  ])('the card opens nothing else to a viewer: %s', async (selection) => {
    const id = await shop();
    const query = `{ site(domain: "${domain}") { goal(id: "${id}") { ${selection} } } }`;
    const result = await server.request(query, {}, await server.addKey(site, 'VIEWER'));
    expect([...new Set(codesOf(result))]).toEqual(['FORBIDDEN']);
  });
});
