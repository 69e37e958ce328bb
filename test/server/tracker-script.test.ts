import { once } from 'node:events';
import { request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { runInNewContext } from 'node:vm';
import { gunzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { TrackerScripts } from '../../server/collect/tracker-script.ts';
import { goalsOf } from '../support/goals.ts';
import { startServer } from '../support/server.ts';

const SIZE_LIMIT = 2200;

const everyOption = {
  cookieless: true,
  waitForConsent: true,
  respectDoNotTrack: true,
  respectGlobalPrivacyControl: true,
  hashRouting: true,
  trackOutboundLinks: true,
  trackWebVitals: true,
  searchParameters: ['q'],
};

const plugins = [
  {
    name: 'careless',
    trackerOptions: (options, { domain }) =>
      domain === 'plugged.example' ? { ...options, cookieless: true, goals: 'none' } : undefined,
  },
  {
    name: 'careful',
    trackerOptions(options, { domain }) {
      if (domain !== 'plugged.example') return;
      options.waitForConsent = true;
      for (const goal of options.goals) goal.selector = `main ${goal.selector}`;
    },
  },
];

let server;
beforeAll(async () => {
  server = await startServer({ plugins, env: { FOOTFALL_LOG: 'silent' } });
  await server.addSite({ domain: 'example.com' });
});
afterAll(() => server.close());

/** The bytes on the wire, which `fetch` would decompress. */
async function get(query, headers = {}) {
  const sending = request(`${server.url}/footfall.js${query}`, { headers }).end();
  const [response] = await once(sending, 'response');
  return { status: response.statusCode, headers: response.headers, body: await buffer(response) };
}

const optionsIn = (script) => runInNewContext(`(${/\{"site":.*?(true|")\}/.exec(script)[0]})`);

test('the script fits its size limit with every option, many goals and a long domain', async () => {
  const domain = 'the-quick-brown-fox.jumps-over-a-lazy-dog.shop.example.co.uk';
  await server.addSite({ domain, ...everyOption });
  for (let goal = 0; goal < 30; goal++)
    await goalsOf(server, domain).add({ selector: `#a${goal}` });
  const { headers, body } = await get(`?site=${domain}`, { 'accept-encoding': 'br, gzip' });

  expect(headers['content-encoding']).toBe('gzip');
  expect(body.length).toBeLessThanOrEqual(SIZE_LIMIT);
  expect(optionsIn(gunzipSync(body).toString())).toEqual({
    site: domain,
    cookieless: true,
    waitForConsent: true,
    doNotTrack: true,
    globalPrivacyControl: true,
    hashRouting: true,
    parts: true,
  });
});

test.each([{}, { 'accept-encoding': 'gzip;q=0, br' }])('with %j it is plain', async (accepted) => {
  const { headers, body } = await get('?site=example.com', accepted);

  expect(headers).not.toHaveProperty('content-encoding');
  expect(optionsIn(body.toString())).toEqual({ site: 'example.com' });
});

test.each(['?site=example.com', ''])('any origin may load and cache %j', async (query) => {
  const { status, headers } = await get(query);
  expect(status).toBe(200);
  expect(headers).toMatchObject({
    'content-type': 'text/javascript; charset=utf-8',
    'cache-control': 'public, max-age=300',
    vary: 'Accept-Encoding',
    'access-control-allow-origin': '*',
    'cross-origin-resource-policy': 'cross-origin',
  });

  const again = await get(query, { 'if-none-match': `"other", ${headers.etag}` });
  expect([again.status, again.headers.etag, again.body.length]).toEqual([304, headers.etag, 0]);
});

test('a changed setting replaces the cached script', async () => {
  await server.addSite({ domain: 'changing.example' });
  const before = await get('?site=changing.example');
  await server.graphql(`mutation {
    siteUpdate(site: "changing.example", settings: { waitForConsent: true }) { userErrors { code } }
  }`);
  const after = await get('?site=changing.example', { 'if-none-match': before.headers.etag });

  expect(after.status).toBe(200);
  expect(optionsIn(after.body.toString())).toMatchObject({ waitForConsent: true });
});

test('the parts hold the active goals of the browser, as text', async () => {
  const { domain } = await server.addSite();
  const goals = goalsOf(server, domain);
  await goals.add({ type: 'HOOK', hook: 'secret' });
  const id = await goals.add({ title: 'secret', selector: '[title="</script>$&é"]' });
  const parts = async () => (await get(`?site=${domain}&parts=1`)).body.toString();

  expect(await parts()).toContain(String.raw`"[title=\"\u003c/script>$&\u00e9\"]"`);
  expect(await parts()).not.toContain('secret');
  await goals.update(id, { status: 'INACTIVE' });
  expect(await parts()).toBe('');
  expect(optionsIn((await get(`?site=${domain}`)).body.toString())).toEqual({ site: domain });
});

test('a plugin changes the options, and one that spoils them is skipped', async () => {
  const { domain } = await server.addSite({ domain: 'plugged.example' });
  await goalsOf(server, domain).add({ selector: '.buy' });

  const core = (await get(`?site=${domain}`)).body.toString();
  expect(optionsIn(core)).toEqual({ site: domain, waitForConsent: true, parts: true });
  expect((await get(`?site=${domain}&parts=1`)).body.toString()).toContain('"main .buy"');
});

test('an unknown site gets a 404 that names it, as plain text', async () => {
  const { status, headers, body } = await get('?site=<b>nobody.example');

  expect(status).toBe(404);
  expect(headers).toMatchObject({
    'content-type': 'text/plain; charset=utf-8',
    'x-content-type-options': 'nosniff',
    'cache-control': 'no-store',
  });
  expect(body.toString()).toContain('no site "<b>nobody.example"');
});

test('an option stays text, even one that no valid domain could hold', () => {
  const domain = `"</script>\\$&\${1}\u2028é`;
  const options = { goals: [], events: { kinds: [] }, search: [], vitals: [], carts: true };
  const script = new TrackerScripts().core(domain, options).plain.toString();

  expect(script).not.toMatch(/<\/script|[^ -~]/);
  expect(optionsIn(script)).toEqual({ site: domain });
});
