// Journeys, retention and what changed. The model also checks retention, in stats-model.test.ts.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { sql } from '../../server/columns/sql.ts';
import { ingest } from '../../server/demo/ingest.ts';
import { simulate } from '../../server/demo/traffic.ts';
import { hitsOf } from '../../server/demo/visit.ts';
import { after, DAY, pageSteps, refusalOf, walk } from '../support/behaviour.ts';
import { sendOrder } from '../support/commerce.ts';
import { startServer, type TestServer } from '../support/server.ts';

const DAYS = 86_400;
const HIDING = 'hiding.example';
const plugin = {
  name: 'hide',
  reportCondition: ({ site }) => (site.domain === HIDING ? sql`path != '/secret'` : undefined),
};

let server: TestServer;
beforeAll(async () => {
  server = await startServer({ plugins: [plugin], clock: { now: () => +after(3 * DAYS) } });
});
afterAll(() => server.close());

async function siteWith(walks, settings = {}) {
  const { domain } = await server.addSite(settings);
  await server.record(domain, walks.flat());
  return domain;
}

/** The whole and each path, as "pages sessions/ended". */
async function journeys(domain, args, filter?) {
  const selection = `journeys(${args}) { sessions ended paths { pages sessions ended } }`;
  const { journeys } = await server.stats(domain, DAY, selection, filter);
  return [journeys, ...journeys.paths].map(({ pages = [], sessions, ended }) =>
    [...pages, `${sessions}/${ended}`].join(' '),
  );
}

describe('journeys', () => {
  const page = (value) => `anchor: { kind: PAGE, value: "${value}" }`;
  let domain;
  beforeAll(async () => {
    domain = await siteWith([
      walk('a', '/ /a /a /b /b /c /d', { referrer: 'https://t.co/' }),
      walk('b', '/x / /a /b /a'),
      walk('c', '/a /c'),
      walk('d', '/a /a'),
      walk('e', '/ /a@10 /b@7200'),
      walk('f', '/b'),
    ]);
  });

  test('follow each session from its first anchor, and count a reload once', async () => {
    expect(await journeys(domain, `${page('/a')} depth: 2`)).toEqual([
      '5/2',
      '/b 2/0',
      '/c 1/1',
      '/b /a 1/1',
      '/b /c 1/0',
    ]);
    expect(await journeys(domain, `${page('/a')} first: 1`)).toEqual(['5/2', '/b 2/0']);
    expect(await journeys(domain, page('/d'))).toEqual(['1/1']);
    expect(await journeys(domain, page('/none'))).toEqual(['0/0']);
  });

  test('go back, nearest first', async () => {
    expect(await journeys(domain, `${page('/a')} direction: BEFORE`)).toEqual([
      '5/2',
      '/ 3/2',
      '/ /x 1/1',
    ]);
  });

  test('apply the filter to the anchor only', async () => {
    const filter = { referrer: ['t.co'], pageUrl: ['/b'] };
    expect(await journeys(domain, page('/b'), filter)).toEqual(['1/0', '/c 1/0', '/c /d 1/1']);
  });

  test('keep the order within a second, and follow a session past midnight', async () => {
    const late = walk('v', '/a@43198 /z@43199.1 /y@43199.5 /x@43201').toReversed();
    const paths = await journeys(await siteWith([late]), page('/a'));
    expect(paths.at(-1)).toBe('/z /y /x 1/1');
  });

  test('put an event between its own page and the next', async () => {
    const hits = walk('v', '/a@0 /b@10 /c@20.5');
    hits[1].events = [{ id: 'e', name: 'Play', at: after(20.1) }];
    const [site, anchor] = [await siteWith([hits]), 'anchor: { kind: EVENT, value: "Play" }'];
    expect(await journeys(site, anchor)).toEqual(['1/0', '/c 1/1']);
    expect(await journeys(site, `${anchor} direction: BEFORE`)).toEqual([
      '1/0',
      '/b 1/0',
      '/b /a 1/1',
    ]);
  });
});

describe('retention', () => {
  const range = { from: DAY, to: '2025-03-20' };
  const selection = (args) => `retention(${args}) { interval isCookieless cohorts { size periods {
    visitors customers cumulativeRevenue { amount } isPartial } } }`;
  const column = ({ cohorts }, read) => cohorts.map(({ periods }) => periods.map(read));

  test('follows new visitors and new customers up to today', async () => {
    const domain = await siteWith([
      walk('back', `/@0 /@${2 * DAYS} /@${2.1 * DAYS}`),
      walk('past-midnight', '/@43190 /@43210'),
      walk('old', `/@${-DAYS} /@0`),
      walk('next', `/@${DAYS}`),
    ]);
    const orders = [
      ['back', 1, '10.10'],
      ['back', 2 * DAYS + 1, '0.20'],
      ['old', 1, '7'],
    ];
    for (const [visitor, seconds, total] of orders) {
      await sendOrder(server, domain, { id: total, visitor, at: after(seconds), total });
    }

    const { retention } = await server.stats(domain, range, selection('by: FIRST_VISIT'));
    expect(retention).toMatchObject({ interval: 'DAY', isCookieless: false });
    expect(column(retention, (it) => it.visitors)).toEqual([[2, 0, 1, 0], [1, 0, 0], [0, 0], [0]]);
    expect(column(retention, (it) => it.isPartial)[0]).toEqual([false, false, false, true]);

    const { retention: buyers } = await server.stats(domain, range, selection('by: FIRST_ORDER'));
    expect(column(buyers, (it) => `${it.customers} ${it.cumulativeRevenue.amount}`)[0]).toEqual([
      '2 17.10',
      '0 17.10',
      '1 17.30',
      '0 17.30',
    ]);
  });

  test('says when the site is cookieless', async () => {
    const { domain } = await server.addSite({ cookieless: true });
    const { retention } = await server.stats(domain, range, selection('interval: WEEK'));
    expect(retention.isCookieless).toBe(true);
  });

  test('has at most 100 cohorts', async () => {
    const { domain } = await server.addSite();
    const daily = (to) =>
      refusalOf(server, domain, 'retention(interval: DAY) { interval }', { from: DAY, to });
    expect(await daily('2025-06-17')).toBe('');
    expect(await daily('2025-06-18')).toMatch(/^LIMIT_EXCEEDED That makes 101 cohorts/);
  });
});

describe('what changed', () => {
  const movers = '{ dimension key difference share change { current previous verdict } }';
  const explain = async (domain, range, args, filter?) => {
    const selection = `whatChanged(${args}) { difference drivers ${movers} offsets ${movers} }`;
    return (await server.stats(domain, range, selection, filter)).whatChanged;
  };

  test('names first the referrer whose traffic stopped, in a simulated site', async () => {
    const site = await server.addSite();
    const [start, middle, end] = ['02-24', '03-03', '03-10'].map((day) =>
      Date.parse(`2025-${day}`),
    );
    const plan = { products: 48, posts: 24, referrers: 40, seed: 3, start, visitsPerHour: () => 6 };
    const isLost = ({ source }) => source.referrer?.includes('instagram.com');
    const visits = [...simulate(plan)(start, end)].filter(
      (it) => it.startedAt < middle || !isLost(it),
    );
    await ingest(
      server.app,
      site,
      visits.flatMap((visit) => hitsOf(site.domain, visit, end)),
    );

    for (const metric of ['VISITORS', 'SESSIONS', 'PAGEVIEWS']) {
      const range = { from: '2025-03-03', to: '2025-03-09' };
      const { drivers } = await explain(site.domain, range, `metric: ${metric}`);
      expect(drivers[0], metric).toMatchObject({ dimension: 'REFERRER', key: 'instagram.com' });
    }

    const week = { from: '2025-03-03', to: '2025-03-09' };
    const dimensionsUnder = async (device) => {
      const found = await explain(site.domain, week, 'metric: SESSIONS, first: 100', { device });
      return [...found.drivers, ...found.offsets].map(({ dimension }) => dimension);
    };
    expect(await dimensionsUnder('mobile')).not.toContain('DEVICE');
    expect(await dimensionsUnder('!mobile')).toContain('DEVICE');
  });

  test('gives exact differences in both directions, for money too', async () => {
    const from = (host, visitor, days, route = '') =>
      walk(visitor, `/@${days * DAYS}${route}`, { referrer: host && `https://${host}/` });
    const domain = await siteWith([
      from('a.example', 'a', -1, ' / /'),
      from('b.example', 'b', -1, ' / / / / /'),
      from('b.example', 'c', 0, ' /'),
      from(undefined, 'd', 0, ' /'),
    ]);
    await sendOrder(server, domain, {
      id: '1',
      visitor: 'b',
      at: after(-DAYS + 60),
      total: '0.10',
    });
    await sendOrder(server, domain, { id: '2', visitor: 'c', at: after(60), total: '0.30' });
    const mover = (key, previous, current, share, verdict) => ({
      ...{ dimension: 'REFERRER', key, difference: current - previous, share },
      change: { current, previous, verdict },
    });

    expect(await explain(domain, DAY, 'metric: PAGEVIEWS, by: REFERRER')).toEqual({
      difference: -5,
      // 3 × √(3/3) comes before 4 × √(4/8).
      drivers: [mover('a.example', 3, 0, 60, 'BAD'), mover('b.example', 6, 2, 80, 'BAD')],
      offsets: [mover(null, 0, 2, -40, 'NEUTRAL')],
    });
    const revenue = await explain(domain, DAY, 'metric: REVENUE, first: 1');
    expect(revenue.drivers).toMatchObject([{ key: 'b.example', difference: 0.2, share: 100 }]);
    const filtered = await explain(domain, DAY, 'metric: SESSIONS, with: PREVIOUS_YEAR', {
      referrer: ['b.example'],
    });
    expect(filtered).toMatchObject({ difference: 1, offsets: [] });
  });
});

test("a plugin's condition hides pageviews from every step and path", async () => {
  const route = `/a /secret /b /secret@${DAYS}`;
  const domain = await siteWith([walk('v', route)], { domain: HIDING });
  await sendOrder(server, domain, { visitor: 'v', at: after(30), total: '5' });
  const { funnel, paid, retention } = await server.stats(
    domain,
    { from: DAY, to: '2025-03-11' },
    `funnel(steps: ${pageSteps('/a /secret')}) { totals { conversionRate } }
     paid: funnel(steps: ${pageSteps('/a /b')}) { totals { revenue { amount } } }
     retention { cohorts { periods { visitors } } }`,
  );
  expect([funnel.totals.conversionRate, paid.totals.revenue.amount]).toEqual([0, '5.00']);
  expect(retention.cohorts[0].periods).toEqual([{ visitors: 1 }, { visitors: 0 }]);
  expect(await journeys(domain, 'anchor: { kind: PAGE, value: "/a" }')).toEqual(['1/0', '/b 1/1']);
});

const home = 'anchor: { kind: PAGE, value: "/" }';
test.each([
  ['journeys(anchor: { kind: PURCHASE })', /^BAD_USER_INPUT anchor.kind/],
  ['journeys(anchor: { kind: PAGE })', /^BAD_USER_INPUT anchor.value/],
  [`journeys(${home}, depth: 7)`, /^LIMIT_EXCEEDED depth/],
  [`journeys(${home}, first: 501)`, /^LIMIT_EXCEEDED first/],
  ['retention(interval: HOUR)', /^BAD_USER_INPUT interval/],
  ['whatChanged(metric: BOUNCE_RATE)', /^BAD_USER_INPUT metric: BOUNCE_RATE is not/],
  ['whatChanged(metric: CONVERSIONS)', /needs the filter goalId/],
  ['whatChanged(metric: SESSIONS, by: PERIOD)', /^BAD_USER_INPUT by/],
  ['whatChanged(metric: SESSIONS, by: [])', /^BAD_USER_INPUT by/],
  ['whatChanged(metric: SESSIONS, by: [CITY, CITY])', /names CITY twice/],
  [
    'whatChanged(metric: SESSIONS, by: [CITY, STATE, HOST, TERM, SOURCE, MEDIUM])',
    /^LIMIT_EXCEEDED by/,
  ],
  ['whatChanged(metric: SESSIONS, first: 101)', /^LIMIT_EXCEEDED first/],
])('%s is refused', async (field, refusal) => {
  const { domain } = await server.addSite();
  expect(await refusalOf(server, domain, `${field} { __typename }`)).toMatch(refusal);
});
