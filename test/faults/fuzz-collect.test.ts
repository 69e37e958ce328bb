import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { DAY } from '../../server/shared/clock.ts';
import { archivesOf } from '../support/archives.ts';
import { chrome } from '../support/hits.ts';
import { createFuzzer, RUNS, startWatchedServer, TIMEOUT } from './fuzz.ts';

vi.setConfig({ testTimeout: TIMEOUT });

// The second test archives what the first has collected.
const site = 'fuzz.example';
let now = Date.parse('2025-01-20T12:00:00Z');
let server;

beforeAll(async () => {
  server = await startWatchedServer({ now: () => now });
  await server.addSite({ domain: site });
});
afterAll(() => server.close());

const hitOf = (run) => ({
  site,
  id: `hit-${run}`,
  url: `https://${site}/shop/mug?utm_source=news&utm_campaign=spring#top`,
  visitor: `visitor-${run % 50}`,
  referrer: 'https://www.google.com/search?q=mug',
  timeOnPage: 1200,
  pageId: 7,
  pageType: 'product',
  age: 500,
  touch: false,
  goals: [1],
  events: [{ id: `event-${run}`, name: 'Play', age: 100, properties: { a: 'b', c: 1, d: true } }],
  cart: { age: 100, items: [{ productId: 'mug', name: 'Mug', price: '9.50', quantity: 2 }] },
});

async function figures() {
  const breakdowns = ['PAGE_URL', 'REFERRER', 'CAMPAIGN', 'BROWSER'].map(
    (by) => `${by}: breakdown(by: ${by}, first: 1000) { nodes { keys metrics { pageviews } } }`,
  );
  const selection = `lag { pendingHits } totals { pageviews visitors sessions } ${breakdowns.join(' ')}`;
  const stats = await server.stats(site, { from: '2025-01-01', to: '2025-01-31' }, selection);
  expect(stats.lag?.pendingHits ?? 0).toBe(0);
  return stats;
}

test('/collect takes or refuses any body, and what it takes reaches the reports', async () => {
  const { random, mutateBytes, mutateJson, mutateText } = createFuzzer();
  const statuses = new Set();
  let accepted = 0;

  for (let run = 0; run < 10 * RUNS; run++) {
    const json = JSON.stringify(mutateJson(random(5) ? hitOf(run) : [hitOf(run)])) ?? '';
    const body = [mutateText, mutateBytes][random(10)]?.(json) ?? json;
    const agent = random(5) ? chrome() : mutateText(chrome()).replace(/[^ -~]/g, '\xff');
    const response = await fetch(`${server.url}/collect`, {
      method: 'POST',
      headers: { 'user-agent': agent },
      body,
    });
    const answer = await response.json();
    server.expectNoFault(String(body));
    statuses.add(response.status);
    accepted += answer.accepted;
    if (response.status !== 202) expect(answer.errors[0].message).toMatch(/\w/);
  }

  expect([...statuses].filter((status) => status !== 413).sort()).toEqual([202, 400]);
  const { totals } = await figures();
  server.expectNoFault('filing');
  // Bots and other hosts are accepted but not counted, and a changed id may be an earlier one.
  expect(totals.pageviews).toBeGreaterThan(accepted / 2);
  expect(totals.pageviews).toBeLessThanOrEqual(accepted);
});

test('an archive refuses any change to its file, and gives awkward hits back intact', async () => {
  const { random, mutateBytes, mutateText } = createFuzzer();
  const before = await figures();
  now += 100 * DAY;
  const archives = archivesOf(server, site);
  const { files, error } = await archives.run('Create', '2025-01');
  expect(error).toBeNull();
  const path = join(server.directory, 'archives', files[0]);
  const original = await readFile(path);

  for (let run = 0; run < RUNS / 10; run++) {
    const edited = () => gzipSync(`${mutateText(gunzipSync(original).toString())} `);
    await writeFile(path, random(2) ? mutateBytes(original) : edited());
    expect((await archives.run('Restore', '2025-01')).error).toContain('damaged or was changed');
  }
  expect((await figures()).totals.pageviews).toBe(0);

  await writeFile(path, original);
  expect(await archives.run('Restore', '2025-01')).toMatchObject({ error: null });
  expect(await figures()).toEqual(before);
  server.expectNoFault('archiving');
});
