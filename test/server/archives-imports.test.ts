// Where archives meet imports, backups, share links and the doctor.
import { existsSync } from 'node:fs';
import { mkdtemp, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { createShelf } from '../../server/archives/shelf.ts';
import { raw } from '../../server/columns/sql.ts';
import { openRecord } from '../../server/record/record.ts';
import { backUp } from '../../server/upkeep/backup/backup.ts';
import { restore } from '../../server/upkeep/backup/restore.ts';
import { archivesOf } from '../support/archives.ts';
import { codesOf } from '../support/graphql-client.ts';
import { importsOf, plausibleExport } from '../support/imports.ts';
import { startServer } from '../support/server.ts';
import { shareLinksOf } from '../support/share-links.ts';
import { testOnSqlite } from '../support/sqlite-only.ts';

let now = Date.parse('2025-06-01T12:00:00Z');
const server = await startServer({ clock: { now: () => now } });
afterAll(() => server.close());

const year = { from: '2025-01-01', to: '2025-12-31' };
const pathOf = (name) => join(server.directory, 'archives', name);

async function open() {
  const site = await server.addSite();
  const stats = (selection, range = year) => server.stats(site.domain, range, selection);
  return {
    site,
    stats,
    archives: archivesOf(server, site.domain),
    imports: importsOf(server, site),
    record: (...hits) => server.record(site.domain, hits),
    pageviews: async () => (await stats('totals { pageviews }')).totals.pageviews,
  };
}

/** A Burst dump with a view of `/` for each `[visitor, day]`, at ten o'clock. */
function dump(views, more = '') {
  const rows = views.map(
    ([visitor, day], id) =>
      `(${id}, '/', ${Date.parse(`2025-${day}T10:00Z`) / 1000}, '${visitor}')`,
  );
  const insert = 'INSERT INTO wp_burst_statistics (ID, page_url, time, uid) VALUES';
  return { 'a.sql': `${insert} ${rows.join()}; ${more}` };
}
const twoMonths = dump([
  ['ann', '01-05'],
  ['bob', '01-06'],
  ['ann', '03-05'],
]);

describe('an import', () => {
  test('is undone only once its own archived months are restored', async () => {
    const { archives, imports, record, pageviews } = await open();
    await record({ at: '2025-02-10T10:00:00Z' });
    const entry = await imports.add('burst', twoMonths);
    for (const month of ['2025-01', '2025-02']) await archives.run('Create', month);
    expect(await imports.undo(entry)).toBe(
      'Some of its pageviews are archived. Restore 2025-01 first.',
    );
    expect(await pageviews()).toBe(1);

    await archives.run('Restore', '2025-01');
    expect(await imports.undo(entry)).toMatchObject({ state: 'UNDONE' });
    await archives.run('Restore', '2025-02');
    expect(await pageviews()).toBe(1);
  });

  test('adds nothing to an archived month, whose twins it cannot see', async () => {
    const { archives, imports, record, pageviews } = await open();
    await record({ at: '2025-01-05T10:00:01Z' });
    expect(await imports.add('burst', twoMonths)).toMatchObject({ added: 2 });
    await archives.run('Create', '2025-01');
    expect(await imports.add('burst', twoMonths)).toMatchObject({
      added: 0,
      known: 2,
      leftOut: { 'pageviews of archived months; restore those and import again': 1 },
    });
    await archives.run('Restore', '2025-01');
    expect(await pageviews()).toBe(3);
  });

  test('does not bring an erased visitor back, from an archive or by a repeat', async () => {
    const { archives, imports, pageviews } = await open();
    const first = await imports.add('burst', twoMonths);
    await archives.run('Create', '2025-01');
    expect((await archives.erase('ann')).erasure).toMatchObject({ hits: 1, archivedHits: 1 });
    await archives.run('Restore', '2025-01');
    expect(await imports.add('burst', twoMonths)).toMatchObject({ added: 0 });
    await imports.undo(first);
    expect(await imports.add('burst', twoMonths)).toMatchObject({ added: 0 });
    expect(await pageviews()).toBe(1);
  });

  test('leaves its goal when undone, if an archive may hold later completions', async () => {
    const { site, archives, imports, record } = await open();
    const goal = `INSERT INTO wp_burst_goals (ID, title, type, status, url)
      VALUES (1, 'Thanks', 'visits', 'active', '/thanks/');`;
    const entry = await imports.add('burst', dump([['ann', '01-05']], goal));
    await record({ path: '/thanks' });
    now = Date.parse('2025-07-02T12:00:00Z');
    await archives.run('Create', '2025-06');
    expect(await imports.undo(entry)).toMatchObject({ state: 'UNDONE' });
    await archives.run('Restore', '2025-06');
    const where = { goal: { siteId: site.id } };
    expect(await server.app.database.goalCompletion.count({ where })).toBe(1);
  });

  test('says that the months which Burst has archived are missing', async () => {
    const months = `INSERT INTO wp_burst_archived_months (ID, status) VALUES (1, 'archived');`;
    const { notes } = await (await open()).imports.add('burst', dump([['ann', '01-05']], months));
    expect(notes).toContainEqual(expect.stringContaining('Burst has archived some months'));
  });
});

test("a report names its archived months, within a link's range", async () => {
  const { site, archives, record, stats } = await open();
  await record({ at: '2025-01-05T10:00:00Z' }, { at: '2025-03-05T10:00:00Z' });
  for (const month of ['2025-03', '2025-01']) await archives.run('Create', month);
  const named = async (from, to) => (await stats('archivedMonths', { from, to })).archivedMonths;
  expect(await named('2025-01-31', '2025-03-01')).toEqual(['2025-01', '2025-03']);
  expect(await named('2025-02-01', '2025-02-28')).toEqual([]);
  await archives.run('Restore', '2025-01');
  expect(await named('2025-01-31', '2025-03-01')).toEqual(['2025-03']);

  const range = { from: '2025-05-01', to: '2025-05-02' };
  const { token } = await shareLinksOf(server, site.domain).add({ range });
  const query = `{ site(domain: "${site.domain}") {
    stats(range: { from: "2025-05-01", to: "2025-05-02" }) {
      previous(range: { from: "2025-03-01", to: "2025-03-02" }) { archivedMonths }
    } } }`;
  expect(codesOf(await server.request(query, {}, token))).toEqual(['FORBIDDEN']);
});

testOnSqlite(
  'a backup holds an archive that the record knows and that has no name yet',
  async () => {
    const { archives, record } = await open();
    await record({ at: '2025-01-05T10:00:00Z', visitor: 'kept' });
    const [name] = (await archives.run('Create', '2025-01')).files;
    const root = await mkdtemp(join(server.directory, 'elsewhere-'));
    const [file, directory] = [join(root, 'backup.tar.gz'), join(root, 'data')];

    await rename(pathOf(name), pathOf(`${name}.partial`));
    await backUp({ directory: server.directory, file, now, onStep: () => undefined });
    await rename(pathOf(`${name}.partial`), pathOf(name));
    await restore({ directory, file, replace: false, now });

    const database = await openRecord(join(directory, 'record.db'));
    await createShelf(database, join(directory, 'archives')).settleDrafts();
    await database.$disconnect();
    expect(await readdir(join(directory, 'archives'))).toEqual(await readdir(pathOf('')));
    expect(await readFile(join(directory, 'archives', name))).toEqual(await readFile(pathOf(name)));
  },
);

describe('the doctor', () => {
  const findings = async () =>
    (
      await server.graphql('{ installation { doctor { severity message } } }')
    ).installation.doctor.map(({ severity, message }) => `${severity} ${message}`);

  test('is content with archived months, and names a file that is not as it was', async () => {
    const { site, archives, record } = await open();
    await record({ at: '2025-01-05T10:00:00Z' });
    const [name] = (await archives.run('Create', '2025-01')).files;
    expect(await findings()).toEqual([]);

    await rename(pathOf(name), pathOf('other.csv.gz'));
    await archives.run('Restore', '2025-01');
    expect(await findings()).toEqual([
      expect.stringContaining(`WARNING ${site.domain}: restoring 2025-01 failed: archives/${name}`),
      `WARNING archives/${name}, the only copy of its hits, is missing.`,
      'WARNING archives/other.csv.gz is not an archive of this record.',
    ]);
    await writeFile(pathOf(name), 'Something else');
    expect(await findings()).toContain(
      `ERROR archives/${name}, the only copy of its hits, is damaged or was changed.`,
    );

    await rm(pathOf(name));
    await rename(pathOf('other.csv.gz'), pathOf(name));
    await archives.run('Restore', '2025-01');
    expect([await findings(), existsSync(pathOf(name))]).toEqual([[], false]);
  });

  test('finds lost imported history, which a rebuild brings back', async () => {
    const { site, imports, stats } = await open();
    await imports.add('plausible', plausibleExport);
    expect(await findings()).toEqual([]);
    await server.app.columns.execute(raw('TRUNCATE TABLE imported_days'));
    expect(await findings()).toEqual([
      expect.stringMatching(/^ERROR .* imported history .* has 13 rows, the column store 0\.$/),
    ]);

    await server.graphql(`mutation { columnsRebuild(site: "${site.domain}") { months } }`);
    expect(await findings()).toEqual([]);
    expect((await stats('imported { totals { pageviews } }')).imported.totals.pageviews).toBe(180);
  });
});
