import { zipSync } from 'fflate';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { sql } from '../../server/columns/sql.ts';
import { Tokeniser } from '../../server/imports/burst/tokens.ts';
import { limits } from '../../server/shared/limits.ts';
import { csvOf, importsOf, plausibleExport } from '../support/imports.ts';
import { startServer } from '../support/server.ts';
import { shareLinksOf } from '../support/share-links.ts';

const march = { from: '2025-03-01', to: '2025-03-31' };
const narrowed = new Set();
let now = Date.parse('2025-06-01T12:00:00Z');
let server;

beforeAll(async () => {
  server = await startServer({
    clock: { now: () => now },
    limits: { importUploadBytes: 2_000_000 },
    plugins: [
      {
        name: 'narrow',
        reportCondition: ({ site }) => (narrowed.has(site.domain) ? sql`path = '/'` : undefined),
      },
    ],
  });
});
afterAll(() => server.close());

async function open(settings?) {
  const site = await server.addSite(settings);
  const stats = (selection, filter?, range = march) =>
    server.stats(site.domain, range, selection, filter);
  const totals = async (metrics = 'visitors sessions pageviews') =>
    (await stats(`totals { ${metrics} }`)).totals;
  const rows = async (by) =>
    (
      await stats(`breakdown(by: [${by}]) { nodes { keys metrics { pageviews } } }`)
    ).breakdown.nodes.map(({ keys, metrics }) => [...keys, metrics.pageviews]);
  return { site, stats, totals, rows, ...importsOf(server, site) };
}

const zipOf = (files) =>
  zipSync(
    Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])),
  );

describe('Umami', () => {
  const event = (id, visitor, time, more = {}) => ({
    session_id: visitor,
    event_id: id,
    hostname: '',
    browser: 'crios',
    os: 'iOS',
    device: 'mobile',
    country: 'NL',
    url_path: '/',
    url_query: '',
    utm_campaign: null,
    referrer_domain: '',
    event_type: 1,
    event_name: null,
    created_at: `2025-03-${time}`,
    ...more,
  });
  const laptop = { browser: 'edge-chromium', os: 'Windows 10', device: 'laptop', country: 'US' };
  const signUp = { event_type: 2, event_name: 'Sign "up"', url_path: '/pricing/' };
  const events = [
    event('e3', 'ann', '01 10:02:00', signUp),
    event('e1', 'ann', '01 10:00:00', { referrer_domain: 'google.com', utm_campaign: 'a&b' }),
    event('e2', 'ann', '01 10:01:00', { url_path: '/pricing/' }),
    event('e4', 'bob', '02 09:00:00', {
      ...laptop,
      url_path: '/café',
      url_query: 'utm_campaign=x',
    }),
    event('e5', 'ann', '03 09:00:00'),
  ];
  const property = (data_key, string_value, number_value, data_type) => ({
    event_id: 'e3',
    data_key,
    string_value,
    number_value,
    data_type,
  });
  const storedEvents = ({ id }) =>
    server.app.database.event.findMany({
      where: { hit: { siteId: id } },
      select: {
        name: true,
        properties: true,
        hit: { select: { page: { select: { path: true } } } },
      },
    });

  test('an export gives pageviews, sessions and custom events with their properties', async () => {
    const { site, add, totals, rows } = await open();
    const files = {
      'website_event.csv': csvOf([
        ...events,
        event('e6', 'bob', '02 09:00:01', { event_type: 5 }),
        event('e7', 'cat', '02 09:00:01', signUp),
        event('e8', 'cat', '02 09:00:01', { hostname: 'localhost' }),
      ]),
      'event_data.csv': csvOf([
        property('plan', 'pro,\nyearly', null, 1),
        property('seats', '2.5000', 2.5, 2),
        property('trial', 'false', null, 3),
      ]),
      'README.txt': 'Thank you.',
    };
    expect(await add('umami', { 'export.zip': zipOf(files) })).toMatchObject({
      state: 'FINISHED',
      added: 4,
      range: { from: '2025-03-01', to: '2025-03-03' },
      extras: { 'custom events': 1 },
      leftOut: {
        'events of other types': 1,
        'custom events without a name or an earlier view of their page': 1,
        'pageviews of other hosts': 1,
      },
      notes: [expect.stringContaining('README.txt'), expect.stringContaining('localhost')],
    });
    expect(await totals('visitors sessions pageviews bounces avgTimeOnPage')).toEqual({
      visitors: 2,
      sessions: 3,
      pageviews: 4,
      bounces: 2,
      avgTimeOnPage: 15_000,
    });
    expect(await rows('REFERRER CAMPAIGN BROWSER PLATFORM COUNTRY_CODE')).toEqual([
      ['google.com', 'a&b', 'Chrome', 'iOS', 'NL', 2],
      [null, 'x', 'Edge', 'Windows', 'US', 1],
      [null, null, 'Chrome', 'iOS', 'NL', 1],
    ]);
    expect(await rows('PAGE_URL DEVICE')).toEqual([
      ['/', 'mobile', 2],
      ['/café', 'desktop', 1],
      ['/pricing', 'mobile', 1],
    ]);
    expect(await storedEvents(site)).toEqual([
      {
        name: 'Sign "up"',
        properties: { plan: 'pro,\nyearly', seats: 2.5, trial: false },
        hit: { page: { path: '/pricing' } },
      },
    ]);
  });

  test('overlapping exports count once, and each undo leaves what the other holds', async () => {
    const { site, add, undo, totals } = await open();
    await server.record(site.domain, [{ at: '2025-03-20T10:00:00Z' }]);
    const early = await add('umami', { 'early.csv': csvOf(events.slice(0, 4)) });
    const late = await add('umami', {
      'late.csv': csvOf(events.slice(3)),
      'late again.csv.gz': gzipSync(csvOf(events.slice(3))),
    });
    expect(late).toMatchObject({ name: 'late.csv and 1 more', added: 1, known: 1 });
    expect(await totals()).toEqual({ visitors: 3, sessions: 4, pageviews: 5 });

    expect(await undo(early)).toMatchObject({ state: 'UNDONE' });
    expect(await totals()).toEqual({ visitors: 3, sessions: 3, pageviews: 3 });
    expect(await storedEvents(site)).toEqual([]);
    expect(await undo(early)).toBe('The site holds nothing of early.csv.');
    expect(await (await open()).undo(late)).toBe('The site has no such import.');
    await undo(late);
    expect(await totals()).toEqual({ visitors: 1, sessions: 1, pageviews: 1 });

    expect(await add('umami', { 'all.csv': csvOf(events) })).toMatchObject({ added: 4, known: 0 });
    expect(await add('umami', { 'all.csv': csvOf(events) })).toMatchObject({ added: 0, known: 4 });
    expect(await totals()).toEqual({ visitors: 3, sessions: 4, pageviews: 5 });
    expect(await storedEvents(site)).toHaveLength(1);
  });

  test('a pageview that Footfall measured too is left out', async () => {
    const { site, add, totals } = await open();
    await server.record(site.domain, [
      { at: '2025-03-03T09:00:02Z' },
      { at: '2025-03-02T09:00:00Z', path: '/other' },
      { at: '2025-03-01T10:00:31Z' },
    ]);
    expect(await add('umami', { 'all.csv': csvOf(events) })).toMatchObject({
      added: 3,
      leftOut: { 'pageviews that the site has from another source': 1 },
    });
    expect(await totals('pageviews')).toEqual({ pageviews: 6 });
  });

  const many = Array.from({ length: 2500 }, (_, index) =>
    event(`e${index}`, `v${index % 50}`, `${String(1 + (index % 25)).padStart(2, '0')} 10:00:00`),
  );

  test('an import that is stopped halfway can be completed, and both runs undone', async () => {
    const { site, add, undo, ended, totals } = await open();
    const { imports, importRunner, inbox } = server.app;
    const { start } = imports;
    const stopping = new AbortController();
    inbox.onAppended((siteId) => siteId === site.id && stopping.abort(new Error('Stopped')));
    imports.start = (of, request, controls) =>
      start(of, request, { ...controls, signal: stopping.signal });
    const { run } = importRunner;
    // The runner would log the fault.
    importRunner.run = async (begin) =>
      run(async (controls) => {
        const { entry, done } = await begin(controls);
        return { entry, done: done.catch(() => entry) };
      });
    const stopped = await add('umami', { 'all.csv': csvOf(many) });
    [imports.start, importRunner.run] = [start, run];

    expect(stopped).toMatchObject({ state: 'INTERRUPTED', added: 999 });
    const twice = { 'all.csv': csvOf(many), 'again.csv': csvOf(many) };
    const completed = await add('umami', twice);
    expect(completed).toMatchObject({ added: 1501, known: 999 });
    expect(await totals()).toEqual({ visitors: 50, sessions: 50, pageviews: 2500 });

    const where = { id: Number(stopped.id) };
    await server.app.database.trafficImport.update({ where, data: { state: 'RUNNING' } });
    expect(await undo(completed)).toContain('all.csv is still being imported');
    now += 61_000;
    expect(await ended(stopped.id)).toMatchObject({ state: 'INTERRUPTED' });
    await undo(completed);
    expect(await totals('pageviews')).toEqual({ pageviews: 999 });
    await undo(stopped);
    expect(await totals('pageviews')).toEqual({ pageviews: 0 });
  });

  test.each(
    [
      [
        csvOf([...events, event('x', 'y', '', { created_at: '3/4/2025 10:00' })]),
        'line 7: created_at is "3/4/2025 10:00"',
      ],
      [csvOf([...events, event('x', 'y', '32 10:00:00')]), 'line 7: created_at'],
      [csvOf(events).replace(/(,[^,]*){2}$/, ''), 'line 6: it has 12 cells, but the header has 14'],
      [
        csvOf([event('x', 'y', '01 10:00:00', { hostname: 'old.example' })]),
        'The hosts include old.example',
      ],
      [gzipSync(csvOf(events)).subarray(0, 200), 'the gzip data is cut short'],
      [plausibleExport['imported_pages.csv'], 'is not a table of an Umami export'],
      ['', 'a.csv is empty'],
    ].map(([content, cause]) => [cause, content]),
  )('a bad file stores nothing: %s', async (cause, content) => {
    const { add, totals } = await open();
    const refused = { state: 'REFUSED', error: expect.stringContaining(cause) };
    expect(await add('umami', { 'a.csv': content })).toMatchObject(refused);
    expect(await totals('pageviews')).toEqual({ pageviews: 0 });
  });

  test('only an admin may upload, within the limits', async () => {
    const { site, upload } = await open();
    const status = async (...args) => (await upload(...args)).status;
    const files = { 'a.csv': csvOf(events) };
    expect(await status('umami', files, { token: await server.addKey(site, 'ANALYST') })).toBe(403);
    expect(await status('umami', files, { token: 'none' })).toBe(401);
    expect(await status('matomo', files)).toBe(400);
    expect(await status('umami', files, { size: '1' })).toBe(400);
    expect(await status('umami', { 'a.csv': Buffer.alloc(2_000_001) })).toBe(413);
    const names = Array.from({ length: limits.importUploadFiles + 1 }, (_, index) => [index, 'x']);
    expect(await status('umami', Object.fromEntries(names))).toBe(413);
  });
});

describe('SQL dumps', () => {
  const insert = (values) =>
    `INSERT INTO wp_burst_statistics (ID, page_url, time, uid) VALUES ${values};`;

  test('tokens are the same wherever a chunk ends', () => {
    const text = "-- a;\n/*!1 b;*/ INSERT `t``1` (-1.5,'it''s\\\\',\"x\\n;\",NULL,''); # c\n";
    const expected = [
      'INSERT',
      't`1',
      '(',
      '-1.5',
      ',',
      "it's\\",
      ',',
      'x\n;',
      ',',
      'NULL',
      ',',
      '',
      ')',
      ';',
    ];
    for (let size = 1; size <= text.length; size++) {
      const tokens = [];
      const tokeniser = new Tokeniser((token) => tokens.push(token.text));
      for (let at = 0; at < text.length; at += size) tokeniser.write(text.slice(at, at + size));
      expect(tokens, `chunks of ${size}`).toEqual(expected);
    }
  });

  test('a value past the limit costs only its own pageview', async () => {
    const long = 'x'.repeat(limits.dumpValueBytes + 1);
    const dump = insert(
      `(1, '/${long}', 1741000000, 'a'), (2, '/', 1741000000, 'a'), (3, '/', 0, 'a')`,
    );
    expect(await (await open()).add('burst', { 'a.sql': dump })).toMatchObject({
      added: 1,
      leftOut: {
        'pageviews with a URL over 2048 characters': 1,
        'pageviews before 1995 or in the future': 1,
      },
    });
  });

  test.each([
    ['cut short', insert("(1, '/', 1741000000, 'a'), (2, '/").slice(0, -1)],
    ['has 3 values for 4 columns', insert("(1, '/', 1741000000)")],
    ['does not name the columns', 'INSERT INTO wp_burst_statistics VALUES (1);'],
    ['has no column time', 'INSERT INTO wp_burst_statistics (ID) VALUES (1);'],
    ["not an SQL dump with Burst's table", 'INSERT INTO wp_posts VALUES (1);'],
  ])('a bad dump is refused: %s', async (cause, dump) => {
    const refused = { state: 'REFUSED', error: expect.stringContaining(cause) };
    expect(await (await open()).add('burst', { 'a.sql': dump })).toMatchObject(refused);
  });
});

describe('Plausible', () => {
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
    expect((await under({ not: { medium: ['email'] }, referrer: ['!google.com'] })).totals).toEqual(
      {
        summedVisitors: 4,
        sessions: 8,
        pageviews: 10,
        bounceRate: 25,
      },
    );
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
});
