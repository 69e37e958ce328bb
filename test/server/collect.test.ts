import { once } from 'node:events';
import { request } from 'node:http';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { chrome, HITS_RECORD, postHits } from '../support/hits.ts';
import { startServer } from '../support/server.ts';

const day = '2024-05-01';
const clock = { now: () => Date.parse(`${day}T12:00:00Z`) };
let server;
let hits = 0;

beforeAll(async () => {
  server = await startServer({ clock, env: { FOOTFALL_IP_HEADER: 'x-real-ip' } });
});
afterAll(() => server.close());

const serverHit = (domain, fields = {}) => ({
  id: `h${++hits}`,
  url: `https://${domain}/`,
  visitor: 'v',
  ...fields,
});
const browserHit = (domain, fields = {}) => serverHit(domain, { site: domain, ...fields });
const urlOfLength = (domain, length) => `https://${domain}/`.padEnd(length, 'a');
const post = (body, headers?) => postHits(server.url, body, headers);
const record = async (site, inputs) =>
  (await server.graphql(HITS_RECORD, { site, hits: inputs })).hitsRecord.userErrors;
const pageviews = async (domain, range = day) =>
  (await server.stats(domain, range, 'totals { pageviews }')).totals.pageviews;

test('/collect names the field of each bad hit, and keeps the good ones', async () => {
  const { domain } = await server.addSite();
  const bad = [
    ['id', { id: undefined }],
    ['id', { id: 'a\0b' }],
    ['site', { site: 'unknown.example' }],
    ['url', { url: '/relative' }],
    ['url', { url: 'ftp://example.com/' }],
    ['url', { url: urlOfLength(domain, 2049) }],
    ['timeOnPage', { timeOnPage: -1 }],
    ['timeOnPage', { timeOnPage: '5' }],
    ['age', { age: 1e300 }],
    ['events.0.name', { events: [{ id: 'e', name: '' }] }],
    ['events.0.properties.a', { events: [{ id: 'e', name: 'n', properties: { a: {} } }] }],
  ];
  const { status, body } = await post([
    ...bad.map(([, fields]) => browserHit(domain, fields)),
    browserHit(domain),
    browserHit(domain, { url: urlOfLength(domain, 2048) }),
  ]);
  expect(status).toBe(202);
  expect(body).toEqual({
    accepted: 2,
    errors: bad.map(([field], index) => ({
      index,
      field,
      message: expect.stringContaining(field),
    })),
  });
  expect(await pageviews(domain)).toBe(2);
});

test('hitsRecord names the field of each bad hit, and keeps the good ones', async () => {
  const { domain } = await server.addSite();
  const bad = [
    ['url', 'BAD_USER_INPUT', { url: 'nowhere' }],
    ['url', 'LIMIT_EXCEEDED', { url: urlOfLength(domain, 2049) }],
    ['at', 'BAD_USER_INPUT', { at: `${day}T12:06:00Z` }],
    ['at', 'BAD_USER_INPUT', { at: '1970-01-01T00:00:00Z' }],
    ['ip', 'BAD_USER_INPUT', { ip: '300.1.1.1' }],
    ['visitor', 'BAD_USER_INPUT', { visitor: null }],
    ['pageId', 'LIMIT_EXCEEDED', { pageId: 'x'.repeat(256) }],
  ];
  const inputs = [...bad.map(([, , fields]) => serverHit(domain, fields)), serverHit(domain)];
  expect(await record(domain, inputs)).toMatchObject(
    bad.map(([field, code], index) => ({ code, field: ['hits', String(index), field] })),
  );
  expect(await pageviews(domain)).toBe(1);
});

test('hitsRecord takes a referrer without its scheme', async () => {
  const { domain } = await server.addSite();
  const referrers = [
    'bing.com',
    'WWW.Bing.com:443/search?q=a',
    'https://bing.com/',
    domain,
    'none',
  ];
  await record(
    domain,
    referrers.map((referrer) => serverHit(domain, { referrer, visitor: referrer })),
  );
  const selection = 'breakdown(by: [REFERRER]) { nodes { keys metrics { pageviews } } }';
  expect((await server.stats(domain, day, selection)).breakdown.nodes).toEqual([
    { keys: ['bing.com'], metrics: { pageviews: 3 } },
    { keys: [null], metrics: { pageviews: 2 } },
  ]);
});

test("the spellings of a site's domain share one entry of the cache", async () => {
  const { domain } = await server.addSite();
  const { sites } = server.app;
  const site = await sites.find(`https://WWW.${domain}/a`);
  expect(site.domain).toBe(domain);
  expect(await sites.find(`https://${domain}/b`)).toBe(site);
});

test.for(['', '{"site":', 'null', '[7]', '{}'])('the body %j is a 400', async (text) => {
  expect(await post(text)).toMatchObject({
    status: 400,
    body: { accepted: 0, errors: [{ message: expect.any(String) }] },
  });
});

test('a batch or a body past its limit is refused whole', async () => {
  const { domain } = await server.addSite();
  const batch = (length, hit) => Array.from({ length }, () => hit(domain));
  const padded = (length) => JSON.stringify(browserHit(domain)).padEnd(length);
  const tooLarge = (limit) => ({
    status: 413,
    body: { errors: [{ message: expect.stringContaining(limit) }] },
  });

  expect(await post(batch(101, browserHit))).toMatchObject(tooLarge('100'));
  expect(await post(padded(65_537))).toMatchObject(tooLarge('65536'));
  const ofUnstatedLength = new Blob([padded(65_537)]).stream();
  const streamed = { method: 'POST', body: ofUnstatedLength, duplex: 'half' };
  expect((await fetch(`${server.url}/collect`, streamed)).status).toBe(413);
  expect(await record(domain, batch(1001, serverHit))).toMatchObject([{ code: 'LIMIT_EXCEEDED' }]);
  expect(await pageviews(domain)).toBe(0);

  await post(batch(100, browserHit));
  await post(padded(65_536));
  await record(domain, batch(1000, serverHit));
  expect(await pageviews(domain)).toBe(1101);
});

test('any origin may post and read the answer', async () => {
  const { domain } = await server.addSite();
  const preflight = await fetch(`${server.url}/collect`, { method: 'OPTIONS' });
  expect(preflight.status).toBe(204);
  expect(preflight.headers.get('access-control-allow-headers')).toBe('Content-Type');
  const answers = [await post(browserHit(domain)), await post('{'), await post(' '.repeat(70_000))];
  for (const { headers } of [preflight, ...answers]) {
    expect(headers.get('access-control-allow-origin')).toBe('*');
  }
  expect((await fetch(`${server.url}/collect`)).status).toBe(405);
});

test("a client that offers HTTP/2, as Java's does, is answered in HTTP/1.1", async () => {
  const { domain } = await server.addSite();
  const offer = { connection: 'Upgrade, HTTP2-Settings', upgrade: 'h2c', 'http2-settings': '' };
  const send = async (path, body) => {
    const headers = { ...offer, 'user-agent': chrome(), 'content-type': 'application/json' };
    const sent = request(server.url + path, { method: 'POST', headers }).end(JSON.stringify(body));
    const [response] = await once(sent, 'response');
    await once(response.resume(), 'end');
    return response.statusCode;
  };
  expect(await send('/collect', browserHit(domain))).toBe(202);
  expect(await send('/graphql', { query: '{ isSetupRequired }' })).toBe(200);
  expect(await pageviews(domain)).toBe(1);
});

test('a hit counts at the time of its age', async () => {
  const { domain } = await server.addSite();
  await post(browserHit(domain, { age: 12 * 3_600_000 + 1 }));
  expect([await pageviews(domain, '2024-04-30'), await pageviews(domain)]).toEqual([1, 0]);
});

test('odd text passes through every store', async () => {
  const { domain } = await server.addSite();
  const texts = [`'"\\`, 'a\nb\tc', '😀', '007', 'null', '{"a":1}', '\u2028', 'half \ud83d'];
  const query = `?a=%00&%ff=%ED%A0%BD&utm_source=%00&utm_term=${'x'.repeat(254)}😀`;
  const inputs = texts.map((text) =>
    browserHit(domain, {
      id: text,
      visitor: text,
      pageType: text,
      url: `https://${domain}/%00%ff${query}`,
      referrer: `android-app://${text}\0`,
      events: [{ id: text, name: text, properties: { [text]: text } }],
    }),
  );
  for (const body of [JSON.stringify(inputs), `\uFEFF${JSON.stringify(inputs)}`]) {
    expect((await post(body)).body).toEqual({ accepted: texts.length, errors: [] });
    const selection = 'totals { pageviews } breakdown(by: [PAGE_TYPE]) { nodes { keys } }';
    const { totals, breakdown } = await server.stats(domain, day, selection);
    expect(totals.pageviews).toBe(texts.length);
    expect(breakdown.nodes.flatMap(({ keys }) => keys).sort()).toEqual(
      texts.map((text) => text.toWellFormed()).sort(),
    );
  }
});

test.for([
  { reason: 'BOT', headers: { 'user-agent': chrome().replace('Chrome', 'HeadlessChrome') } },
  { reason: 'REFERRER_SPAM', fields: { referrer: 'https://semalt.com/' } },
  { reason: 'BLOCKED_IP', headers: { 'x-real-ip': '203.0.113.200' } },
  { reason: 'BLOCKED_IP', headers: { 'x-real-ip': '2001:db8::5' } },
  { reason: 'BLOCKED_IP', headers: { 'x-real-ip': '198.51.100.9' } },
  { reason: 'FOREIGN_HOST', fields: { url: 'https://elsewhere.example/' } },
  { reason: 'EXCLUDED_PATH', path: '/admin/users' },
  { reason: 'EXCLUDED_PATH', path: '/preview/' },
  { reason: 'DO_NOT_TRACK', headers: { dnt: '1' } },
  { reason: 'GLOBAL_PRIVACY_CONTROL', headers: { 'sec-gpc': '1' } },
])('$reason drops a hit and counts it', async ({ reason, headers, fields, path = '/' }) => {
  const { domain } = await server.addSite({
    blockedIpRanges: ['203.0.113.128/25', '2001:db8::/32', '::ffff:198.51.100.0/120'],
    excludedPaths: ['/admin/*', '/preview'],
    respectDoNotTrack: true,
    respectGlobalPrivacyControl: true,
  });
  const dropped = () => browserHit(domain, { url: `https://${domain}${path}`, ...fields });
  await post([dropped(), dropped()], headers);
  expect((await post(dropped(), headers)).status).toBe(202);
  const nearMiss = browserHit(domain, { url: `https://blog.${domain}/administration` });
  await post(nearMiss, { 'x-real-ip': '203.0.113.127', dnt: '0' });

  const { site } = await server.graphql(
    `{ site(domain: "${domain}") { droppedHits { reason count } } }`,
  );
  expect(site.droppedHits.filter(({ count }) => count > 0)).toEqual([{ reason, count: 3 }]);
  expect(await pageviews(domain)).toBe(1);
});

test('privacy signals drop nothing on a site that does not respect them', async () => {
  const { domain } = await server.addSite();
  await post(browserHit(domain), { dnt: '1', 'sec-gpc': '1' });
  expect(await pageviews(domain)).toBe(1);
});
