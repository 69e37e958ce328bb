import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, open, readdir, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { create, extract } from 'tar';
import { afterAll, expect, test } from 'vitest';
import { withConnection } from '../../server/record/sqlite-adapter.ts';
import { restore } from '../../server/upkeep/backup/restore.ts';
import { footfall, serve } from '../support/cli.ts';
import { fixtures } from '../support/fixtures.ts';
import { HITS_RECORD, postHits } from '../support/hits.ts';

// Each test goes on from the data and the backup that the first one made.
const root = await mkdtemp(join(tmpdir(), 'footfall-backup-'));
const fixture = fixtures.at(-1);
const data = await fixture.copyTo(join(root, 'data'));
const copy = join(root, 'copy');
const site = 'busy.example';
let server = await serve(data);
let backup;

afterAll(async () => {
  await server.kill();
  await rm(root, { recursive: true });
});

const failure = (pattern) => ({ status: 1, stderr: expect.stringMatching(pattern) });
const ask = (directory, sql) =>
  withConnection(join(directory, 'record.db'), async (db) => (await db.execute(sql)).rows[0]?.[0]);

test('a backup under write load restores to one instant, with the same reports', async () => {
  await server.graphql(`mutation { siteCreate(site: { domain: "${site}" }) { site { id } } }`);
  await server.graphql(
    `mutation { siteUpdate(site: "${site}", settings: { cookieless: true }) { site { id } } }`,
  );
  await postHits(server.url, [{ site, id: 'salted', url: `https://${site}/` }]);
  await mkdir(join(data, 'archives'), { recursive: true });
  await writeFile(join(data, 'archives', 'kept.txt'), 'A month');

  // One writer, so that the batches that were there at an instant are the first so many.
  let acknowledged = 0;
  async function write() {
    const hits = [0, 1, 2].map((index) => ({
      id: `${acknowledged}-${index}`,
      visitor: `v${acknowledged % 7}`,
      url: `https://${site}/${acknowledged}`,
      at: '2025-03-01T12:00:00Z',
    }));
    expect((await server.graphql(HITS_RECORD, { site, hits })).hitsRecord.userErrors).toEqual([]);
    acknowledged++;
  }
  while (acknowledged < 10) await write();
  let isLoaded = true;
  const load = (async () => {
    while (isLoaded) await write();
  })();
  const [made, doctor] = await Promise.all([
    footfall(data, ['backup', root]),
    footfall(data, ['doctor']),
  ]).finally(() => (isLoaded = false));
  await load;
  expect(doctor.status, doctor.stdout).toBe(0);
  expect(made).toMatchObject({ status: 0, stdout: expect.stringMatching(/\dZ\.tar\.gz\n$/) });
  backup = made.stdout.trim();
  expect((await stat(backup)).mode & 0o777).toBe(0o600);
  expect((await readdir(root)).filter((name) => name.includes('partial'))).toEqual([]);

  expect(await footfall(data, ['restore', backup, '--replace'])).toMatchObject(
    failure(/Footfall is running on/),
  );
  await server.kill();
  expect((await footfall(copy, ['restore', backup])).status).toBe(0);
  expect(await ask(data, 'SELECT count(*) FROM "Salt"')).toBeGreaterThan(0);
  expect(await ask(copy, 'SELECT count(*) FROM "Salt"')).toBe(0);
  expect(await ask(copy, 'PRAGMA journal_mode')).toBe('wal');
  expect(await readFile(join(copy, 'archives', 'kept.txt'), 'utf8')).toBe('A month');

  server = await serve(copy);
  await fixture.expectFigures(server);
  const { stats } = (
    await server.graphql(`{ site(domain: "${site}") {
      stats(range: { from: "2025-03-01", to: "2025-03-01" }) {
        totals { visitors sessions }
        breakdown(by: [PAGE_URL], first: 10000) { nodes { keys metrics { pageviews } } }
      } } }`)
  ).site;
  await server.kill();
  const pages = stats.breakdown.nodes.map(({ keys, metrics }) => [keys[0], metrics.pageviews]);
  expect(pages.length).toBeGreaterThan(10);
  expect(pages.length).toBeLessThanOrEqual(acknowledged);
  expect(new Map(pages)).toEqual(new Map(pages.map((_, batch) => [`/${batch}`, 3])));
  expect(stats.totals).toEqual({ visitors: 7, sessions: 7 });
});

test('a backup overwrites nothing, and needs data', async () => {
  expect(await footfall(data, ['backup', backup])).toMatchObject(failure(/exists already/));
  const nowhere = join(root, 'nowhere');
  expect(await footfall(nowhere, ['backup', root])).toMatchObject(failure(/holds no Footfall/));
  expect(existsSync(nowhere)).toBe(false);
});

test('a file that is no sound backup is refused before anything is replaced', async () => {
  const whole = await readFile(backup);
  async function repacked(change) {
    const cwd = await mkdtemp(join(root, 'repacked-'));
    await extract({ file: backup, cwd });
    await change(cwd);
    return create({ cwd, gzip: true }, ['.']).concat();
  }
  const unsound = [
    [whole.subarray(0, whole.length / 2), /could not be unpacked/],
    ['Some notes', /could not be unpacked/],
    ['', /could not be unpacked/],
    [await repacked((it) => rm(join(it, 'footfall-backup.json'))), /has no footfall-backup/],
    [await repacked((it) => rm(join(it, 'archives/kept.txt'))), /kept.txt is missing/],
    [await repacked((it) => writeFile(join(it, 'record.db'), 'x')), /record.db fails its checksum/],
    ['SQLite format 3\0 and no more', /record is damaged/],
  ];
  const directory = await fixture.copyTo(join(root, 'kept'));
  const file = join(root, 'unsound');
  for (const [content, message] of unsound) {
    await writeFile(file, content);
    await expect(restore({ directory, file, replace: true, now: 0 })).rejects.toThrow(message);
  }
  await expect(restore({ directory, file: backup, replace: false, now: 0 })).rejects.toThrow(
    /Add --replace/,
  );
  expect((await readdir(directory)).filter((it) => !it.includes('.lock'))).toEqual(['record.db']);
});

test('the doctor names the repair for stores that differ, and for a damaged record', async () => {
  const directory = await fixture.copyTo(join(root, 'ailing'));
  const doctor = () => footfall(directory, ['doctor']);
  expect(await doctor()).toMatchObject({ status: 0, stdout: expect.stringMatching(/agrees/) });

  await ask(directory, `DELETE FROM "Hit" WHERE key = 'hit-1'`);
  expect(await doctor()).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(
      /hits in 2025-01: the record has 3, the column store 4.\n.*footfall rebuild --site shop.example/,
    ),
  });

  const damaged = await fixture.copyTo(join(root, 'damaged'));
  const record = await open(join(damaged, 'record.db'), 'r+');
  await record.write(Buffer.alloc(8192, 7), 0, 8192, 8 * 4096);
  await record.close();
  expect(await footfall(damaged, ['doctor'])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/record.db is damaged.*\n.*footfall restore FILE --replace/),
  });

  // As a restore leaves it that is killed while it moves the files.
  await mkdir(join(damaged, 'restore.swapping'));
  const add = ['site', 'add', 'new.example'];
  expect(await footfall(damaged, add)).toMatchObject(failure(/run it again with --replace/));
  const { status, stderr } = await footfall(damaged, ['restore', backup, '--replace']);
  expect(status).toBe(0);
  expect(await readdir(/former data is in (\S+)\. /.exec(stderr)[1])).toContain('record.db');
  expect((await footfall(damaged, ['doctor'])).status).toBe(0);
});
