import { setTimeout } from 'node:timers/promises';
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { HITS_RECORD, postHits } from '../support/hits.ts';
import { startServer, untilIdle } from '../support/server.ts';

const day = '2024-05-01';
const at = `${day}T12:00:00Z`;
const many = (length) => Array.from({ length }, () => ({ at }));

let server;
beforeAll(async () => {
  const limits = { catchUpHits: 300, backlogHits: 350, uncommittedHits: 500 };
  server = await startServer({ env: { FOOTFALL_LOG: 'silent' }, limits });
});
afterEach(() => vi.restoreAllMocks());
afterAll(() => server.close());

async function report(domain, filter?) {
  const selection = 'totals { pageviews } lag { pendingHits }';
  const { totals, lag } = await server.stats(domain, day, selection, filter);
  return { pageviews: totals.pageviews, lag };
}

/** Has the column store's inserts go through `wrap`. */
function interceptInserts(wrap) {
  const { insert } = server.app.columns;
  return vi
    .spyOn(server.app.columns, 'insert')
    .mockImplementation((...args) => wrap(() => insert(...args)));
}

/** Brings the site's projector to a halt on one hit, until the returned function is called. */
async function stall({ id, domain }, pause = 0) {
  await untilIdle(server);
  let resume;
  const resumed = new Promise((resolve) => (resume = resolve));
  onTestFinished(() => resume());
  const insert = interceptInserts((go) => resumed.then(() => setTimeout(pause)).then(go));
  await server.record(domain, many(1));
  void server.app.projector.round(id);
  await expect.poll(() => insert.mock.calls).not.toEqual([]);
  return resume;
}

test('a report holds every write acknowledged before it, among other writers', async () => {
  const { domain } = await server.addSite();
  const writers = ['/a', '/b', '/c', '/d'].map(async (path) => {
    for (let pageviews = 1; pageviews <= 6; pageviews++) {
      await server.record(domain, [{ path, at }]);
      expect(await report(domain, { pageUrl: path })).toEqual({ pageviews, lag: null });
    }
  });
  await Promise.all(writers);
});

test('a report holds a write whose session a later write merges into another', async () => {
  const site = await server.addSite();
  const resume = await stall(site, 200);
  const file = async (hit) => {
    await server.record(site.domain, [hit]);
    await server.app.projector.file(site.id);
  };
  // As many changes as one insert takes, so that the merge is left for the next.
  await file({ at: `${day}T12:50:00Z`, path: '/awaited' });
  const { change } = server.app.database;
  const last = await change.findFirst({ orderBy: { id: 'desc' }, omit: { id: true } });
  await change.createMany({ data: Array(199).fill(last) });

  const catchUp = vi.spyOn(server.app.projector, 'catchUp');
  const answer = server.stats(site.domain, day, 'totals { pageviews }', { pageUrl: '/awaited' });
  await expect.poll(() => catchUp.mock.calls).not.toEqual([]);
  await file({ at: `${day}T12:25:00Z` });
  resume();
  expect((await answer).totals).toEqual({ pageviews: 1 });
});

test('far behind, reports say by how much and writes are turned away, until it has caught up', async () => {
  const site = await server.addSite();
  const { domain } = site;
  await server.record(domain, many(2));
  await report(domain);
  const resume = await stall(site);
  await server.record(domain, many(400));
  expect(await report(domain)).toEqual({ pageviews: 2, lag: { pendingHits: 401 } });

  const hit = { id: 'now', url: `https://${domain}/`, visitor: 'v' };
  const post = () => postHits(server.url, { site: domain, ...hit });
  await expect.poll(async () => (await post()).status, { interval: 250 }).toBe(503);
  expect(Object.fromEntries((await post()).headers)).toMatchObject({
    'retry-after': '5',
    'access-control-allow-origin': '*',
    'access-control-expose-headers': 'Retry-After',
  });
  const { errors } = await server.request(HITS_RECORD, { site: domain, hits: [hit] });
  expect(errors).toMatchObject([{ extensions: { code: 'UNAVAILABLE' } }]);

  const other = (await server.addSite()).domain;
  const elsewhere = { site: other, id: 'x', url: `https://${other}/` };
  expect((await postHits(server.url, elsewhere)).status).toBe(202);

  resume();
  await expect.poll(() => report(domain)).toEqual({ pageviews: 403, lag: null });
  await expect.poll(async () => (await post()).status).toBe(202);
});

test('hits that would crowd memory are refused, and none of them is stored', async () => {
  const { domain } = await server.addSite();
  await expect(server.record(domain, many(501))).rejects.toThrow('cannot keep up');
  expect(await report(domain)).toEqual({ pageviews: 0, lag: null });
});

test('a commit that fails is not acknowledged, and the next one works', async () => {
  const { domain } = await server.addSite();
  const hit = { site: domain, id: 'x', url: `https://${domain}/` };
  const { database } = server.app;
  await database.$executeRaw`ALTER TABLE "InboxBatch" RENAME COLUMN arrivals TO gone`;
  const refused = await postHits(server.url, hit);
  await database.$executeRaw`ALTER TABLE "InboxBatch" RENAME COLUMN gone TO arrivals`;
  expect(refused.status).toBe(503);
  expect((await postHits(server.url, hit)).status).toBe(202);
});

test('an insert that fails after writing is repeated, and counts once', async () => {
  const { domain } = await server.addSite();
  await untilIdle(server);
  const insert = interceptInserts(async (go) => {
    await go();
    throw new Error('The answer was lost.');
  });
  await server.record(domain, many(3));
  expect((await report(domain)).lag).toEqual({ pendingHits: 3 });
  insert.mockRestore();
  await expect.poll(() => report(domain)).toEqual({ pageviews: 3, lag: null });
});
