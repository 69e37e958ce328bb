import { afterAll, beforeAll, expect, test } from 'vitest';
import { postHits, seededRandom } from '../support/hits.ts';
import { startServer } from '../support/server.ts';

const MINUTE = 60_000;
// Two hours before a month ends, so that sessions cross days and the column store's partitions.
const START = Date.parse('2024-05-31T22:00:00Z');
const range = { from: '2024-05-31', to: '2024-06-02' };
const at = (minutes, milliseconds = 0) =>
  new Date(START + minutes * MINUTE + milliseconds).toISOString();

let server;
beforeAll(async () => void (server = await startServer()));
afterAll(() => server.close());

const totals = async (domain, metrics, filter?) =>
  (await server.stats(domain, range, `totals { ${metrics} }`, filter)).totals;

async function sessionsBy(domain, dimensions) {
  const selection = `breakdown(by: [${dimensions}], first: 1000) { nodes { keys metrics { sessions } } }`;
  const { nodes } = (await server.stats(domain, range, selection)).breakdown;
  return Object.fromEntries(nodes.map(({ keys, metrics }) => [keys.join(' '), metrics.sessions]));
}

/** The definition of a session, applied to all hits at once. */
function sessionsOf(hits) {
  const sessions = [];
  for (const hit of hits.toSorted((a, b) => `${a.at}${a.id}`.localeCompare(`${b.at}${b.id}`))) {
    const start = Date.parse(hit.at);
    let session = sessions.findLast(({ visitor }) => visitor === hit.visitor);
    if (!session || start > session.end + 30 * MINUTE) {
      sessions.push((session = { visitor: hit.visitor, start, end: start, hits: [] }));
    }
    session.end = Math.max(session.end, start + hit.timeOnPage);
    session.hits.push(hit);
  }
  return sessions;
}

test.for([1, 2, 3])('any order and batches give the same sessions (seed %i)', async (seed) => {
  const random = seededRandom(seed);
  const hits = Array.from({ length: 150 }, (_, index) => ({
    id: `h${1000 + index}`,
    path: `/${index}`,
    visitor: `v${random(8)}`,
    at: at(5 * random(120)),
    timeOnPage: [0, 5000, 5001, 10 * MINUTE, 40 * MINUTE][random(5)],
    referrer: `https://from${index}.test/`,
  }));
  const expected = sessionsOf(hits);
  const earlierHeartbeats = hits.filter(() => random(2)).map((hit) => ({ ...hit, timeOnPage: 0 }));
  const waiting = [...hits, ...earlierHeartbeats];

  const { domain } = await server.addSite();
  while (waiting.length > 0) {
    const size = Math.min(1 + random(40), waiting.length);
    const batch = Array.from({ length: size }, () => waiting.splice(random(waiting.length), 1)[0]);
    await server.record(domain, batch);
    if (random(4)) await totals(domain, 'pageviews');
  }

  const duration = expected.reduce((sum, { start, end }) => sum + end - start, 0);
  expect(
    await totals(
      domain,
      'pageviews visitors firstTimeVisitors sessions bounces avgSessionDuration',
    ),
  ).toEqual({
    pageviews: 150,
    visitors: 8,
    firstTimeVisitors: 8,
    sessions: expected.length,
    bounces: expected.filter((s) => s.hits.length === 1 && s.hits[0].timeOnPage <= 5000).length,
    avgSessionDuration: expect.closeTo(duration / expected.length, 0),
  });
  const memberships = expected.flatMap(({ hits: own }) =>
    own.map(
      ({ path }) => `${path} ${own[0].path} ${own.at(-1).path} ${new URL(own[0].referrer).host}`,
    ),
  );
  expect(await sessionsBy(domain, 'PAGE_URL, ENTRY_PAGE, EXIT_PAGE, REFERRER')).toEqual(
    Object.fromEntries(memberships.map((key) => [key, 1])),
  );
});

test('a late hit bridges two sessions', async () => {
  const { domain } = await server.addSite();
  await server.record(domain, [
    { path: '/a', at: at(0), referrer: 'https://first.test/' },
    { path: '/c', at: at(50), referrer: 'https://second.test/' },
  ]);
  expect(await totals(domain, 'sessions bounces')).toEqual({ sessions: 2, bounces: 2 });

  await server.record(domain, [{ path: '/b', at: at(25) }]);
  expect(await totals(domain, 'pageviews bounces')).toEqual({ pageviews: 3, bounces: 0 });
  expect(await sessionsBy(domain, 'ENTRY_PAGE, EXIT_PAGE, REFERRER')).toEqual({
    '/a /c first.test': 1,
  });
});

test.for([
  { timeOnPage: 0, next: at(30), sessions: 1 },
  { timeOnPage: 0, next: at(30, 1), sessions: 2 },
  { timeOnPage: 10 * MINUTE, next: at(40), sessions: 1 },
  { timeOnPage: 10 * MINUTE, next: at(40, 1), sessions: 2 },
])('$timeOnPage ms on a page, then a hit at $next: $sessions', async (given) => {
  const { domain } = await server.addSite();
  await server.record(domain, [{ at: at(0), timeOnPage: given.timeOnPage }, { at: given.next }]);
  expect(await totals(domain, 'sessions')).toEqual({ sessions: given.sessions });
});

test('time on page is a running total, which a late heartbeat cannot lower', async () => {
  const { domain } = await server.addSite();
  const seen = [];
  for (const timeOnPage of [0, 15_000, 45_000, 30_000]) {
    await server.record(domain, [{ id: 'one', at: at(0), timeOnPage }]);
    seen.push(Object.values(await totals(domain, 'pageviews avgTimeOnPage bounces')));
  }
  expect(seen).toEqual([
    [1, 0, 1],
    [1, 15_000, 0],
    [1, 45_000, 0],
    [1, 45_000, 0],
  ]);
});

test("a bounce is one pageview of at most the site's threshold", async () => {
  const site = await server.addSite();
  await server.record(site.domain, [
    { visitor: 'brief', at: at(0), timeOnPage: 5000 },
    { visitor: 'longer', at: at(0), timeOnPage: 5001 },
    { visitor: 'two pages', at: at(0) },
    { visitor: 'two pages', at: at(0, 1) },
  ]);
  expect(await totals(site.domain, 'bounces')).toEqual({ bounces: 1 });
  await server.app.sites.update(site, { bounceThreshold: 5001 });
  expect(await totals(site.domain, 'bounces')).toEqual({ bounces: 2 });
});

test('an earlier visit that arrives late becomes the first-time visit', async () => {
  const { domain } = await server.addSite();
  const firstTime = (pageUrl) => totals(domain, 'firstTimeVisitors', { pageUrl });
  await server.record(domain, [{ path: '/later', at: at(600) }]);
  expect(await firstTime('/later')).toEqual({ firstTimeVisitors: 1 });

  await server.record(domain, [{ path: '/earlier', at: at(0) }]);
  expect(await firstTime('/later')).toEqual({ firstTimeVisitors: 0 });
  expect(await firstTime('/earlier')).toEqual({ firstTimeVisitors: 1 });
  expect(await totals(domain, 'visitors sessions')).toEqual({ visitors: 1, sessions: 2 });
});

test('sites share neither hit ids nor visitors', async () => {
  for (const { domain } of [await server.addSite(), await server.addSite()]) {
    await server.record(domain, [{ id: 'same', at: at(0) }]);
    expect(await totals(domain, 'pageviews firstTimeVisitors')).toEqual({
      pageviews: 1,
      firstTimeVisitors: 1,
    });
  }
});

test('events are stored, once', async () => {
  const { id, domain } = await server.addSite();
  const hit = { site: domain, id: 'one', url: `https://${domain}/` };
  const signup = { id: 'e1', name: 'signup', properties: { plan: '"pro"', seats: 3, paid: true } };
  const play = { id: 'e2', name: 'play' };
  for (const events of [[signup], [signup, play]]) {
    await postHits(server.url, [hit, { ...hit, events }, { ...hit, events }]);
    await server.app.projector.catchUp(id);
  }
  const stored = await server.app.database.event.findMany({
    where: { hit: { siteId: id } },
    select: { name: true, properties: true },
    orderBy: { key: 'asc' },
  });
  expect(stored).toEqual([
    { name: 'signup', properties: signup.properties },
    { name: 'play', properties: {} },
  ]);
});
