import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { startPostgres } from '../../scripts/postgres.ts';
import { withClient } from '../../server/record/postgres/connections.ts';
import { footfall, serve } from '../support/cli.ts';
import { startFront } from '../support/clickhouse.ts';
import { bearer, codesOf, post } from '../support/graphql-client.ts';
import { postHits } from '../support/hits.ts';
import { eventually, watch } from '../support/live.ts';
import { askPostgres } from '../support/postgres.ts';

const site = 'faults.example';
const dayOf = (offset) => new Date(Date.now() + offset * 86_400_000).toISOString().slice(0, 10);
const REPORT = `{ site(domain: "${site}") { stats(range: { from: "${dayOf(-1)}", to: "${dayOf(1)}" }) {
  lag { pendingHits } totals { pageviews sales } } } }`;
const orderOf = (id) => `mutation { orderRecord(site: "${site}", order:
  { id: "${id}", platform: "Shop", currency: "USD", total: "5.00", items: [] }) { userErrors { message } } }`;

let root, postgres, front, env, a, b, admin;
const sent = { pageviews: 0, sales: 0 };

beforeAll(async () => {
  root = await mkdtemp(join(tmpdir(), 'footfall-faults-'));
  [postgres, front] = await Promise.all([startPostgres(), startFront()]);
  env = { DATABASE_URL: postgres.url, CLICKHOUSE_URL: front.url };
  [a, b] = await Promise.all(['a', 'b'].map((name) => serve(join(root, name), [], env)));
  await a.graphql(`mutation { siteCreate(site: { domain: "${site}" }) { site { id } } }`);
  const key = `mutation { keyCreate(site: "${site}", key: { name: "Test", role: ADMIN }) { token } }`;
  admin = bearer((await a.graphql(key)).keyCreate.token);
});
afterAll(async () => {
  await Promise.all([a?.kill('SIGKILL'), b?.kill('SIGKILL')]);
  await Promise.all([postgres?.stop(), front?.stop()]);
  await rm(root, { recursive: true });
});

const hit = (node, id) => postHits(node.url, { site, id, visitor: id, url: `https://${site}/` });
const report = async (node) => (await node.graphql(REPORT)).site.stats;

test('while PostgreSQL restarts callers are told to try again, and nothing is lost or doubled', async () => {
  const stream = await watch(b.url, 'socket', admin, { domain: site }, 'liveVisitors');
  const refused = [];
  let isLoaded = true;

  const deliveries = {
    async pageviews(node, id) {
      const { status, headers } = await hit(node, id);
      if (status !== 202) expect([status, headers.get('retry-after')]).toEqual([503, '5']);
      return status === 202;
    },
    async sales(node, id) {
      const answer = await post(node.url, orderOf(id), {}, admin);
      if (answer.errors) expect(codesOf(answer)).toEqual(['UNAVAILABLE']);
      return !answer.errors;
    },
  };
  async function write(node, kind) {
    while (isLoaded) {
      const id = `${kind}-${sent[kind]++}`;
      if (await deliveries[kind](node, id)) continue;
      refused.push({ kind, id });
      await setTimeout(100);
    }
  }

  const writers = Promise.all(
    [a, b].flatMap((node) => [write(node, 'pageviews'), write(node, 'sales')]),
  );
  const restarting = (async () => {
    await vi.waitUntil(() => sent.sales > 10, 30_000);
    await postgres.restart(async () => {
      expect((await hit(a, 'pageviews-0')).status).toBe(503);
      const answer = await post(b.url, REPORT, {}, admin);
      expect(answer).toMatchObject({
        status: 503,
        errors: [{ message: 'The database is unavailable. Try again shortly.' }],
      });
      await vi.waitUntil(() => new Set(refused.map(({ kind }) => kind)).size === 2, 30_000);
    });
  })();
  await Promise.all([writers, restarting.finally(() => (isLoaded = false))]);

  // Only what was refused is sent again, so whatever was acknowledged must have lasted.
  for (const { kind, id } of refused) await vi.waitUntil(() => deliveries[kind](a, id), 30_000);
  for (const node of [a, b])
    await eventually(() => report(node)).toEqual({ lag: null, totals: sent });

  await hit(a, `pageviews-${sent.pageviews++}`);
  await eventually(stream.latest).toBe(sent.pageviews);
  expect((await report(b)).totals).toEqual(sent);
});

test('the work of a node that is killed while it holds the lease is done by the other, once', async () => {
  const lease = async () =>
    (await askPostgres(postgres.url, `SELECT holder FROM "Lease" WHERE name = 'projector 1'`))[0];
  const held = await withClient(postgres.url, async (client) => {
    // The projector then stops at its last step, with the rows already in the column store.
    await client.query('BEGIN; SELECT FROM "Site" FOR NO KEY UPDATE');
    process.kill(b.pid, 'SIGSTOP');
    try {
      expect((await hit(a, `pageviews-${sent.pageviews++}`)).status).toBe(202);
      const blocked = `SELECT FROM pg_stat_activity WHERE wait_event_type = 'Lock' AND query LIKE '%"Site"%'`;
      await eventually(() => askPostgres(postgres.url, blocked)).toHaveLength(1);
      await a.kill('SIGKILL');
      return await lease();
    } finally {
      process.kill(b.pid, 'SIGCONT');
    }
  });

  expect((await hit(b, `pageviews-${sent.pageviews++}`)).status).toBe(202);
  await eventually(() => report(b)).toEqual({ lag: null, totals: sent });
  expect(await lease()).not.toEqual(held);
});

test('a node with another column store, or of another version, is refused', async () => {
  const run = async (more = {}) =>
    footfall(join(root, 'c'), ['query', '{ __typename }'], { env: { ...env, ...more } });
  const failure = (pattern) => ({ status: 1, stderr: expect.stringMatching(pattern) });
  const writtenBy = (version) =>
    askPostgres(postgres.url, `UPDATE "Setting" SET value = $1 WHERE name = 'version'`, [version]);

  expect(await run({ CLICKHOUSE_URL: '' })).toMatchObject(failure(/a different column store/));
  await writtenBy('99.0.0');
  expect(await run()).toMatchObject(failure(/was written by Footfall 99.0.0/));
  await writtenBy('0.0.1');
  expect(await run()).toMatchObject(failure(/An older Footfall is running on the PostgreSQL/));
  await b.kill();
  expect(await run()).toMatchObject({ status: 0, stderr: expect.stringContaining('Upgrading') });
});
