import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { parameter, sql } from '../../server/columns/sql.ts';
import { readConfig } from '../../server/shared/config.ts';
import { sendOrder } from '../support/commerce.ts';
import { startServer, type TestServer } from '../support/server.ts';

const DAY = '2025-03-01';
let server: TestServer;

beforeAll(async () => void (server = await startServer()));
afterAll(() => server.close());

const hex = (text) => Buffer.from(text).toString('hex').toUpperCase();

test('any text reaches the engine as the same bytes, alone or in a list', async () => {
  const pieces = [
    ...'\'"`\\\t\n\r\0\b{}[](),;%&=+ aé😀',
    '\\N',
    '\\x41',
    '--',
    '{p0:String}',
    'NULL',
  ];
  const text = fc.string({ unit: fc.constantFrom(...pieces) });
  const texts = [...pieces, '', "'; SELECT 1; --", ...fc.sample(text, { seed: 1, numRuns: 60 })];
  for (const each of texts) {
    const rows = await server.app.columns.select(sql`
      SELECT hex(${parameter('String', each)}) AS alone,
        arrayMap(x -> hex(x), ${parameter('Array(String)', [each, 'z'])}) AS listed`);
    expect(rows, JSON.stringify(each)).toEqual([{ alone: hex(each), listed: [hex(each), '7A'] }]);
  }
});

test('a list that is too long for one field of a request arrives whole', async () => {
  const list = Array.from({ length: 30_000 }, (_, index) => `/page/${index}`);
  const bound = parameter('Array(String)', list);
  const rows = await server.app.columns.select(
    sql`SELECT length(${bound}) AS size, ${bound}[-1] AS last, toUInt8('/page/7' IN ${bound}) AS has`,
  );
  expect(rows).toEqual([{ size: 30_000, last: '/page/29999', has: 1 }]);
});

test('statements that run side by side each get their own values', async () => {
  const numbers = [...Array(40).keys()];
  const echo = (number) =>
    server.app.columns.select(sql`SELECT ${parameter('UInt8', number)} AS n`);
  expect((await Promise.all(numbers.map(echo))).map(([{ n }]) => n)).toEqual(numbers);
});

test('a long statement holds up neither another nor the writer', async () => {
  const { columns } = server.app;
  const quick = sql`SELECT ${parameter('UInt8', 1)}`;
  const long = columns.select(sql`SELECT sleep(${parameter('UInt8', 3)})`).then(() => 'long');
  const others = (async () => {
    for (let turn = 0; turn < 3; turn++)
      await Promise.all([columns.select(quick), columns.execute(quick)]);
    return 'others';
  })();
  expect(await Promise.race([long, others])).toBe('others');
  await long;
});

test('an order that changes its visitor, and so perhaps its shard, counts once', async () => {
  const { domain } = await server.addSite();
  const visitors = ['a', 'b', 'c', 'd', 'e', 'f'];
  await server.record(
    domain,
    visitors.map((visitor) => ({ visitor, at: `${DAY}T10:00:00Z` })),
  );
  for (const visitor of [...visitors, 'a']) {
    await sendOrder(server, domain, { visitor, at: `${DAY}T10:05:00Z` });
    const { totals } = await server.stats(domain, DAY, 'totals { visitors sales }');
    expect(totals).toEqual({ visitors: 6, sales: 1 });
  }
});

test.each([
  [{ CLICKHOUSE_URL: 'tcp://localhost:9000' }, 'Use http://USER:PASSWORD@HOST:8123/DATABASE'],
  [{ CLICKHOUSE_URL: 'http://localhost/a/b' }, 'only the name of a database may follow'],
  [{ CLICKHOUSE_CLUSTER: 'main' }, 'CLICKHOUSE_CLUSTER needs CLICKHOUSE_URL'],
])('%j is refused', (env, cause) => {
  expect(() => readConfig(env)).toThrow(cause);
});
