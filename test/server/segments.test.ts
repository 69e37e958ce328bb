import { afterAll, beforeAll, expect, test } from 'vitest';
import { codesOf, post } from '../support/graphql-client.ts';
import { startServer } from '../support/server.ts';

const RESULT = '{ segment { id name isShared filter } userErrors { code field } }';
const CREATE = `mutation ($site: String!, $segment: SegmentInput!) {
  saved: segmentCreate(site: $site, segment: $segment) ${RESULT} }`;
const UPDATE = `mutation ($site: String!, $id: ID!, $segment: SegmentInput!) {
  saved: segmentUpdate(site: $site, id: $id, segment: $segment) ${RESULT} }`;
const DELETE = `mutation ($site: String!, $id: ID!) {
  saved: segmentDelete(site: $site, id: $id) ${RESULT} }`;
const LIST = 'query ($site: String!) { site(domain: $site) { segments { name } } }';

let server;
let cookie;
beforeAll(async () => {
  server = await startServer();
  const { headers } = await post(
    server.url,
    `mutation ($token: String!) {
      ownerCreate(token: $token, account: { email: "a@example.com", password: "long enough here" }) {
        userErrors { code }
      }
    }`,
    { token: await server.app.access.setup.issueToken() },
  );
  cookie = { cookie: headers['set-cookie'][0].split(';')[0] };
});
afterAll(() => server.close());

const save = async (query, variables) =>
  (await post(server.url, query, variables, cookie)).data.saved;
const namesFor = async (site, token) =>
  (await server.graphql(LIST, { site }, token)).site.segments.map(({ name }) => name);

test('a segment keeps its filter, and can be replaced and deleted', async () => {
  const { domain: site } = await server.addSite();
  const filter = { or: [{ device: ['mobile'] }, { not: { pageUrl: ['/a*'] } }] };
  const { segment } = await save(CREATE, { site, segment: { name: ' Phones ', filter } });
  expect(segment).toMatchObject({ name: 'Phones', isShared: false, filter });

  const { id } = segment;
  const changed = { name: 'Phones', filter: { device: ['tablet'] }, isShared: true };
  expect((await save(UPDATE, { site, id, segment: changed })).segment).toEqual({ id, ...changed });
  await save(DELETE, { site, id });
  expect((await save(DELETE, { site, id })).userErrors).toEqual([
    { code: 'BAD_USER_INPUT', field: ['id'] },
  ]);
});

test('others see only the shared segments that they may apply, and cannot change them', async () => {
  const added = await server.addSite();
  const site = added.domain;
  await save(CREATE, { site, segment: { name: 'Mine', filter: {} } });
  await save(CREATE, {
    site,
    segment: { name: 'Dutch', filter: { countryCode: 'NL' }, isShared: true },
  });
  const phones = { name: 'Phones', filter: { device: 'mobile' }, isShared: true };
  const { id } = (await save(CREATE, { site, segment: phones })).segment;

  const analyst = await server.addKey(added, 'ANALYST');
  expect(await namesFor(site, analyst)).toEqual(['Dutch', 'Phones']);
  expect(await namesFor(site, await server.addKey(added, 'VIEWER'))).toEqual(['Phones']);
  expect(codesOf(await server.request(DELETE, { site, id }, analyst))).toEqual(['FORBIDDEN']);
  const elsewhere = (await server.addSite()).domain;
  expect((await save(DELETE, { site: elsewhere, id })).segment).toBeNull();
});

test('a shared segment whose filter is gone is listed only for admins', async () => {
  const site = await server.addSite();
  const filter = { ofRemovedPlugin: ['a'], campaign: ['secret'] };
  await server.app.database.segment.create({ data: { siteId: site.id, name: 'Stale', filter } });
  expect(await namesFor(site.domain, await server.addKey(site, 'VIEWER'))).toEqual([]);
  expect(await namesFor(site.domain, await server.addKey(site, 'ADMIN'))).toEqual(['Stale']);
});

test('bad input names its field, and the 101st segment is refused', async () => {
  const { domain: site } = await server.addSite();
  const faultOf = async (name, filter = {}) =>
    (await save(CREATE, { site, segment: { name, filter } })).userErrors[0];

  expect((await faultOf(' ')).field).toEqual(['segment', 'name']);
  expect((await faultOf('a', { device: 'phone' })).field).toEqual(['segment', 'filter', 'device']);
  expect(await faultOf('a', { pageUrl: '/'.padEnd(16_384, 'a') })).toEqual({
    code: 'LIMIT_EXCEEDED',
    field: ['segment', 'filter'],
  });
  for (let count = 0; count < 100; count++) expect(await faultOf(`${count}`)).toBeUndefined();
  expect((await faultOf('0')).field).toEqual(['segment', 'name']);
  expect((await faultOf('one more')).code).toBe('LIMIT_EXCEEDED');
});
