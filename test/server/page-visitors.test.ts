// Tables by page count first views instead of ids, so every row must know its page's previous view.
import { afterAll, expect, test } from 'vitest';
import { removeHits } from '../../server/projection/remove-hits.ts';
import { SESSIONS_LOOKED_THROUGH as MOST } from '../../server/record/earlier-views.ts';
import { HOUR, MINUTE } from '../../server/shared/clock.ts';
import { seededRandom } from '../support/hits.ts';
import { startServer } from '../support/server.ts';

// Visits begin a minute before an hour ends, so some cross a day, and the month too.
const START = Date.parse('2024-05-29T01:59:00Z');
const ranges = [
  { from: '2024-05-29', to: '2024-06-04' },
  { from: '2024-05-31', to: '2024-06-01' },
];

const server = await startServer();
afterAll(() => server.close());

/** Visitors with from 1 session to twice as many as make them frequent, two hours or more apart. */
function hitsFrom(random) {
  const counts = [1, 2, 5, 9, MOST, MOST + 1, 2 * MOST];
  return counts.flatMap((count, visitor) => {
    const slots = Array.from({ length: 70 }, (_, slot) => slot);
    return Array.from({ length: count }, () => slots.splice(random(slots.length), 1)[0]).flatMap(
      (slot) =>
        Array.from({ length: 1 + random(3) }, (_, step) => ({
          id: `${visitor}-${slot}-${step}`,
          visitor: `v${visitor}`,
          path: `/${random(3) ? random(3) : random(12)}`,
          at: new Date(START + slot * 2 * HOUR + step * MINUTE).toISOString(),
        })),
    );
  });
}

const sessionOf = ({ id }) => id.replace(/-\d+$/, '');

function expectedRows(hits, { from, to }, keyOf) {
  const rows = {};
  for (const hit of hits.filter(({ at }) => at.slice(0, 10) >= from && at.slice(0, 10) <= to)) {
    (rows[keyOf(hit)] ??= []).push(hit);
  }
  const distinct = (own, idOf) => new Set(own.map(idOf)).size;
  return Object.fromEntries(
    Object.entries(rows).map(([key, own]) => [
      key,
      { visitors: distinct(own, (hit) => hit.visitor), sessions: distinct(own, sessionOf) },
    ]),
  );
}

async function expectTables(domain, hits) {
  const rows = '{ nodes { keys metrics { visitors sessions } } }';
  const byKey = ({ nodes }) =>
    Object.fromEntries(nodes.map(({ keys, metrics }) => [keys.join(' '), metrics]));
  for (const range of ranges) {
    const { whole, daily } = await server.stats(
      domain,
      range,
      `whole: breakdown(by: [PAGE_URL]) ${rows}
       daily: breakdown(by: [PAGE_URL, PERIOD], interval: DAY) ${rows}`,
    );
    expect(byKey(whole)).toEqual(expectedRows(hits, range, ({ path }) => path));
    expect(byKey(daily)).toEqual(
      expectedRows(hits, range, ({ path, at }) => `${path} ${at.slice(0, 10)}T00:00:00.000Z`),
    );
  }
}

test.for(['in order', 'shuffled'])('pages have exact visitors when hits come %s', async (order) => {
  const random = seededRandom(5);
  const waiting = hitsFrom(random).sort((a, b) => a.at.localeCompare(b.at));
  const { id: siteId, domain } = await server.addSite();
  const take = (from) => from.splice(order === 'shuffled' ? random(from.length) : 0, 1)[0];

  const sent = [];
  while (waiting.length > 0) {
    const batch = Array.from({ length: Math.min(30, waiting.length) }, () => take(waiting));
    await server.record(domain, batch);
    sent.push(...batch);
    await expectTables(domain, sent);
  }
  const { visitor, hit } = server.app.database;
  expect(await visitor.count({ where: { siteId, isFrequent: true } })).toBe(2);

  // Only May is rebuilt for this, though rows in June follow the views that go.
  const gone = sent.filter(({ at }) => at < '2024-06' && random(2)).map(({ id }) => id);
  const stored = await hit.findMany({ where: { siteId, key: { in: gone } } });
  const ids = stored.map(({ id }) => id);
  expect(await removeHits(server.app.database, siteId, ids)).toBe(gone.length);
  const kept = sent.filter(({ id }) => !gone.includes(id));
  await expectTables(domain, kept);

  await server.app.projector.rebuild(siteId);
  await expectTables(domain, kept);
});
