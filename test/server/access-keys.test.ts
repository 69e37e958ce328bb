import { afterAll, beforeAll, expect, test } from 'vitest';
import { startServer } from '../support/server.ts';
import { bearer, codesOf, connect, post } from '../support/graphql-client.ts';

const CREATE = `mutation ($site: String!, $key: KeyInput!) {
  keyCreate(site: $site, key: $key) {
    token key { id name role prefix salesGrant marketplaceGrant revokedAt } userErrors { code field }
  }
}`;
const REVOKE = `mutation ($site: String!, $id: ID!) {
  keyRevoke(site: $site, id: $id) { key { revokedAt } userErrors { code field } }
}`;
const ROLE = 'query ($site: String!) { site(domain: $site) { role } }';
const KEYS = `query ($site: String!, $first: Int, $last: Int, $after: String) {
  site(domain: $site) {
    keys(first: $first, last: $last, after: $after) { nodes { name } pageInfo { hasNextPage endCursor } }
  }
}`;

const site = 'example.com';
let now = Date.UTC(2025, 2, 1);
let server;

beforeAll(async () => {
  server = await startServer({ clock: { now: () => now } });
  for (const domain of [site, 'example.org', 'example.net'])
    await server.app.sites.create({ domain });
});
afterAll(() => server.close());

const as = (token, query, variables) => post(server.url, query, variables, bearer(token));
const asOperator = (query, variables) => as(server.app.access.operatorToken, query, variables);
const create = async (key, domain = site) =>
  (await asOperator(CREATE, { site: domain, key: { name: 'Test', ...key } })).data.keyCreate;

test('a key carries its role and grants, and only its hash is stored', async () => {
  const { key, token } = await create({ name: ' <b>Shop</b> ', role: 'VIEWER', salesGrant: true });
  expect(key).toMatchObject({
    name: '<b>Shop</b>',
    role: 'VIEWER',
    prefix: token.slice(0, 10),
    salesGrant: true,
    marketplaceGrant: false,
    revokedAt: null,
  });
  expect((await as(token, ROLE, { site })).data.site.role).toBe('VIEWER');
  expect(JSON.stringify(await server.app.database.key.findMany())).not.toContain(token.slice(10));
});

test.each([
  ['ADMIN', [], []],
  ['ANALYST', [], ['FORBIDDEN']],
  ['VIEWER', [], ['FORBIDDEN']],
  ['INGEST', ['FORBIDDEN'], ['FORBIDDEN']],
])('%s: reading the site gives %j, managing keys %j', async (role, reading, managing) => {
  const { token } = await create({ role });
  const { key } = await create({ role: 'VIEWER' });
  const admin = { name: 'Mine', role: 'ADMIN' };
  expect(codesOf(await as(token, ROLE, { site }))).toEqual(reading);
  expect(codesOf(await as(token, KEYS, { site }))).toEqual(managing);
  expect(codesOf(await as(token, CREATE, { site, key: admin }))).toEqual(managing);
  expect(codesOf(await as(token, REVOKE, { site, id: key.id }))).toEqual(managing);
});

test("an admin key has no hold on another site or that site's keys", async () => {
  const { token } = await create({ role: 'ADMIN' });
  const other = await create({ role: 'ADMIN' }, 'example.org');
  for (const domain of ['example.org', 'missing.example']) {
    expect(codesOf(await as(token, ROLE, { site: domain }))).toEqual(['FORBIDDEN']);
    expect(codesOf(await as(token, REVOKE, { site: domain, id: 1 }))).toEqual(['FORBIDDEN']);
  }
  for (const id of [other.key.id, 'abc', '1e0', '9'.repeat(30)]) {
    expect((await as(token, REVOKE, { site, id })).data.keyRevoke).toEqual({
      key: null,
      userErrors: [{ code: 'BAD_USER_INPUT', field: ['id'] }],
    });
  }
  expect((await as(other.token, ROLE, { site: 'example.org' })).data.site.role).toBe('ADMIN');
});

test('a revoked key stops at once, also on an open socket', async () => {
  const { key, token } = await create({ role: 'ANALYST' });
  const socket = connect(server.url, bearer(token));
  expect((await socket.run(ROLE, { site })).data.site.role).toBe('ANALYST');

  const revoke = async () => (await asOperator(REVOKE, { site, id: key.id })).data.keyRevoke.key;
  expect(await revoke()).toEqual({ revokedAt: '2025-03-01T00:00:00.000Z' });
  now += 1000;
  expect(await revoke()).toEqual({ revokedAt: '2025-03-01T00:00:00.000Z' });

  expect(codesOf(await as(token, ROLE, { site }))).toEqual(['UNAUTHENTICATED']);
  expect(codesOf(await socket.run(ROLE, { site }))).toEqual(['UNAUTHENTICATED']);
  await socket.close();
});

test.each([{}, bearer(''), bearer('ffk_wrong')])('%j is unauthenticated', async (headers) => {
  expect(codesOf(await post(server.url, ROLE, { site }, headers))).toEqual(['UNAUTHENTICATED']);
});

test.each([
  [{ name: ' ' }, 'BAD_USER_INPUT', 'name'],
  [{ name: 'x'.repeat(256) }, 'LIMIT_EXCEEDED', 'name'],
  [{ salesGrant: true }, 'BAD_USER_INPUT', 'salesGrant'],
])('bad key input %# names its field', async (input, code, field) => {
  expect(await create({ role: 'INGEST', ...input })).toEqual({
    key: null,
    token: null,
    userErrors: [{ code, field: ['key', field] }],
  });
});

test('keys come in pages', async () => {
  for (const name of ['a', 'b', 'c']) await create({ name, role: 'VIEWER' }, 'example.net');
  const page = async (args) =>
    (await asOperator(KEYS, { site: 'example.net', ...args })).data.site.keys;

  const first = await page({ first: 2 });
  expect(first).toMatchObject({
    nodes: [{ name: 'a' }, { name: 'b' }],
    pageInfo: { hasNextPage: true },
  });
  expect(await page({ first: 100, after: first.pageInfo.endCursor })).toMatchObject({
    nodes: [{ name: 'c' }],
    pageInfo: { hasNextPage: false },
  });
});

test.each([
  [{ first: 101 }, 'LIMIT_EXCEEDED'],
  [{ last: 101 }, 'LIMIT_EXCEEDED'],
  [{ first: -1 }, 'BAD_USER_INPUT'],
  [{ after: 'nonsense' }, 'BAD_USER_INPUT'],
  [{ after: btoa('GPC:S:text') }, 'BAD_USER_INPUT'],
  [{ last: 1, after: btoa('GPC:N:1') }, 'BAD_USER_INPUT'],
])('the page %j is refused with %s', async (args, code) => {
  expect(codesOf(await asOperator(KEYS, { site, ...args }))).toEqual([code]);
});
