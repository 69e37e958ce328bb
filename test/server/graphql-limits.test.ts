import { getIntrospectionQuery } from 'graphql';
import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { limits } from '../../server/shared/limits.ts';
import { bearer, codesOf, connect, post, send } from '../support/graphql-client.ts';
import { startServer } from '../support/server.ts';

let server, socket, operator;

beforeAll(async () => {
  server = await startServer();
  await server.addSite({ domain: 'example.com' });
  operator = bearer(server.app.access.operatorToken);
  socket = connect(server.url, operator);
});
afterAll(async () => {
  await socket.close();
  await server.close();
});

const run = (query, variables?) => post(server.url, query, variables, operator);
const list = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const times = (count, make) => list(count, make).join(' ');
const refusal = (words) => expect.stringMatching(new RegExp(`^LIMIT_EXCEEDED: .*${words}`));

/** The day that ends a range of so many days from 1 January 2020. */
const lastOf = (days) => new Date(Date.UTC(2020, 0, days)).toISOString().slice(0, 10);
const stats = (fields, { days = 2, filter = '{}' } = {}) => `{
  site(domain: "example.com") {
    stats(range: { from: "2020-01-01", to: "${lastOf(days)}" }, filter: ${filter}) { ${fields} }
  }
}`;

/** The errors of an operation, which must be the same over HTTP and over the socket. */
async function errorsOf(query, variables?) {
  const { errors = [] } = await run(query, variables);
  expect((await socket.run(query, variables)).errors ?? []).toEqual(errors);
  return errors.map(({ extensions, message }) => `${extensions.code}: ${message}`);
}

describe('a request', () => {
  const nested = (depth) => (depth === 0 ? 1 : [nested(depth - 1)]);

  test.each([
    ['longer than', 262_144, (n) => ['{ __typename }'.padEnd(n)]],
    ['tokens', 5000, (n) => [`{ ${times(n - 2, (i) => `f${i}`)} }`]],
    ['deep', 12, (n) => [`${'{ a '.repeat(n)}${'}'.repeat(n)}`]],
    ['deep', 20, (n) => [`{ __schema ${'{ a '.repeat(n - 1)}${'}'.repeat(n)}`]],
    ['fragments', 12, (n) => [`{ ${'... { '.repeat(n)} __typename ${'}'.repeat(n)} }`]],
    ['aliases', 50, (n) => [`{ ${times(n, (i) => `a${i}: __typename`)} }`]],
    ['repeats', 25, (n) => [`{ ${times(n, () => 'viewer { id }')} }`]],
    ['brackets', 64, (n) => [`{ a(b: ${'['.repeat(n - 1)}${']'.repeat(n - 1)}) }`]],
    ['variable', 64, (n) => ['{ __typename }', { unused: nested(n) }]],
    // The connection, then n nodes at 1.1 each: 1 + 90,908 × 1.1 = 99,999.8.
    ['costs', 90_908, (n) => ['query ($n: Int) { sites(first: $n) { nodes { id } } }', { n }]],
    ['costs', 90_908, (n) => [`query ($n: Int = ${n}) { sites(last: $n) { nodes { id } } }`]],
  ])('%s: %d passes, and one more does not', async (word, most, operation) => {
    expect(await errorsOf(...operation(most))).not.toContainEqual(refusal(word));
    expect(await errorsOf(...operation(most + 1))).toEqual([refusal(word)]);
  });

  test('fragments are counted as written out, used or not', async () => {
    const doubling = (i) => `fragment F${i} on Query { ${times(9, () => `...F${i + 1}`)} }`;
    const bomb = times(11, doubling);
    for (const operation of ['{ ...F0 }', '{ __typename }']) {
      expect(await errorsOf(`${operation} ${bomb}`)).toEqual([
        'LIMIT_EXCEEDED: The query expands to more than 5000 selections.',
      ]);
    }
    const aliases = `fragment A on User { ${times(26, (i) => `a${i}: id`)} }`;
    expect(await errorsOf(`{ viewer { ...A } viewer { ...A } } ${aliases}`)).toEqual([
      'LIMIT_EXCEEDED: The query has more than 50 aliases.',
    ]);
  });

  test('10,000 rows of a dozen metrics are affordable, but not for 100 sites', async () => {
    const metrics = times(12, (i) => `m${i}: pageviews`);
    const table = stats(
      `breakdown(by: [PAGE_URL], first: 10000) { nodes { keys metrics { ${metrics} } } }`,
    );
    expect(await errorsOf(table)).toEqual([]);
    const everySite = `${table.replace('site(domain: "example.com")', 'sites { nodes')} }`;
    expect(await errorsOf(everySite)).toEqual([refusal('costs')]);
  });

  test('metrics chosen at run time cost as much as selected ones', async () => {
    const table = stats(
      'breakdown(by: [PAGE_URL], first: 10000) { nodes { metrics { values(of: $of) } } }',
    );
    const ask = (count) =>
      errorsOf(`query ($of: [Metric!]!) ${table}`, { of: Array(count).fill('PAGEVIEWS') });
    // 3 objects, then 10,000 rows at 2 + n / 10.
    expect(await ask(79)).toEqual([]);
    expect(await ask(80)).toEqual([refusal('costs 100003,')]);
  });

  test('a whole dashboard fits in one', async () => {
    const metrics = 'metrics { visitors sessions pageviews bounceRate avgTimeOnPage }';
    const trend = `totals { visitors pageviews } series { start ${metrics} }`;
    const panels = 'PAGE_URL REFERRER CHANNEL CAMPAIGN COUNTRY_CODE DEVICE BROWSER PLATFORM'
      .split(' ')
      .map(
        (by) => `${by}: breakdown(by: [${by}]) {
        totalCount nodes { keys ${metrics} series { start metrics { visitors } } }
      }`,
      );
    const dashboard = stats(`${trend} previous { ${trend} } ${panels.join(' ')}`, { days: 30 });
    expect(await errorsOf(dashboard)).toEqual([]);
  });

  test('introspection with every option passes', async () => {
    const query = getIntrospectionQuery({
      specifiedByUrl: true,
      directiveIsRepeatable: true,
      schemaDescription: true,
      inputValueDeprecation: true,
      oneOf: true,
    });
    expect(await errorsOf(query)).toEqual([]);
  });

  test.each([{}, { 'transfer-encoding': 'chunked' }])('a body past 4 MiB, %j', async (framing) => {
    const headers = { 'content-type': 'application/json', connection: 'keep-alive', ...framing };
    const sendBytes = (size) =>
      send(`${server.url}/graphql`, 'POST', headers, '{"query":"{__typename}"}'.padEnd(size));
    expect((await sendBytes(4 * 2 ** 20)).data).toEqual({ __typename: 'Query' });
    const refused = await sendBytes(4 * 2 ** 20 + 1);
    expect([refused.status, ...codesOf(refused)]).toEqual([413, 'LIMIT_EXCEEDED']);
  });

  test('a socket message past 4 MiB closes that socket', async () => {
    const running = connect(server.url).run('{ __typename }', { a: 'x'.repeat(4 * 2 ** 20) });
    await expect(running).rejects.toMatchObject({ code: 1009 });
  });
});

describe('a report', () => {
  const dimensions = ['PAGE_URL', 'REFERRER', 'DEVICE', 'BROWSER', 'PLATFORM', 'CITY'];
  const table = (args) => `breakdown(${args}) { totalCount }`;
  const pages = (count) => JSON.stringify(list(count, (i) => `/${i}`));
  const having = (count) => times(count, () => '{ metric: PAGEVIEWS, is: GE, value: 0 }');

  beforeAll(async () => {
    for (let batch = 0; batch < 11; batch += 1) {
      const hit = (i) => ({
        path: `/${batch}/${i}`,
        visitor: `${batch}/${i}`,
        at: '2020-01-01T12:00:00Z',
      });
      await server.record('example.com', list(batch < 10 ? 1000 : 1, hit));
    }
    const { id } = await server.app.sites.find('example.com');
    while (await server.app.projector.catchUp(id));
  });

  test.each([
    ['at most 100\\.', 100, (n) => `{ sites(first: ${n}) { nodes { id } } }`],
    [
      'at most 100\\.',
      100,
      (n) => `{ site(domain: "example.com") { keys(last: ${n}) { nodes { id } } } }`,
    ],
    ['10000 rows', 10_000, (n) => stats(table(`by: [DEVICE], first: ${n}`))],
    ['2000 buckets', 2000, (days) => stats('series(interval: DAY) { start }', { days })],
    ['2000 buckets', 2000, (days) => stats(table('by: [PERIOD], interval: DAY'), { days })],
    // Rows of 2,000 days each, nearly all of them empty.
    [
      '100000 buckets in all',
      50,
      (n) =>
        stats(
          `breakdown(by: [PAGE_URL], first: ${n}) { nodes { series(interval: DAY) { __typename } } }`,
          { days: 2000 },
        ),
    ],
    ['5 dimensions', 5, (n) => stats(table(`by: [${dimensions.slice(0, n)}]`))],
    [
      '200 conditions',
      200,
      (n) => stats('totals { pageviews }', { filter: `{ pageUrl: ${pages(n)} }` }),
    ],
    ['200 entries', 200, (n) => stats(table(`by: [DEVICE], having: [${having(n)}]`))],
    [
      '40 reports',
      40,
      (n) => stats(times(n, (i) => `t${i}: ${table(`by: [DEVICE], first: ${i}`)}`)),
    ],
  ])('%s: %d passes, and one more does not', async (words, most, query) => {
    expect((await run(query(most))).errors).toBeUndefined();
    expect(await errorsOf(query(most + 1))).toEqual([refusal(words)]);
  });

  test('10,000 rows arrive, and the rest is on the next page', async () => {
    const page = async (args) => {
      const fields = 'nodes { keys metrics { visitors pageviews } } pageInfo { endCursor }';
      return (
        await server.stats(
          'example.com',
          '2020-01-01',
          `breakdown(by: [PAGE_URL], ${args}) { ${fields} }`,
        )
      ).breakdown;
    };
    const first = await page('first: 10000');
    const rest = await page(`after: "${first.pageInfo.endCursor}"`);
    expect([first.nodes.length, rest.nodes.length]).toEqual([10_000, 1]);
    expect(new Set([...first.nodes, ...rest.nodes].map(({ keys }) => keys[0])).size).toBe(10_001);
  });
});

test('docs/limits.md gives every limit with its value', () => {
  const units = {
    KiB: 2 ** 10,
    MiB: 2 ** 20,
    s: 1000,
    min: 60_000,
    h: 3_600_000,
    days: 86_400_000,
  };
  const page = readFileSync(new URL('../../docs/limits.md', import.meta.url), 'utf8');
  const stated = [...page.matchAll(/^\| `(\w+)` +\| ([\d,]+) (\w*)/gm)].map(
    ([, name, number, unit]) => [name, Number(number.replaceAll(',', '')) * (units[unit] ?? 1)],
  );
  expect(Object.fromEntries(stated)).toEqual(limits);
});
