import { cp, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { footfall, serve } from '../support/cli.ts';
import { HITS_RECORD, postHits } from '../support/hits.ts';

// The tests share one data directory, and each starts from the hits that those before it left.
const site = 'rebuild.example';
const DAY = 86_400_000;
const VISITORS = 7;
const began = Date.now();
const dayOf = (instant) => new Date(instant).toISOString().slice(0, 10);
const REPORT = `{ site(domain: "${site}") {
  stats(range: { from: "${dayOf(began - 100 * DAY)}", to: "${dayOf(began + DAY)}" }) {
    lag { pendingHits }
    totals { pageviews visitors sessions bounces firstTimeVisitors avgSessionDuration }
    breakdown(by: [PAGE_URL], first: 10000) { nodes { keys metrics { pageviews } } }
  } } }`;

let directory, server;
const columns = () => join(directory, 'columns');
const report = async () => (await server.graphql(REPORT)).site.stats;
const pagesOf = ({ breakdown }) =>
  Object.fromEntries(breakdown.nodes.map(({ keys, metrics }) => [keys[0], metrics.pageviews]));

async function start() {
  server = await serve(directory);
  const isReady = async () => (await fetch(`${server.url}/health`)).ok;
  await vi.waitUntil(isReady, 60_000);
}

beforeAll(async () => {
  directory = await mkdtemp(join(tmpdir(), 'footfall-rebuild-'));
  await start();
  await server.graphql(`mutation { siteCreate(site: { domain: "${site}" }) { site { id } } }`);
  for (let batch = 0; batch < 4 * VISITORS; batch++) await send(batch);
  // Each visitor has one session today and one 40 days ago.
  expect((await report()).totals).toMatchObject({
    pageviews: 12 * VISITORS,
    sessions: 2 * VISITORS,
  });
});

afterAll(async () => {
  await server?.kill();
  await rm(directory, { recursive: true });
});

/** Three hits on a page of the batch's own, so that a report shows the fate of each batch. */
async function send(batch) {
  const hits = [0, 1, 2].map((index) => ({
    id: `${batch}-${index}`,
    url: `https://${site}/${batch}`,
    visitor: `v${batch % VISITORS}`,
  }));
  if (batch % 2) {
    const withSite = hits.map((hit) => ({ site, ...hit }));
    expect((await postHits(server.url, withSite)).body).toEqual({ accepted: 3, errors: [] });
  } else {
    const at = new Date(began - 40 * DAY).toISOString();
    const dated = hits.map((hit) => ({ at, ...hit }));
    const { hitsRecord } = await server.graphql(HITS_RECORD, { site, hits: dated });
    expect(hitsRecord.userErrors).toEqual([]);
  }
}

test('a deleted column store comes back with the same figures, even if killed meanwhile', async () => {
  const before = await report();
  expect((await server.kill()).status).toBe(0);
  await rm(columns(), { recursive: true });

  await (await serve(directory)).kill('SIGKILL');
  await start();
  expect(await report()).toEqual(before);
});

test('a column store too damaged to open is moved aside and rebuilt', async () => {
  const before = await report();
  await server.kill();
  const definition = join('metadata', 'footfall.sql');
  await writeFile(join(columns(), definition), 'garbage');

  await start();
  expect(await report()).toEqual(before);
  expect(await readFile(join(`${columns()}.damaged`, definition), 'utf8')).toBe('garbage');
});

test('a column store from an older backup is brought up to date', async () => {
  await server.kill();
  await cp(columns(), `${columns()}.old`, { recursive: true, verbatimSymlinks: true });
  await start();
  await send(1_000_000);
  const before = await report();
  await server.kill();
  await rm(columns(), { recursive: true });
  await cp(`${columns()}.old`, columns(), { recursive: true, verbatimSymlinks: true });

  await start();
  expect(pagesOf(before)['/1000000']).toBe(3);
  expect(await report()).toEqual(before);
});

test('`rebuild` keeps the figures with a running server, and without one', async () => {
  const before = await report();
  const rebuilt = { status: 0, stdout: '', stderr: expect.stringContaining(`${site}: rebuilt`) };
  expect(await footfall(directory, ['rebuild'])).toEqual(rebuilt);
  expect(await report()).toEqual(before);

  await server.kill();
  await rm(columns(), { recursive: true });
  expect(await footfall(directory, ['rebuild', '--site', site])).toEqual(rebuilt);
  const { stdout } = await footfall(directory, ['query', REPORT]);
  expect(JSON.parse(stdout).data.site.stats).toEqual(before);
});
