import { afterAll, beforeAll, expect, test } from 'vitest';
import { everywhere } from '../../server/columns/cluster.ts';
import { raw } from '../../server/columns/sql.ts';
import { limits } from '../../server/shared/limits.ts';
import { goalsOf } from '../support/goals.ts';
import { postHits } from '../support/hits.ts';
import { startServer } from '../support/server.ts';

const DOCTOR = '{ installation { doctor { message } } }';
const DAY = '2025-03-04';
const at = (time) => `${DAY}T${time}:00Z`;

let server;
beforeAll(async () => {
  server = await startServer();
});
afterAll(() => server.close());

async function send(site, event) {
  const { eventRecord } = await server.graphql(
    `mutation ($site: String!, $event: EventInput!) {
      eventRecord(site: $site, event: $event) { userErrors { code field } }
    }`,
    { site, event: { id: 'e', name: 'paid', visitor: 'v', ...event } },
  );
  return eventRecord.userErrors;
}

const ask = (domain, selection, token?, filter = '{}') =>
  server.request(
    `{ site(domain: "${domain}") {
      stats(range: { from: "${DAY}", to: "${DAY}" }, filter: ${filter}) { ${selection} }
    } }`,
    {},
    token,
  );

const eventsWith = (values) =>
  values.map((price, index) => ({ id: `e${index}`, name: 'buy', properties: { price } }));

// First, because the doctor examines every site there is.
test('the doctor misses lost events and vitals, and a rebuild brings them back', async () => {
  const { domain, id } = await server.addSite();
  await server.record(
    domain,
    [100, 200, 300, 400].map((lcp) => ({
      at: at('10:00'),
      vitals: { lcp },
      events: eventsWith([lcp]),
    })),
  );
  const read = () =>
    server.stats(domain, DAY, 'totals { lcp } events { totals { sum(property: "price") } }');
  const whole = { totals: { lcp: 300 }, events: { totals: { sum: 1000 } } };
  expect(await read()).toEqual(whole);

  await server.app.columns.execute(
    raw(
      `ALTER TABLE ${everywhere(server.app.columns, 'hits')} UPDATE lcp = NULL, event_names = [] WHERE site_id = ${id} SETTINGS mutations_sync = 2`,
    ),
  );
  const findings = async () => JSON.stringify(await server.graphql(DOCTOR));
  expect(await findings()).toMatch(/hits with events in 2025-03.*hits with web vitals in 2025-03/);

  await server.graphql(`mutation { columnsRebuild(site: "${domain}") { months } }`);
  expect(await read()).toEqual(whole);
  expect(await findings()).not.toContain('hits with');
});

test("a server's event joins the visitor's latest page, once, and needs a session", async () => {
  const { domain } = await server.addSite();
  await server.record(domain, [
    { path: '/a', at: at('10:00') },
    { path: '/b', at: at('10:10') },
  ]);

  expect(await send(domain, { at: at('10:05') })).toEqual([]);
  expect(await send(domain, { at: at('10:15') })).toEqual([]);
  expect(await send(domain, { id: 'f', at: at('10:40') })).toEqual([]);
  const missed = [{ code: 'NO_SESSION', field: ['event', 'visitor'] }];
  expect(await send(domain, { id: 'g', at: at('10:41') })).toEqual(missed);
  expect(await send(domain, { id: 'h', at: at('10:05'), visitor: 'other' })).toEqual(missed);

  const { events } = await server.stats(
    domain,
    DAY,
    'events { breakdown(by: PAGE_URL) { nodes { keys metrics { count } } } }',
  );
  expect(events.breakdown.nodes).toEqual([
    { keys: ['/a'], metrics: { count: 1 } },
    { keys: ['/b'], metrics: { count: 1 } },
  ]);
});

test('an event goal counts each hit once, on its pages, however the event arrives', async () => {
  const { domain } = await server.addSite();
  const goalId = await goalsOf(server, domain).add({
    type: 'EVENT',
    event: 'paid',
    page: '/shop/*',
  });
  const paid = (id) => ({ id, name: 'paid' });
  await server.record(domain, [
    { path: '/shop/twice', at: at('10:00'), events: [paid('a'), paid('b')] },
    { path: '/blog', at: at('10:01'), events: [paid('c')] },
    { path: '/shop/other', at: at('10:02'), events: [{ id: 'd', name: 'Paid' }] },
    { path: '/shop/server', at: at('10:03') },
    { path: '/shop/browser', at: at('10:05'), id: 'late' },
  ]);
  await send(domain, { at: at('10:04') });
  await postHits(server.url, [
    { site: domain, id: 'late', url: `https://${domain}/shop/browser`, events: [paid('e2')] },
  ]);

  const { breakdown } = await server.stats(
    domain,
    DAY,
    'breakdown(by: PAGE_URL) { nodes { keys metrics { conversions } } }',
    { goalId },
  );
  expect(breakdown.nodes).toEqual(
    ['browser', 'server', 'twice'].map((page) => ({
      keys: [`/shop/${page}`],
      metrics: { conversions: 1 },
    })),
  );
});

test.each([
  [[0.1, 0.2], 0.3, 0.15],
  [['12.5', -2.5, 'free', true, '', 'nan', '1e3'], 10, 5],
  [[1e308, 1e308, 1e15, 4], 4, 4],
  [[2e-7, 1e-30], 2e-7, 1e-7],
  [[999_999_999_999_999], 999_999_999_999_999, 999_999_999_999_999],
  [['free'], null, null],
])('the numbers among %j have the sum %s and the average %s', async (values, sum, average) => {
  const { domain } = await server.addSite();
  await server.record(domain, [{ at: at('10:00'), events: eventsWith(values) }]);
  const selection = 'events { totals { count sum(property: "price") average(property: "price") } }';
  const { events } = await server.stats(domain, DAY, selection);
  expect(events.totals).toEqual({ count: values.length, sum, average });
});

test('reports on different events in one request keep apart, and text stays text', async () => {
  const { domain } = await server.addSite();
  const odd = `'); {p0:String} \\ "\`=é`;
  const events = [...eventsWith([1, 2]), { id: 'x', name: odd, properties: { [odd]: 7 } }];
  await server.record(domain, [{ at: at('10:00'), events }]);
  const text = JSON.stringify(odd);

  expect(
    await server.stats(
      domain,
      DAY,
      `
      a: events(name: "buy") { totals { count } again: totals { count } }
      b: events(name: "!buy") { totals { count } }
      c: events { totals { sum(property: ${text}) } names(search: "P0") { nodes { keys } } }
      suggestions(dimension: EVENT, search: "bu") { value }`,
    ),
  ).toEqual({
    a: { totals: { count: 2 }, again: { count: 2 } },
    b: { totals: { count: 1 } },
    c: { totals: { sum: 7 }, names: { nodes: [{ keys: [odd] }] } },
    suggestions: [{ value: 'buy' }],
  });
});

test.each([
  ['events { totals { sum } }', 'sum needs a property'],
  ['events { breakdown(by: EVENT) { totalCount } }', 'Use names.'],
  ['events { breakdown(by: PRODUCT) { totalCount } }', 'makes no sense by PRODUCT'],
  ['webVitals { breakdown(by: []) { totalCount } }', 'at least one dimension'],
  [`events(name: [${'"a" '.repeat(limits.filterConditions + 1)}]) { totals { count } }`, 'at most'],
])('%.45s is refused', async (selection, message) => {
  const { domain } = await server.addSite();
  expect((await ask(domain, selection)).errors[0].message).toContain(message);
});

test('strict mode cannot filter, split or sort by events and web vitals', async () => {
  const site = await server.addSite();
  const viewer = await server.addKey(site, 'VIEWER');
  for (const [selection, filter] of [
    ['totals { pageviews }', '{ not: { event: "buy" } }'],
    ['totals { pageviews }', '{ eventProperty: "plan" }'],
    ['breakdown(by: EVENT) { totalCount }'],
    ['breakdown(by: PAGE_URL, orderBy: { metric: LCP }) { totalCount }'],
  ]) {
    const { errors } = await ask(site.domain, selection, viewer, filter);
    expect(errors[0].extensions.code).toBe('FORBIDDEN');
  }
});

const many = (count) => Object.fromEntries(Array.from({ length: count }, (_, index) => [index, 1]));

test.each([
  ['properties', many, limits.eventProperties],
  ['name', (length) => 'n'.repeat(length), limits.eventNameLength],
  ['properties', (length) => ({ ['n'.repeat(length)]: 1 }), limits.eventPropertyNameLength],
  ['properties', (length) => ({ a: 'v'.repeat(length) }), limits.eventPropertyValueLength],
])('the %s of an event may reach a limit, and not pass it (%#)', async (field, make, limit) => {
  const { domain } = await server.addSite();
  await server.record(domain, [{}]);
  expect(await send(domain, { [field]: make(limit) })).toEqual([]);
  const [error] = await send(domain, { id: 'over', [field]: make(limit + 1) });
  expect(error.field.slice(0, 2)).toEqual(['event', field]);
});

test.each([
  ['lcp', limits.vitalTime],
  ['inp', limits.vitalTime],
  ['cls', limits.layoutShift],
])('%s lies between 0 and %d', async (name, limit) => {
  const { domain } = await server.addSite();
  const record = (value) => server.record(domain, [{ at: at('10:00'), vitals: { [name]: value } }]);
  await record(limit);
  for (const value of [-1, limit + 1])
    await expect(record(value)).rejects.toThrow(`vitals.${name}`);
  expect((await server.stats(domain, DAY, `totals { ${name} }`)).totals[name]).toBe(limit);
});
