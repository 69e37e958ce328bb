import { mkdtemp, readdir, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { connect } from '../../server/record/sqlite-adapter.ts';
import { archivesOf } from '../support/archives.ts';
import { footfall, serve, type ServerProcess } from '../support/cli.ts';
import { HITS_RECORD } from '../support/hits.ts';

const site = 'example.com';
const HITS = 5000;
const TOTALS = `{ site(domain: "${site}") { stats(range: { from: "2025-01-01", to: "2025-01-31" }) {
  totals { pageviews sessions visitors firstTimeVisitors }
} } }`;

let directory: string;
let server: ServerProcess;

beforeAll(async () => {
  directory = await mkdtemp(join(tmpdir(), 'footfall-archives-'));
  server = await serve(directory);
  await server.graphql(
    `mutation { siteCreate(site: { domain: "${site}" }) { userErrors { code } } }`,
  );
  // 500 visitors, each with two pageviews on each of five days.
  for (let day = 1; day <= 5; day++) {
    const hits = Array.from({ length: HITS / 5 }, (_, index) => ({
      id: `${day}-${index}`,
      url: `https://${site}/`,
      visitor: `v${index % 500}`,
      at: new Date(Date.UTC(2025, 0, day, 10, 0, index)),
    }));
    await server.graphql(HITS_RECORD, { site, hits });
  }
});
afterAll(async () => {
  await server.kill('SIGKILL');
  await rm(directory, { recursive: true });
});

const run = (...args) => footfall(directory, [...args, '--site', site]);
const totals = async () => Object.values((await server.graphql(TOTALS)).site.stats.totals);

/** Asks the record itself, because the API would wait for reports to catch up. */
async function killOnceHitsArePartlyThere() {
  const record = connect(join(directory, 'record.db'));
  const count = async () => Number((await record.execute('SELECT count(*) FROM Hit')).rows[0][0]);
  await expect.poll(async () => (await count()) % HITS, { interval: 2 }).not.toBe(0);
  await server.kill('SIGKILL');
  record.close();
}

test('a kill -9 while archiving, and another while restoring, lose and repeat nothing', async () => {
  expect(await totals()).toEqual([HITS, 2500, 500, 500]);
  await archivesOf(server, site).request('Create', '2025-01');
  await killOnceHitsArePartlyThere();

  server = await serve(directory);
  expect(await archivesOf(server, site).settled()).toMatchObject([
    { state: 'ARCHIVED', hits: 0, archivedHits: HITS },
  ]);
  expect(await totals()).toEqual([0, 0, 0, 0]);
  await archivesOf(server, site).request('Restore', '2025-01');
  await killOnceHitsArePartlyThere();

  // With no server, the command does the work itself.
  const restored = await run('archive', 'restore', '2025-01');
  expect(restored).toMatchObject({ status: 0, stdout: '2025-01: restored\n' });
  expect(await readdir(join(directory, 'archives'))).toEqual([]);
  server = await serve(directory);
  expect(await totals()).toEqual([HITS, 2500, 500, 500]);
}, 180_000);

test('the commands archive and erase through a running server', async () => {
  expect(await run('archive', 'create', '2025-01', '2025-02')).toMatchObject({
    status: 1,
    stdout: '2025-01: archived\n',
    stderr: expect.stringMatching(/error: month: 2025-02 has no hits\.\n$/),
  });
  const erased = await run('visitor', 'erase', 'v7');
  expect(JSON.parse(erased.stdout)).toMatchObject({ hits: 0, archivedHits: 10 });
  expect((await run('archive', 'list')).stdout).toBe(
    `2025-01\tarchived\t${site}-2025-01.csv.gz (4990 hits)\n`,
  );
}, 120_000);
