import { once } from 'node:events';
import { request } from 'node:http';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { listen } from '../../server/http/server.ts';
import { readConfig } from '../../server/shared/config.ts';
import { postHits } from '../support/hits.ts';
import { startServer, type TestServer } from '../support/server.ts';

const TOKEN = 'sixteen-letters-or-more';
let server: TestServer;

beforeAll(async () => {
  const env = { FOOTFALL_METRICS_TOKEN: TOKEN };
  server = await startServer({ env, limits: { closingTime: 100 } });
});
afterAll(() => server.close());

const scrape = (token?, url = server.url) =>
  fetch(`${url}/metrics`, { headers: token ? { authorization: `Bearer ${token}` } : {} });

test('metrics count hits and requests, and name no site', async () => {
  const { domain, id } = await server.addSite();
  const hit = (key) => ({ site: domain, id: key, url: `https://${domain}/`, visitor: 'v' });
  await postHits(server.url, [hit('a'), hit('b')]);
  await postHits(server.url, hit('c'));
  await postHits(server.url, 'not JSON');
  await (await fetch(`${server.url}/sites/${domain}`)).text();
  await server.app.projector.catchUp(id);

  const response = await scrape(TOKEN);
  const text = await response.text();
  expect(response.headers.get('content-type')).toContain('version=0.0.4');
  expect(text.split('\n')).toEqual(
    expect.arrayContaining([
      'footfall_hits_stored_total 3',
      'footfall_backlog_hits 0',
      'footfall_record_up 1',
      'footfall_columns_up 1',
      'footfall_http_request_duration_seconds_count{route="/collect",status="202"} 2',
      'footfall_http_request_duration_seconds_count{route="/collect",status="400"} 1',
      expect.stringMatching(/^footfall_disk_free_bytes [1-9]/),
      expect.stringMatching(/^process_resident_memory_bytes [1-9]/),
    ]),
  );
  expect(text).not.toContain(domain);
});

test('metrics need their own token, and are off without one', async () => {
  for (const token of [undefined, `${TOKEN}x`, server.app.access.operatorToken]) {
    expect((await scrape(token)).status).toBe(401);
  }
  expect(() => readConfig({ FOOTFALL_METRICS_TOKEN: 'short' })).toThrow('at least 16');

  const config = { ...server.app.config, metricsToken: undefined };
  const plain = await listen({ ...server.app, config }, 0, '127.0.0.1');
  expect((await scrape(TOKEN, plain.url)).status).toBe(404);
  await plain.close();
});

test('a request that never ends does not keep the server from stopping', async () => {
  const http = await listen(server.app, 0, '127.0.0.1');
  const headers = { 'content-length': 10, expect: '100-continue' };
  const stalled = request(`${http.url}/collect`, { method: 'POST', headers });
  await once(stalled, 'continue');
  const [[error]] = await Promise.all([once(stalled, 'error'), http.close()]);
  expect(error.code).toBe('ECONNRESET');
});
