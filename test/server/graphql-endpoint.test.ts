import { buildClientSchema, getIntrospectionQuery, isSpecifiedScalarType } from 'graphql';
import { serverAudits } from 'graphql-http';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { unguardedFields } from '../../server/graphql/deny-by-default.ts';
import { examples } from '../../server/graphql/examples.ts';
import { createSchema } from '../../server/graphql/schema.ts';
import { startServer } from '../support/server.ts';
import { bearer, connect, post, send } from '../support/graphql-client.ts';

const now = Date.UTC(2025, 2, 15, 12);
let server, socket, operator, schema;

beforeAll(async () => {
  server = await startServer({ clock: { now: () => now } });
  await server.app.sites.create({ domain: 'example.com' });
  await server.record('example.com', [{ path: '/pricing' }]);
  schema = createSchema(server.app);
  operator = bearer(server.app.access.operatorToken);
  socket = connect(server.url, operator);
});
afterAll(async () => {
  await socket.close();
  await server.close();
});

const run = (query, variables?) => post(server.url, query, variables, operator);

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
    expect(unguardedFields(schema)).toEqual([]);
  });

  test('anyone can introspect it, and everything in it has a description', async () => {
    const { data } = await post(server.url, getIntrospectionQuery());
    const bare = Object.values(buildClientSchema(data).getTypeMap())
      .filter((type) => !type.name.startsWith('__') && !isSpecifiedScalarType(type))
      .flatMap((type) => [
        [type.name, type],
        ...(type.getValues?.() ?? []).map((value) => [`${type.name}.${value.name}`, value]),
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

test('CORS lets any origin send a key, and never a cookie', async () => {
  const origin = 'https://app.example.org';
  const preflight = await send(`${server.url}/graphql`, 'OPTIONS', {
    origin,
    'access-control-request-method': 'POST',
    'access-control-request-headers': 'authorization, content-type',
  });
  const answer = await post(
    server.url,
    '{ site(domain: "example.com") { domain } }',
    {},
    { origin, ...operator },
  );
  expect(preflight.headers['access-control-allow-headers']).toBe('Authorization, Content-Type');
  expect(answer.data.site).toEqual({ domain: 'example.com' });
  for (const { headers } of [preflight, answer]) {
    expect(headers['access-control-allow-origin']).toBe(origin);
    expect(headers['access-control-allow-credentials']).toBeUndefined();
  }
});
