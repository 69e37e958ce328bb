// The edges of those limits that no feature's own tests reach.
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { sql } from '../../server/columns/sql.ts';
import { parseLine } from '../../server/imports/access-log/parse-line.ts';
import { limits } from '../../server/shared/limits.ts';
import { item, sendCart } from '../support/commerce.ts';
import { codesOf } from '../support/graphql-client.ts';
import { chrome, HITS_RECORD, postHits } from '../support/hits.ts';
import { sellerOn } from '../support/marketplace.ts';
import { startServer } from '../support/server.ts';

const now = Date.UTC(2025, 2, 15, 12);
const today = '2025-03-15';
const logged = [];
let server, site;
let ids = 0;
const hanging = ([first]) => [
  { ...first, key: 'hangs', metric: () => new Promise(() => {}) },
  first,
];

beforeAll(async () => {
  const ignore = () => undefined;
  server = await startServer({
    clock: { now: () => now },
    logger: { debug: ignore, info: ignore, warn: ignore, error: (entry) => logged.push(entry) },
    plugins: [{ name: 'rules', quickWinRules: hanging }],
  });
  site = await server.addSite();
});
afterAll(() => server.close());

const list = (length, make) => Array.from({ length }, (_, index) => make(index));
const letters = (length) => 'x'.repeat(length);
const event = (fields?) => ({ id: `e${++ids}`, name: 'n', ...fields });
const hit = (fields) => ({
  id: `h${++ids}`,
  url: `https://${site.domain}/`,
  visitor: 'v',
  ...fields,
});

/** For a limit that would take long to reach. */
function lower(name, value) {
  for (const holder of [limits, server.app.limits]) {
    const stated = holder[name];
    holder[name] = value;
    onTestFinished(() => void (holder[name] = stated));
  }
}

test.for([
  ['idLength', 64, (n) => ({ id: letters(n) })],
  ['idLength', 64, (n) => ({ visitor: letters(n) })],
  ['idLength', 64, (n) => ({ events: [event({ id: letters(n) })] })],
  ['labelLength', 255, (n) => ({ pageType: letters(n) })],
  ['timeOnPage', 86_400_000, (n) => ({ timeOnPage: n })],
  ['browserAge', 604_800_000, (n) => ({ age: n })],
  ['eventsPerHit', 20, (n) => ({ events: list(n, () => event()) })],
  ['goalsPerHit', 50, (n) => ({ goals: list(n, (index) => index + 1) })],
  ['eventNameLength', 120, (n) => ({ events: [event({ name: letters(n) })] })],
  [
    'eventProperties',
    30,
    (n) => ({ events: [event({ properties: Object.fromEntries(list(n, (i) => [`p${i}`, 1])) })] }),
  ],
  [
    'eventPropertyNameLength',
    64,
    (n) => ({ events: [event({ properties: { [letters(n)]: 1 } })] }),
  ],
  [
    'eventPropertyValueLength',
    500,
    (n) => ({ events: [event({ properties: { a: letters(n) } })] }),
  ],
])('%s: a hit with %d is kept, and one past it is not', async ([, most, fields]) => {
  const post = async (n) =>
    (await postHits(server.url, hit({ site: site.domain, ...fields(n) }))).body;
  expect((await post(most)).accepted).toBe(1);
  const [field] = Object.keys(fields(1));
  expect(await post(most + 1)).toMatchObject({
    accepted: 0,
    errors: [{ field: expect.stringContaining(field) }],
  });
});

test('clockSkew: a hit may be five minutes ahead, and not a millisecond more', async () => {
  const hits = [300_000, 300_001].map((ahead) => hit({ at: new Date(now + ahead) }));
  const { hitsRecord } = await server.graphql(HITS_RECORD, { site: site.domain, hits });
  expect(hitsRecord.userErrors).toMatchObject([{ field: ['hits', '1', 'at'] }]);
});

test('userAgentLength: what follows 1,024 characters is not read', async () => {
  const { domain } = await server.addSite();
  const ending = (length) => `${chrome().padEnd(length - 'Googlebot'.length)}Googlebot`;
  await server.record(domain, [
    { path: '/within', userAgent: ending(1024) },
    { path: '/past', userAgent: ending(1024 + 'Googlebot'.length) },
  ]);
  const { breakdown } = await server.stats(
    domain,
    today,
    'breakdown(by: PAGE_URL) { nodes { keys } }',
  );
  expect(breakdown.nodes).toEqual([{ keys: ['/past'] }]);
});

test('logLineBytes: a line one past 64 KiB is malformed', () => {
  const start = '203.0.113.1 - - [05/Mar/2024:10:00:00 +0000] "GET / HTTP/1.1" 200 1 "-" "';
  const line = (length) => `${start.padEnd(length - 1, 'x')}"`;
  expect(parseLine(line(65_536))).not.toHaveProperty('problem');
  expect(parseLine(line(65_537))).toEqual({ problem: 'over 65536 bytes' });
});

const settings = (name, value) =>
  `siteUpdate(site: $site, settings: { ${name}: ${JSON.stringify(value)} })`;
const paths = (n) => list(n, (index) => `/${index}`);

test.for([
  [
    'siteListEntries',
    200,
    (n) =>
      settings(
        'hosts',
        list(n, (index) => `h${index}.example`),
      ),
  ],
  [
    'siteListEntries',
    200,
    (n) =>
      settings(
        'blockedIpRanges',
        list(n, (index) => `192.0.2.${index}`),
      ),
  ],
  ['siteListEntries', 200, (n) => settings('excludedPaths', paths(n))],
  ['bounceThreshold', 1_800_000, (n) => settings('bounceThreshold', n)],
  [
    'retentionMonths',
    1200,
    (n) => `dataRetentionUpdate(site: $site, retention: { deleteAfterMonths: ${n} })`,
  ],
  ['snoozeDays', 365, (n) => `quickWinSnooze(site: $site, rule: "hangs", days: ${n})`],
])('%s: %d is taken, and one more is not', async ([, most, mutation]) => {
  const { domain } = await server.addSite();
  async function refusals(n) {
    const query = `mutation ($site: String!) { payload: ${mutation(n)} { userErrors { message } } }`;
    return (await server.graphql(query, { site: domain })).payload.userErrors;
  }
  expect(await refusals(most)).toEqual([]);
  expect(await refusals(most + 1)).toEqual([{ message: expect.stringContaining(String(most)) }]);
});

test('quickWinRuleTime: a rule that never answers is logged, and the others go on', async () => {
  lower('quickWinRuleTime', 1);
  const { domain, id } = await server.addSite();
  await sendCart(server, domain, { visitor: 'v', at: '2025-01-01T12:00:00Z', items: [item('1')] });

  await server.request(`mutation { quickWinsEvaluate(site: "${domain}") { __typename } }`);

  expect(logged.splice(0)).toMatchObject([
    { rule: 'hangs', err: { message: 'The rule gave no answer within 0.001 s.' } },
  ]);
  const where = { siteId: id, sampleSize: { not: null } };
  expect(await server.app.database.quickWin.count({ where })).toBe(1);
});

test('errorMessageLength: a message past 1,000 characters loses its middle', async () => {
  async function messageOf(length) {
    const name = letters(length - 'Unknown fragment "".'.length);
    return (await server.request(`{ ...${name} }`)).errors[0].message;
  }
  expect(await messageOf(1000)).toMatch(/^Unknown fragment "x{980}"\.$/);
  expect(await messageOf(1001)).toMatch(/^Unknown fragment "x{482} … x{498}"\.$/);
});

test('exportRows: a table with one row more is refused, and not cut', async () => {
  lower('exportRows', 2);
  const { domain } = await server.addSite();
  const exportPages = () =>
    server.stats(domain, today, 'csv(by: [PAGE_URL], metrics: [PAGEVIEWS])');
  await server.record(domain, [{ path: '/a' }, { path: '/b' }]);
  expect((await exportPages()).csv).toMatch(/\/a,1\s+\/b,1/);
  await server.record(domain, [{ path: '/c' }]);
  await expect(exportPages()).rejects.toThrow('at most 2 rows');
});

test('waitingQueries: 200 statements wait for the two readers, and one more does not', async () => {
  const asked = list(203, () => server.app.columns.select(sql`SELECT 1`).catch(({ code }) => code));
  const outcomes = await Promise.all(asked);
  expect(outcomes.filter((outcome) => !Array.isArray(outcome))).toEqual(['UNAVAILABLE']);
});

const fact = (index, fields = { units: 1 }) => ({
  date: '2025-01-05',
  sku: `S${index}`,
  ...fields,
});
const fees = (n) => list(n, (index) => ({ label: `Fee ${index}`, amount: '-1' }));

test.for([
  ['marketplaceFacts', 5000, (n) => list(n, (index) => fact(index))],
  ['marketplaceFeeRows', 500, (n) => [fact(0, { fees: fees(n) })]],
])('%s: %d are stored, and one more is refused', async ([, most, facts]) => {
  const seller = await sellerOn(server);
  expect((await seller.send(facts(most + 1))).userErrors).toMatchObject([
    { message: expect.stringContaining(String(most)) },
  ]);
  expect((await seller.send(facts(most))).userErrors).toEqual([]);
});

test('marketplaceProducts: 5,000 in a page or a filter, and not one more', async () => {
  const seller = await sellerOn(server);
  const page = (n) =>
    seller.ask(`row(key: "netProfit") { products(first: ${n}) { nodes { id } } }`);
  await seller.send([fact(0)]);
  const [{ id }] = (await page(1)).data.site.marketplaceReport.row.products.nodes;
  const filter = (n) => seller.ask('rows { key }', { products: list(n, () => id) });
  for (const ask of [page, filter]) {
    expect(codesOf(await ask(5000))).toEqual([]);
    expect(codesOf(await ask(5001))).toEqual(['LIMIT_EXCEEDED']);
  }
});

test.for([
  // Three products in one month.
  ['marketplaceCells', 3],
  // Which products there are, and their figures.
  ['marketplaceStatements', 2],
])('%s: a request that needs %d is refused under a limit of one less', async ([name, needed]) => {
  const seller = await sellerOn(server);
  await seller.send(list(3, (index) => fact(index, { revenue: '1', asin: `B${index}` })));
  const ask = async () =>
    codesOf(await seller.ask('row(key: "totalSalesMoney") { products { nodes { id values } } }'));
  const stated = server.app.limits[name];
  onTestFinished(() => void (server.app.limits[name] = stated));

  server.app.limits[name] = needed;
  expect(await ask()).toEqual([]);
  server.app.limits[name] = needed - 1;
  expect(await ask()).toEqual(['LIMIT_EXCEEDED']);
});
