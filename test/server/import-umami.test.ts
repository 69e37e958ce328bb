import { gzipSync } from 'node:zlib';
import { afterAll, expect, test } from 'vitest';
import { limits } from '../../server/shared/limits.ts';
import { csvOf, openForImports, plausibleExport, zipOf } from '../support/imports.ts';
import { startServer } from '../support/server.ts';

let now = Date.parse('2025-06-01T12:00:00Z');
const server = await startServer({
  clock: { now: () => now },
  limits: { importUploadBytes: 2_000_000 },
});
afterAll(() => server.close());

const open = (settings?) => openForImports(server, settings);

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
