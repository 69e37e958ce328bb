import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { createClient } from '../../dist/client/index.js';
import { goalsOf } from '../support/goals.ts';
import { chrome } from '../support/hits.ts';
import { startServer } from '../support/server.ts';

const ALWAYS = { from: '2020-01-01', to: '2099-12-31' };
const items = [{ productId: '1', quantity: 1, price: '10.00' }];
const order = { id: 'A1', platform: 'shop', visitor: 'v', currency: 'USD', total: '10.00', items };

let server;
beforeAll(async () => {
  server = await startServer();
});
afterAll(() => server.close());

const totals = async (site, metrics) =>
  (await server.stats(site, ALWAYS, `totals { ${metrics} }`)).totals;

/** Passes each request on, and then lets `spoil` decide what becomes of the answer. */
async function connect(spoil = () => undefined, options = {}) {
  const added = await server.addSite();
  const requests = [];
  const proxy = createServer(async (request, response) => {
    const body = await text(request);
    const count = requests.push(JSON.parse(body));
    const { authorization } = request.headers;
    const headers = { authorization, 'content-type': 'application/json' };
    const answer = await fetch(`${server.url}/graphql`, { method: 'POST', headers, body });
    const answered = await answer.text();
    if (!spoil(response, count)) response.writeHead(answer.status, headers).end(answered);
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void proxy.close().closeAllConnections());

  const site = added.domain;
  const url = `http://127.0.0.1:${proxy.address().port}/`;
  const key = await server.addKey(added, 'INGEST');
  return { site, requests, client: createClient({ url, key, site, retryDelay: 1, ...options }) };
}

test('an event waits for its hit, and counts once though its answer is lost', async () => {
  const { site, client } = await connect((response, count) => count === 2 && response.destroy());
  void client.hit({ visitor: 'v', url: `https://${site}/` });
  expect(await client.event({ visitor: 'v', name: 'paid' })).toEqual({ userErrors: [] });
  const { events } = await server.stats(site, ALWAYS, 'events { totals { count } }');
  expect(events.totals.count).toBe(1);
});

test('hits travel in batches, and each learns of its own fault alone', async () => {
  const { site, client, requests } = await connect();
  const hit = { visitor: 'v', url: `https://${site}/` };
  const outcomes = await Promise.all(
    Array.from({ length: 501 }, (_, index) => client.hit(index === 7 ? { ...hit, url: 'x' } : hit)),
  );
  expect(requests.map(({ variables }) => variables.hits.length)).toEqual([500, 1]);
  expect(
    outcomes.flatMap(({ userErrors }, index) => userErrors.map(({ field }) => [index, field])),
  ).toEqual([[7, ['url']]]);

  const settled = await Promise.allSettled([hit, { ...hit, at: 'noon' }, hit].map(client.hit));
  expect(settled.map(({ reason }) => reason?.code)).toEqual([
    undefined,
    'BAD_USER_INPUT',
    undefined,
  ]);
  expect(await totals(site, 'pageviews')).toEqual({ pageviews: 502 });
});

test('when the answers to stored writes are lost, nothing counts twice', async () => {
  const { site, client, requests } = await connect((response, count) => {
    if (count % 3 === 1) return response.destroy();
    if (count % 3 === 2) return response.writeHead(502).end('Bad gateway');
  });
  const goalId = await goalsOf(server, site).add({ type: 'HOOK', hook: 'paid', status: 'ACTIVE' });

  void client.hit({ visitor: 'v', url: `https://${site}/` });
  expect(await client.hook({ hook: 'paid', visitor: 'v' })).toMatchObject({ userErrors: [] });
  await client.cart({ visitor: 'v', items });
  void client.order({ ...order, refunded: '1.00' });
  void client.order({ ...order, refunded: '3.00' });
  await client.flush();

  expect(requests).toHaveLength(15);
  expect(await totals(site, 'pageviews addsToCart sales revenue { amount }')).toEqual({
    pageviews: 1,
    addsToCart: 1,
    sales: 1,
    revenue: { amount: '7.00' },
  });
  const { totals: goal } = await server.stats(site, ALWAYS, 'totals { conversions }', { goalId });
  expect(goal).toEqual({ conversions: 1 });
});

test('a hit that is not counted says why', async () => {
  const { site, client } = await connect();
  const hit = { visitor: 'v', url: `https://${site}/` };
  const hits = [
    { ...hit, url: 'x' },
    { ...hit, url: 'http://localhost:5173/' },
    hit,
    { ...hit, userAgent: 'curl/8.5.0' },
  ];
  const outcomes = await Promise.all(hits.map(client.hit));
  expect(outcomes.map(({ dropped }) => dropped)).toEqual([null, 'FOREIGN_HOST', null, 'BOT']);

  await server.app.sites.update(await server.app.sites.require(site), { hosts: ['localhost'] });
  expect(await client.hit(hits[1])).toEqual({ userErrors: [], dropped: null });
  expect(await totals(site, 'pageviews')).toEqual({ pageviews: 2 });
});

test('a hit is sent as it was at the call', async () => {
  const { site, client, requests } = await connect();
  const events = [{ id: 'e', name: 'signup' }];
  const sent = client.hit({ visitor: 'v', url: `https://${site}/`, events });
  events.pop();
  await sent;
  expect(requests[0].variables.hits[0].events).toHaveLength(1);
});

test('a hook finds a cookieless visitor', async () => {
  const { site, client } = await connect();
  const goalId = await goalsOf(server, site).add({ type: 'HOOK', hook: 'paid', status: 'ACTIVE' });
  const who = { ip: '203.0.113.7', userAgent: chrome() };
  void client.hit({ ...who, url: `https://${site}/` });
  expect(await client.hook({ ...who, hook: 'paid' })).toEqual({
    goalIds: [goalId],
    userErrors: [],
  });
});

test('a key for reading is told that its role is at fault', async () => {
  const site = await server.addSite();
  const key = await server.addKey(site, 'ANALYST');
  const orderOn = (domain) => createClient({ url: server.url, key, site: domain }).order(order);
  await expect(orderOn(site.domain)).rejects.toThrow('with the role ANALYST.');
  await expect(orderOn('other.example')).rejects.toThrow(/on the site "other.example"\.$/);
});

test('a wrong key is not retried, and retries come to an end', async () => {
  const wrong = await connect(undefined, { key: 'wrong' });
  await expect(wrong.client.order(order)).rejects.toMatchObject({ code: 'UNAUTHENTICATED' });
  expect(wrong.requests).toHaveLength(1);

  const down = await connect((response) => response.destroy(), { retries: 2 });
  await expect(down.client.order(order)).rejects.toMatchObject({ code: 'UNAVAILABLE' });
  expect(down.requests).toHaveLength(3);
});

test('the built SDK imports nothing', () => {
  expect(readFileSync('dist/client/index.js', 'utf8')).not.toMatch(
    /^import |\brequire\(|\bimport\(/m,
  );
});

describe('the partner guide', () => {
  const guide = readFileSync('docs/partners.md', 'utf8');
  const blocks = (language) =>
    [...guide.matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, 'g'))].map(
      ([, code]) => code,
    );
  const [sdk, urql, plain] = blocks('js');
  const [VISITORS, LIVE, ORDER] = blocks('graphql');
  const given = `
    import WebSocket from 'ws';
    globalThis.WebSocket = WebSocket;
    const { FOOTFALL_URL: url, FOOTFALL_KEY: key } = process.env;
    const { VISITORS, LIVE, ORDER, order } = ${JSON.stringify({ VISITORS, LIVE, ORDER, order })};`;
  const node = (code) => [process.execPath, '--input-type=module', '-e', code];
  const all = /visitors\W+\d[^]*userErrors\W+\[\][^]*liveVisitors\W+\d/;

  let env;
  beforeAll(async () => {
    const key = await server.addKey(await server.addSite({ domain: 'example.com' }), 'ADMIN');
    env = { ...process.env, FOOTFALL_URL: server.url, FOOTFALL_KEY: key, FORCE_COLOR: '0' };
  });

  test.each([
    ['the SDK', node(sdk), /^\[\]/],
    ['urql', node(given + urql), all],
    ['fetch', node(given + plain), all],
    ['curl', ['bash', '-c', blocks('sh')[0]], all],
  ])('works with %s', async (_name, [command, ...args], expected) => {
    // A group of its own, so that the subscription's process ends with it.
    const child = spawn(command, args, {
      env,
      detached: true,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    if (expected === all) onTestFinished(() => void process.kill(-child.pid));
    let output = '';
    for await (const chunk of child.stdout) {
      if (expected.test((output += chunk))) break;
    }
    expect(output).toMatch(expected);
  });
});
