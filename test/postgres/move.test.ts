import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import * as story from '../../scripts/fixture/story.ts';
import { startPostgres } from '../../scripts/postgres.ts';
import { footfall, serve } from '../support/cli.ts';
import { askPostgres, createDatabase } from '../support/postgres.ts';

const [data, postgres] = await Promise.all([
  mkdtemp(join(tmpdir(), 'footfall-move-')),
  startPostgres({ fsync: 'off' }),
]);
const env = { DATABASE_URL: await createDatabase(postgres.url) };
let server = await serve(data);

afterAll(async () => {
  await server.kill();
  await postgres.stop();
  await rm(data, { recursive: true });
});

const failure = (pattern) => ({ status: 1, stderr: expect.stringMatching(pattern) });
const move = () => footfall(data, ['move-to-postgres'], { env });

async function mutate(name, argument, type, value, more = '') {
  const query = `mutation ($value: ${type}!) {
    result: ${name}(site: "${story.SITE}", ${argument}: $value ${more}) { userErrors { message } }
  }`;
  expect((await server.graphql(query, { value })).result.userErrors).toEqual([]);
}

test('a moved record gives the same reports, keeps its keys and takes new hits', async () => {
  const settings = `{ domain: "${story.SITE}", timezone: "Europe/Berlin", currency: "EUR" }`;
  await server.graphql(`mutation { siteCreate(site: ${settings}) { site { id } } }`);
  for (const goal of story.goals) await mutate('goalCreate', 'goal', 'GoalInput', goal);
  await mutate('hitsRecord', 'hits', '[HitInput!]', story.hits);
  for (const cart of story.carts) await mutate('cartUpdate', 'cart', 'CartInput', cart);
  for (const order of story.orders) await mutate('orderRecord', 'order', 'OrderInput', order);
  const facts = ['facts', '[MarketplaceFactInput!]', story.facts, 'marketplace: US'];
  await mutate('marketplaceFactsRecord', ...facts);
  const { token } = (
    await server.graphql(
      `mutation { keyCreate(site: "${story.SITE}", key: { name: "Ünï 😀", role: ADMIN }) { token } }`,
    )
  ).keyCreate;
  const report = () => server.graphql(story.report, {}, token);
  const before = await report();
  expect(before.site.stats.totals.pageviews).toBe(story.figures.stats.totals.pageviews);

  expect(await move()).toMatchObject(failure(/Footfall is running on/));
  await server.kill();
  expect(await footfall(data, ['doctor'], { env })).toMatchObject(failure(/move-to-postgres/));

  // A move that fails on the way leaves the database empty.
  await askPostgres(env.DATABASE_URL, 'CREATE TABLE "Visitor" ()');
  expect(await move()).toMatchObject(failure(/"Visitor" already exists/));
  await askPostgres(env.DATABASE_URL, 'DROP TABLE "Visitor"');

  expect(await move()).toMatchObject({ status: 0, stdout: expect.stringMatching(/verified \d+/) });
  expect(await move()).toMatchObject(failure(/Use an empty database/));
  expect(await footfall(data, ['doctor'])).toMatchObject(failure(/has moved to PostgreSQL/));

  // So that every figure has to come from the copy.
  await rm(join(data, 'columns'), { recursive: true });
  server = await serve(data, [], env);
  await expect.poll(report).toEqual(before);

  await mutate('hitsRecord', 'hits', '[HitInput!]', [
    { ...story.hits[0], id: 'new', visitor: 'new' },
  ]);
  const { pageviews } = (await report()).site.stats.totals;
  expect(pageviews).toBe(before.site.stats.totals.pageviews + 1);
  expect((await footfall(data, ['doctor'], { env })).status).toBe(0);
});

test.each([
  [['backup', data], /Back it up with pg_dump/],
  [['restore', 'file.tar.gz'], /pg_restore/],
])('%j names the tool to use instead', async (args, advice) => {
  expect(await footfall(data, args, { env })).toMatchObject(failure(advice));
});

test('a database that cannot be opened is named, without its password', async () => {
  const DATABASE_URL = postgres.url.replace('postgres@', 'postgres:hush@') + '_missing';
  const { stderr } = await footfall(data, ['doctor'], { env: { DATABASE_URL } });
  expect(stderr).toMatch(/Cannot open the PostgreSQL database .*postgres_missing.*does not exist/);
  expect(stderr).not.toContain('hush');
});
