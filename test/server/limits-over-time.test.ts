// The limits that no single request reaches: what piles up, and what goes quiet.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { limits } from '../../server/shared/limits.ts';
import { passesKillSwitch } from '../../server/telemetry/requests.ts';
import { bearer, follow } from '../support/graphql-client.ts';
import { HITS_RECORD, postHits } from '../support/hits.ts';
import { eventually, watch } from '../support/live.ts';
import { TELEMETRY_UPDATE } from '../support/mail.ts';
import { startServer } from '../support/server.ts';

const server = await startServer({ clock: { now: () => Date.parse('2025-03-15T12:00:00Z') } });
afterAll(() => server.close());

const list = (length, make) => Array.from({ length }, (_, index) => make(index));
const event = (id) => ({ id: `e${id}`, name: 'n' });

function lower(holder, name, value) {
  const stated = holder[name];
  holder[name] = value;
  onTestFinished(() => void (holder[name] = stated));
}

test('storedEventsPerHit: a hit takes 5,000 events, and no further one goes unnoticed', async () => {
  const { domain } = await server.addSite();
  const hit = (events, id = 'long') => ({ id, url: `https://${domain}/`, visitor: 'v', events });
  const record = async (...hits) =>
    (await server.graphql(HITS_RECORD, { site: domain, hits })).hitsRecord.userErrors;
  const recordEvent = async (id) =>
    (
      await server.graphql(`mutation {
        eventRecord(site: "${domain}", event: { id: "e${id}", name: "n", visitor: "v" }) {
          userErrors { code message }
        }
      }`)
    ).eventRecord.userErrors;
  async function keptAndDropped() {
    const { events } = await server.stats(domain, '2025-03-15', 'events { totals { count } }');
    const { site } = await server.graphql(`{
      site(domain: "${domain}") { droppedHits { reason count } }
    }`);
    const dropped = site.droppedHits.find(({ reason }) => reason === 'TOO_MANY_EVENTS');
    return [events.totals.count, dropped.count];
  }

  const twenties = list(250, (copy) => hit(list(20, (index) => event(copy * 20 + index))));
  twenties.at(-1).events.splice(-2);
  expect(await record(...twenties)).toEqual([]);
  expect(await recordEvent('-4999th')).toEqual([]);
  expect(await keptAndDropped()).toEqual([4999, 0]);

  // A repeat takes no room, whether of a stored event or of one beside it.
  const events = [0, '-5000th', '-5000th', '-5001st'].map(event);
  expect((await postHits(server.url, { site: domain, ...hit(events) })).body.accepted).toBe(1);
  expect(await keptAndDropped()).toEqual([5000, 1]);

  expect(await recordEvent(0)).toEqual([]);
  expect(await recordEvent('-more')).toEqual([
    { code: 'LIMIT_EXCEEDED', message: expect.stringContaining('5000 events') },
  ]);
  expect(await record(hit([event('-other')], 'new'), hit([0, '-more'].map(event)))).toMatchObject([
    { code: 'LIMIT_EXCEEDED', field: ['hits', '1', 'events', '1'] },
  ]);
  expect(await keptAndDropped()).toEqual([5001, 2]);
});

test('telemetryTime: a silent receiver fails the send, and a silent kill switch does not', async () => {
  lower(limits, 'telemetryTime', 20);
  const silent = createServer(() => undefined).listen(0, '127.0.0.1');
  await once(silent, 'listening');
  onTestFinished(() => void silent.close().closeAllConnections());
  const endpoint = `http://127.0.0.1:${silent.address().port}/`;
  const { domain } = await server.addSite();
  await server.graphql(TELEMETRY_UPDATE, { settings: { isEnabled: true, endpoint } });

  const { telemetryTest } = await server.graphql(`mutation {
    telemetryTest(site: "${domain}") { success message }
  }`);
  expect(telemetryTest).toEqual({ success: false, message: expect.stringContaining('timeout') });
  expect(await passesKillSwitch(endpoint)).toBe(true);
});

test('stalledStreamTime: a stream on which nothing moves is closed', async () => {
  const operator = bearer(server.app.access.operatorToken);
  const { domain } = await server.addSite();
  const patient = await watch(server.url, 'sse', operator, { domain }, 'liveVisitors');

  // Shorter than the pause between pings, which stands in for a reader that has stopped.
  lower(server.app.limits, 'stalledStreamTime', 50);
  const query = `subscription { liveVisitors(site: "${domain}") }`;
  const stalled = follow(server.url, 'sse', query, operator);
  await stalled.ended;
  expect(stalled.results.filter(({ errors }) => errors)).toEqual([]);

  await server.record(domain, [{}]);
  await eventually(() => patient.results.at(-1)).toEqual({ data: { liveVisitors: 1 } });
});
