import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pino } from 'pino';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createClientIp } from '../../server/collect/client-ip.ts';
import { createCookieless } from '../../server/collect/cookieless.ts';
import { readConfig } from '../../server/shared/config.ts';
import { chrome, postHits } from '../support/hits.ts';
import { startServer } from '../support/server.ts';
import { testOnSqlite } from '../support/sqlite-only.ts';

const clock = { time: Date.parse('2024-05-01T12:00:00Z'), now: () => clock.time };
const logInto = (lines) => pino({ level: 'trace' }, { write: (line) => lines.push(line) });
const log = [];
let server;
let hits = 0;

beforeAll(async () => {
  const env = { FOOTFALL_IP_HEADER: 'X-Forwarded-For' };
  server = await startServer({ env, clock, logger: logInto(log) });
});
afterAll(() => server.close());

async function visit(domain, time, headers = {}, hit = {}) {
  clock.time = Date.parse(time);
  const body = { site: domain, id: `h${++hits}`, url: `https://${domain}/`, ...hit };
  expect((await postHits(server.url, body, headers)).body).toEqual({ accepted: 1, errors: [] });
}

const noon = '2024-05-01T12:00:00Z';
const from = (address) => ({ 'x-forwarded-for': address });
const may = { from: '2024-05-01', to: '2024-05-31' };
const counts = async (domain) =>
  (await server.stats(domain, may, 'totals { visitors sessions }')).totals;

/** The column store renames and deletes the files and folders of its parts at any time. */
function unlessGone(error) {
  if (error.code !== 'ENOENT') throw error;
  return [];
}

/** The files of the data directory that contain `text`. */
async function filesWith(text, folder = server.directory) {
  const found = [];
  for (const entry of await readdir(folder, { withFileTypes: true }).catch(unlessGone)) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) found.push(...(await filesWith(text, path)));
    if (entry.isFile() && (await readFile(path).catch(unlessGone)).includes(text)) found.push(path);
  }
  return found;
}

test.for([
  { times: ['2024-05-01T23:58Z', '2024-05-02T00:03Z'], visitors: 1 },
  { times: ['2024-05-02T00:03Z', '2024-05-01T23:58Z'], visitors: 1 },
  { times: ['2024-05-01T23:00Z', '2024-05-02T01:00Z'], visitors: 2 },
  { times: ['2024-05-01T12:00Z', '2024-05-02T12:00Z'], visitors: 2 },
])('cookieless hits at $times are $visitors visitors', async ({ times, visitors }) => {
  const { domain } = await server.addSite({ cookieless: true });
  for (const time of times) {
    await visit(domain, time, from('203.0.113.7'));
    await counts(domain);
  }
  expect(await counts(domain)).toEqual({ visitors, sessions: visitors });
});

test('a cookieless site ignores a visitor id from a browser', async () => {
  const { domain } = await server.addSite({ cookieless: true });
  for (const visitor of ['a', 'b']) await visit(domain, noon, {}, { visitor });
  expect(await counts(domain)).toEqual({ visitors: 1, sessions: 1 });
});

test.for([
  { addresses: ['203.0.113.7', '203.0.113.8'], visitors: 2 },
  { addresses: ['203.0.113.7:51000', '203.0.113.7:51001', '::ffff:203.0.113.7'], visitors: 1 },
  { addresses: ['[2001:db8::1]:51000', '2001:DB8:0::1', 'for="[2001:db8::1]:1"'], visitors: 1 },
  { addresses: ['198.51.100.1, 203.0.113.7', '198.51.100.2, 203.0.113.7'], visitors: 1 },
])('behind a proxy, $addresses are $visitors visitors', async ({ addresses, visitors }) => {
  const { domain } = await server.addSite({ cookieless: true });
  for (const address of addresses) await visit(domain, noon, from(address));
  // A header that could not be read would fall back on the socket, and be this visitor.
  await visit(domain, noon);
  expect((await counts(domain)).visitors).toBe(visitors + 1);
});

testOnSqlite("a day's salt is destroyed on the next, also in the files", async () => {
  const { domain } = await server.addSite({ cookieless: true });
  await visit(domain, '2024-05-20T12:00Z');
  const { database } = server.app;
  const where = { day: Date.parse('2024-05-20') / 86_400_000 };
  const { value } = await database.salt.findUniqueOrThrow({ where });
  const upkeep = createCookieless(database, clock);

  await upkeep.destroyExpiredSalts();
  expect(await filesWith(value)).not.toEqual([]);

  clock.time = Date.parse('2024-05-21T04:00Z');
  await upkeep.destroyExpiredSalts();
  expect(await database.salt.count({ where })).toBe(0);
  expect(await filesWith(value)).toEqual([]);
});

test('no address or user agent reaches the data directory or the log', async () => {
  const { domain } = await server.addSite();
  const [ip, userAgent] = ['198.51.100.234', `${chrome()} Telltale/7.7`];
  const headers = { ...from(ip), 'user-agent': userAgent };
  await visit(domain, noon, headers, { url: `https://${domain}/a-stored-path` });
  await visit(domain, noon, { ...headers, 'user-agent': 'Telltale bot' });
  await postHits(server.url, 'not JSON', headers);
  await server.record(domain, [{ visitor: null, ip, userAgent }]);
  expect((await counts(domain)).visitors).toBe(1);

  expect(await filesWith('/a-stored-path')).not.toEqual([]);
  for (const secret of [ip, 'Telltale', 'AppleWebKit']) {
    expect(await filesWith(secret)).toEqual([]);
    expect(log.join('')).not.toContain(secret);
  }
});

function warningsAfter(addresses) {
  const lines = [];
  const clientIp = createClientIp(readConfig({}), logInto(lines));
  addresses.forEach((remoteAddress, index) => {
    const headers = { 'user-agent': chrome(100 + index), ...from('203.0.113.7') };
    expect(clientIp({ headers, socket: { remoteAddress } })).toBe(remoteAddress);
  });
  return lines.filter((line) => line.includes('FOOTFALL_IP_HEADER')).length;
}

test('an unnamed proxy header is ignored, and one private address gets one warning', () => {
  const twelve = (address) => Array(12).fill(address);
  expect(warningsAfter(twelve('172.17.0.1'))).toBe(1);
  expect(warningsAfter(['127.0.0.1', ...twelve('172.17.0.1')])).toBe(1);
  expect(warningsAfter(twelve('8.8.8.8'))).toBe(0);
  expect(warningsAfter(twelve().map((_, index) => `10.0.0.${index}`))).toBe(0);
});
