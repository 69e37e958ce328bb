import { afterAll, expect, test, vi } from 'vitest';
import { sql } from '../../server/columns/sql.ts';
import { march, openForImports, plausibleExport, zipOf } from '../support/imports.ts';
import { startServer } from '../support/server.ts';
import { shareLinksOf } from '../support/share-links.ts';

const narrowed = new Set();
const server = await startServer({
  clock: { now: () => Date.parse('2025-06-01T12:00:00Z') },
  plugins: [
    {
      name: 'narrow',
      reportCondition: ({ site }) => (narrowed.has(site.domain) ? sql`path = '/'` : undefined),
    },
  ],
});
afterAll(() => server.close());

const open = (settings?) => openForImports(server, settings);

const metrics = 'summedVisitors sessions pageviews bounceRate';
const breakdown = (by, page = '') =>
  `breakdown(by: ${by} ${page}) { nodes { key metrics { pageviews } } }`;
const flat = ({ breakdown: { nodes } }) =>
  nodes.map(({ key, metrics }) => [key, metrics.pageviews]);

async function withHistory(settings?) {
  const opened = await open(settings);
  const entry = await opened.add('plausible', { 'export.zip': zipOf(plausibleExport) });
  const history = async (selection, filter?, range?) =>
    (await opened.stats(`imported { ${selection} }`, filter, range)).imported;
  const ask = (token, selection, { filter, range = march } = {}) =>
    server.request(
      `query ($domain: String!, $range: DateRange!, $filter: StatsFilter) {
          site(domain: $domain) { stats(range: $range, filter: $filter) { ${selection} } }
        }`,
      { domain: opened.site.domain, range, filter },
      token,
    );
  return { ...opened, entry, history, ask };
}
const codes = ({ errors }) => errors?.map(({ extensions }) => extensions.code);

test('sums show as history, and stay out of the measured figures', async () => {
  const { entry, history, totals } = await withHistory({ timezone: 'Asia/Kolkata' });
  expect(entry).toMatchObject({ state: 'FINISHED', added: 3, extras: { rows: 13 } });
  expect(await totals()).toEqual({ visitors: 0, sessions: 0, pageviews: 0 });
  expect(await history(`days obstacle totals { ${metrics} avgSessionDuration }`)).toEqual({
    days: 3,
    obstacle: null,
    totals: {
      summedVisitors: 60,
      sessions: 80,
      pageviews: 180,
      bounceRate: 25,
      avgSessionDuration: 30_000,
    },
  });
  const { series } = await history('series(interval: WEEK) { start metrics { pageviews } }');
  expect(series.slice(0, 3)).toEqual([
    { start: '2025-02-23T18:30:00.000Z', metrics: { pageviews: 90 } },
    { start: '2025-03-02T18:30:00.000Z', metrics: { pageviews: 90 } },
    { start: '2025-03-09T18:30:00.000Z', metrics: null },
  ]);
  expect(flat(await history(breakdown('PAGE_URL')))).toEqual([
    ['/', 100],
    ['/blog/café', 80],
  ]);
  expect(flat(await history(breakdown('PAGE_URL', 'first: 1')))).toEqual([['/', 100]]);
  expect(flat(await history(breakdown('REFERRER')))).toEqual([
    [null, 70],
    ['google.com', 20],
  ]);
  expect(flat(await history(breakdown('CHANNEL')))).toEqual([
    ['email', 60],
    ['search', 20],
    ['direct', 10],
  ]);
  expect(flat(await history(breakdown('DEVICE')))).toEqual([
    ['desktop', 15],
    ['mobile', 14],
  ]);
  expect(await history('days', {}, { from: '2025-03-04', to: '2025-03-09' })).toBeNull();
  expect(
    await history('days', {}, { from: '2025-03-01', to: '2025-03-03', fromHour: 1, toHour: 22 }),
  ).toEqual({ days: 1 });
});

test('a filter applies where one table can answer it, and is named where none can', async () => {
  const { history, ask } = await withHistory();
  const under = (filter) => history(`obstacle totals { ${metrics} } dimensions`, filter);
  expect(await under({ pageUrl: ['/blog/*'] })).toEqual({
    obstacle: null,
    totals: { summedVisitors: 29, sessions: 37, pageviews: 80, bounceRate: null },
    dimensions: ['PAGE_URL'],
  });
  expect((await under({ not: { medium: ['email'] }, referrer: ['!google.com'] })).totals).toEqual({
    summedVisitors: 4,
    sessions: 8,
    pageviews: 10,
    bounceRate: 25,
  });
  expect(await under({ or: [{ pageUrl: ['/'] }, { not: { device: ['mobile'] } }] })).toEqual({
    obstacle: 'Imported history cannot be filtered by “Page” and “Device” together.',
    totals: null,
    dimensions: [],
  });
  expect((await under({ city: ['Paris'], device: ['mobile'] })).obstacle).toBe(
    'Imported history cannot be filtered by “City”.',
  );
  expect(await under({ browser: ['Firefox'] })).toMatchObject({ obstacle: null, totals: null });
  const { errors } = await ask(undefined, `imported { ${breakdown('DEVICE')} }`, {
    filter: { pageUrl: ['/'] },
  });
  expect(errors[0].message).toBe('Imported history has no rows by DEVICE under this filter.');
});

test("a day with hits, in the site's zone, gives way to them", async () => {
  const { site, history } = await withHistory({ timezone: 'Asia/Kolkata' });
  await server.record(site.domain, [
    { at: '2025-03-02T18:30:00Z', path: '/new' },
    { at: '2025-02-28T18:29:59Z' },
  ]);
  expect(await history('days measuredDays range { to } totals { pageviews }')).toEqual({
    days: 2,
    measuredDays: 1,
    range: { to: '2025-03-02' },
    totals: { pageviews: 90 },
  });
  expect(await history('totals { pageviews }', { pageUrl: ['/'] })).toEqual({
    totals: { pageviews: 10 },
  });
});

test('of overlapping exports the fuller day counts, until it is undone', async () => {
  const { entry, add, undo, history } = await withHistory();
  const pageviews = async () => (await history('totals { pageviews }'))?.totals.pageviews;
  expect(await pageviews()).toBe(180);
  const saved =
    'date;visitors;pageviews;bounces;visits;visit_duration\r\n02.03.2025;1;2;0;1;0\r\n03.03.2025;40;1.000;5;45;900\r\n04.03.2025;1;5;0;1;0\r\n';
  const later = await add('plausible', {
    'a.csv': Buffer.from(`\ufeff${saved}`, 'utf16le'),
    'b.csv': saved,
  });
  expect(later).toMatchObject({ added: 1, known: 2 });
  expect(await pageviews()).toBe(30 + 60 + 1000 + 5);
  await undo(entry);
  expect(await pageviews()).toBe(2 + 1000 + 5);
  await undo(later);
  expect(await pageviews()).toBeUndefined();
});

test('a table without rows is named', async () => {
  const files = { 'a.csv': 'date,visitors,visits,pageviews\n' };
  expect(await (await open()).add('plausible', files)).toMatchObject({
    added: 0,
    notes: ['a.csv has a header, and no rows.'],
  });
});

test('history comes back when the column store has lost it', async () => {
  const { site, history } = await withHistory();
  await history('totals { pageviews }');
  await server.app.columns.execute(sql`DROP TABLE imported_days SYNC`);
  const totals = await vi.waitFor(() => history('totals { pageviews }'), 30_000);
  expect(totals, site.domain).toEqual({ totals: { pageviews: 180 } });
});

test('strict mode and plugins hold', async () => {
  const { site, ask, history } = await withHistory();
  const viewer = await server.addKey(site, 'VIEWER');
  const { data } = await ask(viewer, 'imported { dimensions }');
  expect(data.site.stats.imported.dimensions).toEqual(['PAGE_URL', 'REFERRER', 'DEVICE']);
  for (const part of [breakdown('CAMPAIGN'), 'series { metrics { avgSessionDuration } }']) {
    expect(codes(await ask(viewer, `imported { ${part} }`))).toEqual(['FORBIDDEN']);
  }
  narrowed.add(site.domain);
  expect(
    await history(`obstacle totals { pageviews } series { start } ${breakdown('PAGE_URL')}`),
  ).toEqual({
    obstacle: expect.stringContaining('plugin'),
    totals: null,
    series: [],
    breakdown: { nodes: [] },
  });
});

test("a share link's locked filter and range hold", async () => {
  const { site, ask } = await withHistory();
  const links = shareLinksOf(server, site.domain);
  const range = { from: '2025-03-03', to: '2025-03-03' };
  const locked = { range, canChangeDate: false, canFilter: false };
  const { token } = await links.add({ ...locked, filter: { pageUrl: ['/blog/*'] } });
  const sum = 'imported { obstacle totals { pageviews } }';

  expect((await ask(token, `${sum} previous { ${sum} }`, { range })).data.site.stats).toEqual({
    imported: { obstacle: null, totals: { pageviews: 0 } },
    previous: { imported: { obstacle: null, totals: { pageviews: 60 } } },
  });
  expect(codes(await ask(token, sum))).toEqual(['FORBIDDEN']);
  expect(codes(await ask(token, `previous { previous { ${sum} } }`, { range }))).toEqual([
    'FORBIDDEN',
  ]);
  expect(codes(await ask(token, `imported { ${breakdown('DEVICE')} }`, { range }))).toEqual([
    'BAD_USER_INPUT',
  ]);

  const byCity = await links.add({ ...locked, filter: { city: ['Paris'] } });
  expect((await ask(byCity.token, sum, { range })).data.site.stats.imported).toEqual({
    obstacle: 'Imported history cannot be filtered by “City”.',
    totals: null,
  });
});

test.each([
  ['Use "Export to CSV"', 'date,visitors\n2025-03-01,5\n'],
  ['Use "Export to CSV"', 'date,mood,visitors,visits,pageviews\n2025-03-01,good,1,1,1\n'],
  [
    'line 2: pageviews is "1.5", which is not a count',
    'date,visitors,visits,pageviews\n2025-03-01,1,1,1.5\n',
  ],
  ['line 2: date is "01/03/2025"', 'date,visitors,visits,pageviews\n01/03/2025,1,1,1\n'],
])('one bad file refuses all: %s', async (cause, text) => {
  const { add, stats } = await open();
  const refused = { state: 'REFUSED', error: expect.stringContaining(cause) };
  expect(await add('plausible', { ...plausibleExport, 'a.csv': text })).toMatchObject(refused);
  expect(await stats('imported { days }')).toEqual({ imported: null });
});
