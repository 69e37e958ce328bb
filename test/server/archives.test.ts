import { readFile, rename, writeFile } from 'node:fs/promises';
import { afterAll, beforeEach, expect, test } from 'vitest';
import { removeHits } from '../../server/projection/remove-hits.ts';
import { DAY, MINUTE } from '../../server/shared/clock.ts';
import { always, inspectArchives } from '../support/archives.ts';
import { item, sendCart, sendOrder } from '../support/commerce.ts';
import { goalsOf } from '../support/goals.ts';
import { chrome, postHits, seededRandom } from '../support/hits.ts';
import { startServer } from '../support/server.ts';

const TODAY = Date.parse('2025-04-10T12:00:00Z');
const [january, february] = [
  { from: '2025-01-01', to: '2025-01-31' },
  { from: '2025-02-01', to: '2025-02-28' },
];

let now = TODAY;
const server = await startServer({ clock: { now: () => now } });
beforeEach(() => void (now = TODAY));
afterAll(() => server.close());

const { openSite, pathOf, textOf, rowsOf, filesOf, columnRows } = inspectArchives(server);

/** What the record holds, read apart from the code that archives it. */
async function recordRows({ id: siteId }) {
  await server.app.projector.file(siteId);
  return server.app.database.hit.findMany({
    where: { siteId },
    omit: { id: true, sessionId: true },
    orderBy: [{ at: 'asc' }, { key: 'asc' }],
    include: {
      session: { omit: { id: true } },
      events: { omit: { id: true, hitId: true } },
      completions: { omit: { hitId: true } },
    },
  });
}

async function expectRebuildToAgree(site) {
  const before = await columnRows(site);
  await server.app.projector.rebuild(site.id);
  expect(await columnRows(site)).toEqual(before);
}

test('archive then restore leaves every report the same', async () => {
  now = Date.parse('2024-12-01T00:00:00Z');
  const { site, domain, archives, record, totals } = await openSite({ timezone: 'Asia/Kolkata' });
  const goal = await goalsOf(server, domain).add({ title: 'Seen', type: 'VISITS', page: '/2' });
  now = TODAY;

  // Bursts around each month's edge in Kolkata, where sessions run from one into the next.
  const random = seededRandom(8);
  const edges = ['2024-12-31', '2025-01-31', '2025-02-28'].map((day) =>
    Date.parse(`${day}T18:30Z`),
  );
  const moment = () => new Date(edges[random(3)] + (random(1200) - 600) * MINUTE + random(999));
  const hits = Array.from({ length: 1700 }, () => ({
    at: moment(),
    visitor: `v${random(60)}`,
    path: `/${random(5)}${['', '?utm_campaign=spring&a=1', '#top'][random(3)]}`,
    referrer: [null, 'google.com', 'news.example'][random(3)],
    timeOnPage: random(3) * random(400_000),
    userAgent: chrome(130 + random(3)),
  }));
  await record(...hits.slice(0, 1000));
  await record(...hits.slice(1000));
  for (let order = 0; order < 8; order++) {
    const who = { visitor: `v${order % 5}`, items: [item(`p${order % 3}`)] };
    await sendCart(server, domain, { ...who, at: moment() });
    await sendOrder(server, domain, { ...who, id: `o${order}`, at: moment() });
  }

  const FIGURES = `totals { pageviews sessions visitors firstTimeVisitors bounceRate avgSessionDuration
    sales revenue { amount } addsToCart }`;
  const everything = async () => ({
    reports: [
      await server.stats(domain, february, FIGURES),
      await server.stats(domain, always, FIGURES, { referrer: 'google.com' }),
      await server.stats(domain, always, 'totals { conversions }', { goalId: goal }),
    ],
    columns: await columnRows(site),
    record: await recordRows(site),
  });
  const before = await everything();
  expect(before.reports[2].totals.conversions).toBe(
    hits.filter(({ path }) => path.startsWith('/2')).length,
  );

  const inJanuary = hits.filter(({ at }) => at >= edges[0] && at < edges[1]).length;
  expect(await archives.run('Create', '2025-01')).toMatchObject({
    state: 'ARCHIVED',
    error: null,
    hits: 0,
    archivedHits: inJanuary,
  });
  expect(await totals(january)).toEqual([0, 0, 0, 0]);
  expect(await totals(always, 'pageviews sales')).toEqual([1700 - inJanuary, 8]);
  await expectRebuildToAgree(site);

  await archives.run('Create', '2024-12');
  await archives.run('Create', '2025-02');
  for (const month of ['2025-01', '2025-02', '2024-12']) await archives.run('Restore', month);
  expect(await everything()).toEqual(before);
  expect(await filesOf(domain)).toEqual([]);
});

test('text stays text in a spreadsheet, and comes back as it was', async () => {
  now = Date.parse('2025-01-20T10:00:00Z');
  const { site, domain, archives } = await openSite();
  const texts = ['=1+1', "'=1+1", "''", '-2', '@a', '+1', '\t=1', '＝1', 'a;=1', 'a"b,\r\nc\n😀'];
  const sent = texts.map((text, index) => ({
    site: domain,
    id: text,
    visitor: text,
    url: `https://${domain}/?utm_term=${encodeURIComponent(text)}`,
    age: 100 - index,
    events: [{ id: 'e', name: text, properties: { [text]: text, price: 0.1, isNew: true } }],
    vitals: { lcp: 1234, cls: 0.0123 },
  }));
  expect((await postHits(server.url, sent)).status).toBeLessThan(300);
  const before = await recordRows(site);
  expect(before.map(({ events }) => events[0].name)).toEqual(texts);

  now = TODAY;
  const { files } = await archives.run('Create', '2025-01');
  expect(files).toEqual([`${domain}-2025-01.csv.gz`]);
  const rows = await rowsOf(files[0]);
  expect(rows.map(({ visitor }) => visitor)).toEqual([
    ...texts.slice(0, 8).map((text) => `'${text}`),
    ...texts.slice(8),
  ]);
  expect(rows.flatMap(Object.values).filter((cell) => /^[=+\-@\t\r]/.test(cell))).toEqual([]);
  expect(await textOf(files[0])).toContain('"a;=1"');

  await archives.run('Restore', '2025-01');
  expect(await recordRows(site)).toEqual(before);
});

test('a visitor from an archived month stays a returning one, until it is deleted', async () => {
  const { site, archives, record, totals } = await openSite();
  await record(
    { visitor: 'old', at: '2025-01-05T10:00:00Z' },
    { visitor: 'old', at: '2025-02-05T10:00:00Z' },
    { visitor: 'gone', at: '2025-01-06T10:00:00Z' },
    { visitor: 'edge', at: '2025-01-31T23:55:00Z', path: '/in', referrer: 'google.com' },
    { visitor: 'edge', at: '2025-02-01T00:05:00Z', path: '/out' },
  );
  const { files } = await archives.run('Create', '2025-01');
  expect((await rowsOf(files[0])).at(-1)).toMatchObject({
    path: '/in',
    session_pageviews: '2',
    session_exit_path: '/out',
    session_referrer: 'google.com',
    session_is_first: 'true',
    session_is_bounce: 'false',
  });
  expect(await totals(always)).toEqual([2, 2, 2, 1]);

  expect(await archives.run('Delete', '2025-01')).toBeUndefined();
  expect(await totals(always)).toEqual([2, 2, 2, 2]);
  expect(await filesOf(site.domain)).toEqual([]);
  const left = await server.app.database.visitor.findMany({ where: { siteId: site.id } });
  expect(left.map(({ key }) => key).sort()).toEqual(['edge', 'old']);
});

test('late and repeated hits go into a further file, and are restored once', async () => {
  const { archives, record, totals } = await openSite();
  const first = { id: 'first', at: '2025-01-05T10:00:00Z', timeOnPage: 1000 };
  await record(first);
  await archives.run('Create', '2025-01');
  await record({ ...first, timeOnPage: 9000 }, { at: '2025-01-05T10:10:00Z', timeOnPage: 1000 });
  expect(await archives.months()).toMatchObject([{ state: 'ARCHIVED', hits: 2, archivedHits: 1 }]);

  expect((await archives.run('Create', '2025-01')).files).toHaveLength(2);
  await archives.run('Restore', '2025-01');
  expect(await totals(january, 'pageviews sessions avgTimeOnPage')).toEqual([2, 1, 5000]);
});

test('a hit that has changed since its file was written is not lost', async () => {
  const { site, archives, record, totals } = await openSite();
  const hit = { id: 'hit', at: '2025-01-05T10:00:00Z', timeOnPage: 1000 };
  await record(hit);
  const { files } = await archives.run('Create', '2025-01');

  // As after a crash between entering a file in the record and giving it its name.
  await record({ ...hit, timeOnPage: 7000 });
  await server.app.projector.file(site.id);
  await rename(pathOf(files[0]), pathOf(`${files[0]}.partial`));
  await writeFile(pathOf(`${site.domain}-2024-12.csv.gz.partial`), 'half a file');
  const { archive, archiveFile } = server.app.database;
  await archiveFile.update({ where: { name: files[0] }, data: { state: 'WRITTEN' } });
  await archive.updateMany({ where: { siteId: site.id }, data: { state: 'ARCHIVING' } });
  server.app.archives.resume();

  const [month] = await archives.settled();
  expect(month).toMatchObject({ state: 'ARCHIVED', hits: 0, archivedHits: 2 });
  expect((await filesOf(site.domain)).sort()).toEqual(month.files.sort());
  await archives.run('Restore', '2025-01');
  expect(await totals(january, 'pageviews avgTimeOnPage')).toEqual([1, 7000]);
});

test('a damaged file is named, and works again once it is put back', async () => {
  const { archives, record, totals } = await openSite();
  await record({ at: '2025-01-05T10:00:00Z' });
  const [name] = (await archives.run('Create', '2025-01')).files;
  const original = await readFile(pathOf(name));
  await writeFile(pathOf(name), original.subarray(0, -9));

  const error = `archives/${name} is damaged or was changed. Put the original back.`;
  expect(await archives.run('Restore', '2025-01')).toMatchObject({ error, hits: 0 });
  expect((await archives.erase('v')).userErrors).toMatchObject([{ message: error }]);

  await writeFile(pathOf(name), original);
  expect(await archives.run('Restore', '2025-01')).toMatchObject({
    state: 'RESTORED',
    error: null,
  });
  expect(await totals(january)).toEqual([1, 1, 1, 1]);
});

test.each([
  ['Create', '2025-04', 'month: 2025-04 has not ended in UTC.'],
  ['Create', '2025-02', 'month: 2025-02 has no hits.'],
  ['Create', '2025-13', 'month: Must be a month such as 2025-01'],
  ['Restore', '2025-01', 'month: 2025-01 is not archived.'],
  ['Delete', '2025-01', 'month: 2025-01 is not archived.'],
])('archive%s refuses %s', async (verb, month, message) => {
  const { archives, record } = await openSite();
  await record({ at: '2025-01-05T10:00:00Z' });
  expect((await archives.request(verb, month)).userErrors).toEqual([
    { code: 'BAD_USER_INPUT', field: ['month'], message },
  ]);
});

test('retention archives and deletes by night, and leaves a restored month', async () => {
  const { archives, record } = await openSite();
  const months = ['2024-11', '2024-12', '2025-01', '2025-02', '2025-03'];
  await record(...months.map((month) => ({ at: `${month}-15T10:00:00Z` })));
  await archives.run('Create', '2024-11');
  async function afterNight() {
    await server.app.scheduler.runDue();
    now += DAY;
    await server.app.scheduler.runDue();
    return (await archives.settled()).map(({ month, state, hits }) => `${month} ${state} ${hits}`);
  }

  const backwards = await archives.retain({ archiveAfterMonths: 3, deleteAfterMonths: 3 });
  expect(backwards.userErrors).toMatchObject([{ field: ['retention', 'deleteAfterMonths'] }]);
  expect(await afterNight()).toHaveLength(5);

  await archives.retain({ archiveAfterMonths: 1, deleteAfterMonths: 3 });
  expect(await afterNight()).toEqual([
    '2025-03 ACTIVE 1',
    '2025-02 ARCHIVED 0',
    '2025-01 ARCHIVED 0',
  ]);

  await archives.run('Restore', '2025-02');
  await record({ at: '2025-01-20T10:00:00Z' });
  expect(await afterNight()).toEqual([
    '2025-03 ACTIVE 1',
    '2025-02 RESTORED 1',
    '2025-01 ARCHIVED 0',
  ]);
});

test('removing a hit splits its session, and moves an order to the later part', async () => {
  const { site, domain, record, totals } = await openSite();
  const at = (minute) => `2025-01-05T10:${minute}:00Z`;
  await record(
    { at: at('00'), referrer: 'google.com' },
    { at: at('25'), id: 'bridge' },
    { at: at('50'), referrer: 'news.example' },
  );
  await sendOrder(server, domain, { visitor: 'v', at: '2025-02-01T10:00:00Z' });
  expect(await totals(always)).toEqual([3, 1, 1, 1]);

  const { id } = await server.app.database.hit.findFirst({ where: { key: 'bridge' } });
  expect(await removeHits(server.app.database, site.id + 1, [id])).toBe(0);
  expect(await removeHits(server.app.database, site.id, [id])).toBe(1);
  expect(await totals(always)).toEqual([2, 2, 1, 1]);
  const sales = await server.stats(domain, always, 'totals { sales }', {
    referrer: 'news.example',
  });
  expect(sales.totals.sales).toBe(1);
});
