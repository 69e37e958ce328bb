import { buildClientSchema, getIntrospectionQuery, isSpecifiedScalarType } from 'graphql';
import { serverAudits } from 'graphql-http';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { unguardedFields } from '../../server/graphql/deny-by-default.ts';
import { examples } from '../../server/graphql/examples.ts';
import { createSchema } from '../../server/graphql/schema.ts';
import { startServer } from '../support/server.ts';
import { bearer, codesOf, connect, post, send } from './graphql-client.ts';

const now = Date.UTC(2025, 2, 15, 12);
let server, socket, operator;

beforeAll(async () => {
  server = await startServer({ clock: { now: () => now } });
  await server.app.sites.create({ domain: 'example.com' });
  operator = bearer(server.app.access.operatorToken);
  socket = connect(server.url, operator);
});
afterAll(async () => {
  await socket.close();
  await server.close();
});

const run = (query, variables?) => post(server.url, query, variables, operator);
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join(' ');

/** The errors of an operation, which must be the same over HTTP and over the socket. */
async function errorsOf(query, variables?) {
  const { errors = [] } = await run(query, variables);
  expect((await socket.run(query, variables)).errors ?? []).toEqual(errors);
  return errors.map(({ extensions, message }) => `${extensions.code}: ${message}`);
}

describe('the graphql-http audit', () => {
  const audits = serverAudits({ url: () => `${server.url}/graphql` });
  test.each(audits.filter(({ name }) => /^(MUST|SHOULD)/.test(name)))('$name', async ({ fn }) => {
    const { status, reason } = await fn();
    expect({ status, reason }).toEqual({ status: 'ok' });
  });
});

describe('the schema', () => {
  test('every field says who may use it', () => {
    expect(unguardedFields(createSchema(server.app))).toEqual([]);
  });

  test('anyone can introspect it, and everything in it has a description', async () => {
    const { data } = await post(server.url, getIntrospectionQuery());
    const bare = Object.values(buildClientSchema(data).getTypeMap())
      .filter((type) => !type.name.startsWith('__') && !isSpecifiedScalarType(type))
      .flatMap((type) => [
        [type.name, type],
        ...Object.values(type.getFields?.() ?? {}).flatMap((field) => [
          [`${type.name}.${field.name}`, field],
          ...(field.args ?? []).map((arg) => [`${type.name}.${field.name}(${arg.name})`, arg]),
        ]),
      ])
      .filter(([, element]) => !element.description);
    expect(bare.map(([name]) => name)).toEqual([]);
  });

  test.each(examples(now))("GraphiQL's example %# runs", async ({ query, variables }) => {
    const { data, errors } = await run(query, variables);
    expect(errors).toBeUndefined();
    if (data.hitsRecord) expect(data.hitsRecord.userErrors).toEqual([]);
    else expect(data.sites.nodes).toHaveLength(1);
  });
});

test.each([
  ['{ viewer', {}, /Syntax Error/],
  ['{ "viewer', {}, /Unterminated string/],
  ['{ nothing }', {}, /Cannot query field "nothing"/],
  ['{ ...A } fragment A on Query { ...A }', {}, /within itself/],
  ['query ($d: String!) { site(domain: $d) { id } }', { d: 1 }, /"\$d" got invalid value/],
  ['query ($d: String!) { site(domain: $d) { id } }', {}, /was not provided/],
  ['query ($d: String = "a") { site(domain: $d) { id } }', { d: null }, /must not be null/],
  ['subscription { nothing }', {}, /./],
])('%s with %j is bad input', async (query, variables, message) => {
  const [error, ...others] = await errorsOf(query, variables);
  expect(error).toMatch(/^BAD_USER_INPUT/);
  expect(error).toMatch(message);
  expect(others).toEqual([]);
});

describe('limits', () => {
  const nested = (depth) => (depth === 0 ? 1 : [nested(depth - 1)]);
  const stats = (fields) =>
    `{ site(domain: "example.com") { stats(range: { from: "2025-03-01", to: "2025-03-02" }) { ${fields} } } }`;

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
    const refusal = expect.stringMatching(new RegExp(`^LIMIT_EXCEEDED: .*${word}`));
    expect(await errorsOf(...operation(most))).not.toContainEqual(refusal);
    expect(await errorsOf(...operation(most + 1))).toEqual([refusal]);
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
    expect(await errorsOf(everySite)).toEqual([expect.stringMatching(/^LIMIT_EXCEEDED.*costs/)]);
  });

  test('a page of sites past 100 is refused, not cut', async () => {
    expect(codesOf(await run('{ sites(first: 101) { nodes { id } } }'))).toEqual([
      'LIMIT_EXCEEDED',
    ]);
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

test('CORS lets any origin send a key, and never a cookie', async () => {
  const origin = 'https://app.example.org';
  const preflight = await send(`${server.url}/graphql`, 'OPTIONS', {
    origin,
    'access-control-request-method': 'POST',
    'access-control-request-headers': 'authorization, content-type',
  });
  const answer = await post(
    server.url,
    '{ sites { nodes { domain } } }',
    {},
    { origin, ...operator },
  );
  expect(preflight.headers['access-control-allow-headers']).toBe('Authorization, Content-Type');
  expect(answer.data.sites.nodes).toEqual([{ domain: 'example.com' }]);
  for (const { headers } of [preflight, answer]) {
    expect(headers['access-control-allow-origin']).toBe('*');
    expect(headers['access-control-allow-credentials']).toBeUndefined();
  }
});
