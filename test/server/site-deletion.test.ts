import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { raw } from '../../server/columns/sql.ts';
import { openDemo } from '../../server/demo/demo.ts';
import { fileAcknowledged } from '../../server/projection/file-inbox.ts';
import { Prisma } from '../../server/record/generated/prisma/client.ts';
import { createSiteDeletion } from '../../server/site-deletion/site-deletion.ts';
import { HOUR } from '../../server/shared/clock.ts';
import { fillSite } from '../support/full-site.ts';
import { bearer, codesOf } from '../support/graphql-client.ts';
import { postHits } from '../support/hits.ts';
import { importsOf, plausibleExport } from '../support/imports.ts';
import { eventually, watch } from '../support/live.ts';
import { startServer } from '../support/server.ts';

let now = Date.parse('2025-06-01T12:00:00Z');
const logged = [];
const ignore = () => undefined;
const server = await startServer({
  clock: { now: () => now },
  logger: { debug: ignore, info: ignore, warn: ignore, error: (entry) => logged.push(entry) },
});
afterAll(() => server.close());
const { app } = server;
const { database } = app;

const DELETE = `mutation ($site: String!, $confirmation: String!) {
  siteDelete(site: $site, confirmation: $confirmation) { deletedId userErrors { code field } }
}`;
const remove = async (site, confirmation = site) =>
  (await server.graphql(DELETE, { site, confirmation })).siteDelete;
const spring = { from: '2025-01-01', to: '2025-06-01' };
const pageviews = async (domain) =>
  (await server.stats(domain, spring, 'totals { pageviews }')).totals.pageviews;
const modelOf = (name) => database[name[0].toLowerCase() + name.slice(1)];
const textOf = (row) =>
  JSON.stringify(row, (_, value) => (typeof value === 'bigint' ? String(value) : value));

async function sweepTwice() {
  await app.siteDeletion.sweepDue();
  now += HOUR;
  await app.siteDeletion.sweepDue();
}

/** These belong to the installation. A new model must be named here, or be filled by `fillSite`. */
const shared = `Agent BackgroundMigration DeletedSite FailureTally Lease PasswordReset Place Salt
  Setting SignIn User`.split(/\s+/);
/** A projector empties them at once. They have a test of their own. */
const passing = ['InboxBatch', 'Change'];

/** The rows of every model and column table, and the archive files. */
async function everything() {
  const found = { files: await readdir(join(server.directory, 'archives')) };
  for (const name of Object.keys(Prisma.ModelName)) {
    if (shared.includes(name) || passing.includes(name)) continue;
    const rows = await modelOf(name).findMany();
    found[name] = rows.map(textOf).filter((row) => !row.includes('"erased '));
  }
  const tables = await app.columns.execute(
    raw(`SELECT name FROM system.tables WHERE database = currentDatabase()`),
  );
  for (const { name } of tables) {
    // Merges fold a row's revisions at any time.
    const rows = await app.columns.execute(raw(`SELECT DISTINCT site_id FROM ${name}`));
    found[name] = rows.map(textOf);
  }
  return Object.fromEntries(Object.entries(found).map(([name, rows]) => [name, rows.sort()]));
}

test('nothing of a deleted site is left anywhere, and another site is as it was', async () => {
  const other = await fillSite(server, 'other.example');
  const figures = () => server.stats(other.domain, spring, 'totals { pageviews sales }');
  const figuresBefore = await figures();
  await app.queryStatistics.list(other.id);
  const before = await everything();

  const site = await fillSite(server, 'doomed.example');
  const filled = await everything();
  const unfilled = Object.keys(filled).filter((it) => filled[it].length <= before[it].length);
  expect(unfilled, 'tables that fillSite must fill').toEqual([]);
  // As a crash during a rebuild leaves it.
  await app.columns.execute(
    raw(`CREATE TABLE hits_staging_${site.id}_0 (site_id UInt32) ENGINE = Memory`),
  );

  // Its timing waits in memory to be saved.
  await pageviews(site.domain);
  expect(await remove(site.domain)).toEqual({ deletedId: String(site.id), userErrors: [] });
  await app.siteDeletion.sweepDue();
  await app.queryStatistics.list(other.id);

  expect(await everything()).toEqual(before);
  expect(await figures()).toEqual(figuresBefore);
  await sweepTwice();
  expect(await database.deletedSite.count()).toBe(0);
  expect(await server.graphql('{ installation { doctor { message } } }')).toEqual({
    installation: { doctor: [] },
  });
  expect(logged).toEqual([]);
});

test('a wrong confirmation or an unknown site deletes nothing', async () => {
  const { domain } = await server.addSite();
  const refusal = (field) => ({
    deletedId: null,
    userErrors: [{ code: 'BAD_USER_INPUT', field: [field] }],
  });
  for (const wrong of ['', 'other.example']) {
    expect(await remove(domain, wrong)).toEqual(refusal('confirmation'));
  }
  expect(await remove('nowhere.example')).toEqual(refusal('site'));
  expect(await pageviews(domain)).toBe(0);
});

test('it is gone for everyone at once, and its domain starts again empty', async () => {
  const site = await server.addSite();
  const { domain } = site;
  const key = await server.addKey(site, 'ADMIN');
  await server.record(domain, [{ id: 'same', path: '/kept' }, {}]);
  const streams = await Promise.all(
    [key, app.access.operatorToken].map((token) =>
      watch(server.url, 'sse', bearer(token), site, 'liveVisitors'),
    ),
  );

  await remove(domain);

  const hit = { site: domain, id: 'late', url: `https://${domain}/`, visitor: 'v' };
  expect((await postHits(server.url, hit)).body.accepted).toBe(0);
  expect(await server.graphql(`{ site(domain: "${domain}") { id } }`)).toEqual({ site: null });
  for (const { results } of streams) {
    await eventually(() => results.at(-1).errors?.[0].message).toBe('This site was deleted.');
  }

  expect((await server.addSite({ domain })).id).toBeGreaterThan(site.id);
  const asked = await server.request(`{ site(domain: "${domain}") { id } }`, {}, key);
  expect(codesOf(asked)).toEqual(['UNAUTHENTICATED']);
  expect(await pageviews(domain)).toBe(0);
  await server.record(domain, [{ id: 'same', path: '/kept' }]);
  await sweepTwice();
  await server.graphql(`mutation { columnsRebuild(site: "${domain}") { months } }`);
  const pages = 'breakdown(by: PAGE_URL) { nodes { keys metrics { pageviews } } }';
  expect((await server.stats(domain, spring, pages)).breakdown.nodes).toEqual([
    { keys: ['/kept'], metrics: { pageviews: 1 } },
  ]);
});

test('a sweep that was cut short is finished, and so is what came late', async () => {
  const site = await server.addSite();
  const where = { siteId: site.id };
  for (const batch of [0, 1]) {
    const hit = (_, index) => ({ path: `/secret/${batch}/${index}`, visitor: `v${index}` });
    await server.record(site.domain, Array.from({ length: 600 }, hit));
  }
  await pageviews(site.domain);
  await server.record(site.domain, [{ path: '/secret/waiting' }]);

  const stopped = createSiteDeletion({ ...app, projections: [] });
  await stopped.delete(site.domain, site.domain);
  await stopped.close();
  expect(await database.hit.count({ where })).toBeGreaterThanOrEqual(1200);
  await app.siteDeletion.sweepDue();

  // A request that had found the site before, and shares its commit with another site's.
  const other = await server.addSite();
  const late = {
    key: 'late',
    at: now,
    url: new URL(`https://${site.domain}/secret`),
    visitor: 'v',
  };
  const outcomes = [await app.enrich(site, { ...late, timeOnPage: 0 }), 'BOT'];
  await Promise.all([app.inbox.append(site, outcomes), app.inbox.append(other, ['BOT'])]);
  await fileAcknowledged(database, site.id);
  await app.commerce.recordCarts(site, [{ visitor: 'late', items: [] }]);
  expect(await app.projector.round(site.id)).toBe(true);
  await sweepTwice();

  for (const name of ['Hit', 'Session', 'Visitor', 'CartUpdate', 'DroppedHits', ...passing]) {
    expect(await modelOf(name).count({ where }), name).toBe(0);
  }
  expect(await database.page.count({ where: { path: { startsWith: '/secret' } } })).toBe(0);
  expect(await app.columns.execute(raw(`SELECT id FROM hits WHERE site_id = ${site.id}`))).toEqual(
    [],
  );
});

test('imports that are at work on it stop', async () => {
  const site = await server.addSite();
  async function* batches() {
    await remove(site.domain);
    await app.siteDeletion.sweepDue();
    yield { facts: [], products: [], costs: [{ marketplace: 'US', sku: 'S', unitCost: '1' }] };
  }
  const source = { name: 'costs.csv', kind: 'COSTS', batches: batches() };
  await expect(app.marketplaceImports.add(site, 'costs.csv', [source])).rejects.toThrow(
    'The site was deleted.',
  );

  const second = await server.addSite();
  expect((await importsOf(server, second).upload('plausible', plausibleExport)).status).toBe(202);
  await remove(second.domain);
  await app.importRunner.close();
  await sweepTwice();
  const where = { siteId: { in: [site.id, second.id] } };
  for (const name of ['MarketplaceImport', 'MarketplaceCost', 'TrafficImport', 'ImportedDay']) {
    expect(await modelOf(name).count({ where }), name).toBe(0);
  }
  expect(logged).toEqual([]);
});

test('a running demo sends nothing to a real site that takes its domain', async () => {
  const demo = await openDemo(app, []);
  await remove(demo.site.domain);
  await server.addSite({ domain: demo.site.domain });
  await demo.topUp();
  expect(await pageviews(demo.site.domain)).toBe(0);
});
