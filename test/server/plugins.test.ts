import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pino } from 'pino';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { earlierColumnTypes, hitsTable } from '../../server/columns/hits-table.ts';
import { parameter, sql } from '../../server/index.ts';
import { loadPlugins } from '../../server/plugins/load.ts';
import { readConfig } from '../../server/shared/config.ts';
import { packagePath } from '../../server/shared/package-path.ts';
import { codesOf } from '../support/graphql-client.ts';
import { startServer } from '../support/server.ts';

const DAY = { from: '2025-03-10', to: '2025-03-10' };
const entry = (key) => ({ key, label: key, description: key });
const fail = () => {
  throw new Error('on purpose');
};

let guide, server, site, viewer, analyst, goalId;
let hooks;
let log;

const probe = {
  name: 'probe',
  metrics: [
    { ...entry('broken'), unit: 'count', sql: (hits) => hits.sum(sql`no_such_column`) },
    { ...entry('throwing'), unit: 'count', sql: fail },
  ],
  filters: [
    {
      ...entry('either'),
      input: 'ID',
      condition: (path) => sql`path = ${parameter('String', path)} OR path = '/thanks'`,
    },
  ],
  strict: { metrics: { bounceRate: false }, pageTypes: ['post'] },
  reportCondition: (context) => hooks.reportCondition?.(context),
  tableRow: (row, context) => hooks.tableRow?.(row, context),
};

beforeAll(async () => {
  guide = await readFile(packagePath('docs/plugins.md'), 'utf8');
  const folder = await mkdtemp(join(tmpdir(), 'footfall-config-'));
  const file = join(folder, 'footfall.config.ts');
  await writeFile(file, /```ts\n(.*?)```/s.exec(guide)[1]);
  const documented = await loadPlugins(readConfig({ FOOTFALL_CONFIG: file }));
  await rm(folder, { recursive: true });

  const logger = pino({ level: 'error' }, { write: (line) => log.push(JSON.parse(line)) });
  server = await startServer({ plugins: [...documented, probe], logger });
  site = await server.addSite();
  viewer = await server.addKey(site, 'VIEWER');
  analyst = await server.addKey(site, 'ANALYST');
  const goal = { type: 'visits', page: '/thanks', status: 'ACTIVE' };
  goalId = String((await server.app.goals.create(site, goal)).id);
  await server.app.database.goal.updateMany({ data: { startedAt: new Date(0) } });

  const hit = (visitor, minute, path, pageType, timeOnPage = 0) => ({
    at: `2025-03-10T12:0${minute}:00Z`,
    ...{ visitor, path, pageType, timeOnPage },
  });
  await server.record(site.domain, [
    // Ann's first hit is hidden from viewers, and she must still count once.
    hit('ann', 0, '/drafts/a', 'draft', 70_000),
    hit('ann', 2, '/blog/a', 'post', 60_000),
    hit('ann', 4, '/thanks', 'page'),
    hit('bob', 0, '/blog/b', 'post', 59_999),
    hit('cy', 0, '/drafts/a', 'draft'),
  ]);
});
beforeEach(() => {
  hooks = {};
  log = [];
});
afterAll(() => server.close());

const ask = (token, selection, filter = {}) =>
  server.request(
    `query ($domain: String!, $range: DateRange!, $filter: StatsFilter) {
      site(domain: $domain) { stats(range: $range, filter: $filter) { ${selection} } }
    }`,
    { domain: site.domain, range: DAY, filter },
    token,
  );

async function stats(token, selection, filter?) {
  const { data, errors } = await ask(token, selection, filter);
  expect(errors).toBeUndefined();
  return data.site.stats;
}

const SECTIONS = 'csv(by: [SECTION], metrics: [VISITORS, LONG_READS])';
const csvOf = (...rows) => `\uFEFFSection,Readers,Long reads\r\n${rows.join('\r\n')}\r\n`;

test("the guide's metric and dimension are in the schema, the catalogue and exports", async () => {
  expect(await stats(analyst, `totals { longReads } ${SECTIONS}`)).toEqual({
    totals: { longReads: 2 },
    csv: csvOf('blog,2,1', 'drafts,2,1', 'thanks,1,0'),
  });
  const filtered = await stats(analyst, 'totals { pageviews }', { section: ['!blog'] });
  expect(filtered.totals.pageviews).toBe(3);

  const query = `{ site(domain: "${site.domain}") { catalogue { metrics { key label isAllowed } } } }`;
  expect((await server.graphql(query, {}, viewer)).site.catalogue.metrics).toEqual(
    expect.arrayContaining([
      { key: 'longReads', label: 'Long reads', isAllowed: true },
      { key: 'visitors', label: 'Readers', isAllowed: true },
      { key: 'bounceRate', label: 'Bounce rate', isAllowed: false },
      { key: 'broken', label: 'broken', isAllowed: false },
    ]),
  );
});

test("the guide's condition holds for totals, series, exports, suggestions and cards", async () => {
  const seen = await stats(
    viewer,
    `totals { visitors sessions pageviews } series(interval: DAY) { metrics { visitors } }
    ${SECTIONS} suggestions(dimension: PAGE_URL) { value } devices { pageviews }`,
  );
  expect(seen).toMatchObject({
    totals: { visitors: 2, sessions: 2, pageviews: 3 },
    series: [{ metrics: { visitors: 2 } }],
    csv: csvOf('blog,2,1', 'thanks,1,0'),
    suggestions: ['/blog/a', '/blog/b', '/thanks'].map((value) => ({ value })),
  });
  expect(seen.devices.reduce((sum, { pageviews }) => sum + pageviews, 0)).toBe(3);
});

test('the guide lists every column but the internal ones', () => {
  const missing = Object.keys(hitsTable.columns).filter((name) => !guide.includes(`\`${name}\``));
  expect(missing).toEqual(['id', 'revision', ...Object.keys(earlierColumnTypes)]);
});

test('a condition narrows the denominator of a rate', async () => {
  const rate = async () =>
    (await stats(analyst, 'totals { conversionRate }', { goalId })).totals.conversionRate;
  expect(await rate()).toBeCloseTo(100 / 3);
  hooks.reportCondition = () => sql`page_type != 'draft'`;
  expect(await rate()).toBe(50);
});

test('an OR in a filter or a condition stays inside it', async () => {
  const count = async (filter) =>
    (await stats(analyst, 'totals { pageviews }', filter)).totals.pageviews;
  expect(await count({ either: '/blog/a' })).toBe(2);
  expect(await count({ either: '/blog/a', pageType: ['post'] })).toBe(1);
  hooks.reportCondition = () => sql`path = '/thanks' OR page_type = 'draft'`;
  expect(await count({ pageType: ['page'] })).toBe(1);
});

test('reports under different conditions do not share a statement', async () => {
  const types = ['post', 'page'];
  hooks.reportCondition = () => sql`page_type = ${parameter('String', types.shift())}`;
  const { a, b } = await stats(analyst, 'a: totals { pageviews } b: totals { pageviews }');
  expect([a.pageviews, b.pageviews]).toEqual([2, 1]);
});

test.each([
  ['throws', fail],
  ['rejects', async () => fail()],
  ['returns text', () => "path = '/'"],
  ['returns false', () => false],
  ['splices in text', () => sql`true ${'AND false'}`],
])('a condition that %s refuses the report', async (_what, reportCondition) => {
  hooks = { reportCondition };
  expect(codesOf(await ask(viewer, 'totals { pageviews }'))).toEqual(['UNAVAILABLE']);
  expect(log).toContainEqual(expect.objectContaining({ plugin: 'probe' }));
});

test('viewers lose what a plugin closes, and analysts keep it', async () => {
  for (const [selection, filter] of [
    ['totals { bounceRate }', {}],
    ['totals { pageviews }', { pageType: ['page'] }],
    ['totals { pageviews }', { not: { pageType: ['!p*'] } }],
    ['totals { pageviews }', { either: '/' }],
  ]) {
    expect(codesOf(await ask(viewer, selection, filter))).toEqual(['FORBIDDEN']);
    expect(codesOf(await ask(analyst, selection, filter))).toEqual([]);
  }
  const others = await stats(viewer, 'totals { pageviews }', { pageType: ['!post'] });
  expect(others.totals.pageviews).toBe(1);
  expect(await stats(viewer, 'suggestions(dimension: PAGE_TYPE) { value }')).toEqual({
    suggestions: [{ value: 'post' }],
  });
});

test('changed rows reach breakdowns and exports, and keep their series', async () => {
  hooks.tableRow = ({ keys, values }, { by }) => ({
    keys: [`${by[0]}:${keys[0]}`],
    values: { ...values, visitors: values.visitors * 10 },
  });
  const table = `breakdown(by: [SECTION], first: 1) {
    nodes { keys metrics { visitors } series(interval: DAY) { metrics { visitors } } }
  }`;
  const { breakdown, csv } = await stats(viewer, `${table} ${SECTIONS}`);
  expect(breakdown.nodes).toEqual([
    { keys: ['section:blog'], metrics: { visitors: 20 }, series: [{ metrics: { visitors: 2 } }] },
  ]);
  expect(csv).toBe(csvOf('section:blog,20,1', 'section:thanks,10,0'));
});

test.each([
  ['throws halfway', (row) => (row.keys[0] === 'thanks' ? fail() : void row.keys.fill('changed'))],
  ['drops a key', (row) => ({ ...row, keys: [] })],
  ['splits a count', (row) => void (row.values.visitors = 0.5)],
])('a row hook that %s is logged and changes nothing', async (_what, tableRow) => {
  hooks = { tableRow };
  expect((await stats(viewer, SECTIONS)).csv).toBe(csvOf('blog,2,1', 'thanks,1,0'));
  expect(log).toEqual([expect.objectContaining({ plugin: 'probe' })]);
});

test.each(['broken', 'throwing'])('the %s metric fails only the report with it', async (key) => {
  const scope = await server.app.stats.scope({ kind: 'operator' }, site, { range: DAY });
  const reports = server.app.stats.of({});
  const [faulty, sound] = await Promise.allSettled(
    [key, 'pageviews'].map((metric) => reports.run({ scope, metrics: [metric] })),
  );
  expect(faulty.status).toBe('rejected');
  expect(sound.value.rows[0].values).toEqual({ pageviews: 5 });
});
