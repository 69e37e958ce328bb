// Each caller goes everywhere that it may, and tries every closed field on the way.
import { getNamedType, getNullableType, isCompositeType, isEnumType } from 'graphql';
import { isInputObjectType, isListType, isObjectType, isRequiredArgument } from 'graphql';
import { buildClientSchema, getIntrospectionQuery } from 'graphql';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { everyone, type AccessTable } from '../support/access-table.ts';
import { bearer, codesOf } from '../support/graphql-client.ts';
import { cheapHashOf } from '../support/passwords.ts';
import { startServer } from '../support/server.ts';
import { shareLinksOf } from '../support/share-links.ts';

const tables = Object.values<AccessTable>(
  import.meta.glob('../access-table/*.ts', { eager: true, import: 'default' }),
);
const listed = new Map(
  tables
    .flatMap(({ rows }) => rows)
    .flatMap(([callers, type, fields]) =>
      fields.split(/\s+/).map((it) => [`${type}.${it}`, callers]),
    ),
);
/** Several features may each have arguments for one field. */
async function argsFor(at, caller) {
  const merged = {};
  for (const { args } of tables) Object.assign(merged, await args?.[at]?.({ ...fixture, caller }));
  return merged;
}
/** These belong to whoever could fetch the list or run the mutation, and need no row. */
const plumbing = /(Connection\.(edges|nodes|pageInfo)|Edge\.(cursor|node)|Payload\.userErrors)$/;
const mayUse = (caller, at) => listed.get(at)?.includes(caller) ?? plumbing.test(at);

const day = '2025-03-10';
const domain = 'example.com';
const byName = { site: domain, domain };
const byType = {
  Date: day,
  DateTime: `${day}T12:00:00Z`,
  Int: 1,
  Float: 1,
  Boolean: false,
  ID: '0',
  Metric: 'PAGEVIEWS',
  Dimension: 'PAGE_URL',
};

let server;
let schema;
let fixture;
let headersOf;

beforeAll(async () => {
  server = await startServer({ clock: { now: () => Date.parse(`${day}T18:00:00Z`) } });
  const { access, database } = server.app;
  const site = await server.addSite({ domain });
  await server.record(domain, [{ at: byType.DateTime }]);

  const account = { email: 'owner@example.com', password: 'a long password' };
  const owner = await access.setup.createOwner(await access.setup.issueToken(), account);
  const member = await database.user.create({
    data: {
      email: 'member@example.com',
      passwordHash: cheapHashOf(account.password),
      createdAt: new Date(),
      memberships: { create: { siteId: site.id, role: 'VIEWER' } },
    },
  });
  async function key(role, grants = {}, of = site) {
    const token = await server.addKey(of, role, grants);
    return () => bearer(token);
  }
  async function link(terms) {
    const { token } = await shareLinksOf(server, domain).add(terms);
    return () => bearer(token);
  }
  const tabs = ['DASHBOARD', 'STATISTICS', 'SOURCES'];
  // A new sign-in each time, because the walk signs out too.
  const cookie = (user) => async () => ({
    cookie: `footfall_sign_in=${(await access.signIns.start(user.id)).token}`,
  });
  headersOf = {
    anonymous: () => ({}),
    outsider: await key('ADMIN', {}, await server.addSite()),
    ingest: await key('INGEST'),
    link: await link({ tabs }),
    lockedLink: await link({ tabs: [...tabs, 'SALES'], filter: { pageUrl: ['/'] } }),
    viewer: await key('VIEWER'),
    salesViewer: await key('VIEWER', { salesGrant: true }),
    marketplaceViewer: await key('VIEWER', { marketplaceGrant: true }),
    member: cookie(member),
    analyst: await key('ANALYST'),
    admin: await key('ADMIN'),
    owner: cookie(owner),
  };

  fixture = { server, site, day, member };
  for (const table of tables) await table.prepare?.(fixture);
  schema = buildClientSchema(await server.graphql(getIntrospectionQuery()));
});
afterAll(() => server.close());

const required = (inputs) =>
  Object.fromEntries(inputs.filter(isRequiredArgument).map((it) => [it.name, sampleOf(it)]));

function sampleOf({ name, type: wrapped }) {
  const type = getNullableType(wrapped);
  if (isListType(type)) return [sampleOf({ name, type: type.ofType })];
  if (isInputObjectType(type)) return required(Object.values(type.getFields()));
  return byType[type.name] ?? (isEnumType(type) ? type.getValues()[0].name : (byName[name] ?? 'x'));
}

const stepsOf = (type) =>
  Object.values(type.getFields()).map((field) => ({ field, at: `${type.name}.${field.name}` }));

/** Server-sent events carry all three kinds of operation. A subscription must yield at once. */
async function firstResult(caller, body) {
  const response = await fetch(`${server.url}/graphql`, {
    method: 'POST',
    headers: {
      'content-type': 'application/json',
      accept: 'text/event-stream',
      ...(await headersOf[caller]()),
    },
    body: JSON.stringify(body),
    signal: AbortSignal.timeout(30_000),
  });
  let text = '';
  for await (const chunk of response.body.pipeThrough(new TextDecoderStream())) {
    const data = /^data: (.+)\n/m.exec((text += chunk));
    if (data) return JSON.parse(data[1]);
  }
  throw new Error(`No result in ${text}`);
}

/** Selects `leaves` at the end of `path`. */
async function ask(caller, operation, path, leaves) {
  const definitions = [];
  const variables = {};
  async function select({ field, at }, inner?) {
    const values = { ...required(field.args), ...(await argsFor(at, caller)) };
    const args = Object.entries(values).map(([name, value]) => {
      const variable = `v${definitions.length}`;
      definitions.push(`$${variable}: ${field.args.find((arg) => arg.name === name).type}`);
      variables[variable] = value;
      return `${name}: $${variable}`;
    });
    const type = getNamedType(field.type);
    const below = inner ?? (type.name === 'Site' ? 'domain' : '__typename');
    return field.name + bracketed(args) + (isCompositeType(type) ? ` { ${below} }` : '');
  }

  let selection = '';
  for (const leaf of leaves) selection += ` ${await select(leaf)}`;
  for (const step of path.toReversed()) selection = await select(step, selection);
  const query = `${operation} ${bracketed(definitions)} { ${selection} }`;
  return firstResult(caller, { query, variables });
}

const bracketed = (items) => (items.length > 0 ? `(${items.join(', ')})` : '');

/** Whether the answer has an object there. The outsider's own site does not count. */
const holdsObject = (data, path) =>
  path
    .reduce((values, { field }) => values.flatMap((value) => value?.[field.name] ?? []), [data])
    .some((value) => value.__typename || value.domain === domain);

/** Returns the types that the caller got hold of, and where the server and the table differ. */
async function walk(caller) {
  const seen = new Set();
  const faults = [];
  const refusal = caller === 'anonymous' ? 'UNAUTHENTICATED' : 'FORBIDDEN';
  for (const operation of ['query', 'subscription', 'mutation']) {
    const root = schema.getRootType(operation);
    const queue = root ? [{ type: root, path: [] }] : [];
    for (const { type, path } of queue) {
      seen.add(type.name);
      const open = stepsOf(type).filter(({ at }) => mayUse(caller, at));
      for (const step of stepsOf(type).filter(({ at }) => !mayUse(caller, at))) {
        const codes = [...new Set(codesOf(await ask(caller, operation, path, [step])))].join();
        if (codes !== refusal) faults.push(`${step.at} should be ${refusal}, and gave [${codes}]`);
      }
      const batches = type === root ? open.map((step) => [step]) : [open];
      for (const batch of batches.filter(({ length }) => length > 0)) {
        const { data, errors = [] } = await ask(caller, operation, path, batch);
        faults.push(...errors.map((it) => `${type.name} at ${it.path?.join('.')}: ${it.message}`));
        for (const step of batch) {
          const named = getNamedType(step.field.type);
          if (!isCompositeType(named) || !holdsObject(data, [...path, step])) continue;
          if (!isObjectType(named)) throw new Error(`The walk cannot enter ${named.name} yet.`);
          if (!seen.has(named.name)) queue.push({ type: named, path: [...path, step] });
          seen.add(named.name);
        }
      }
    }
  }
  return { seen, faults };
}

const objectTypes = () =>
  Object.values(schema.getTypeMap()).filter((it) => isObjectType(it) && !it.name.startsWith('__'));

test('test/access-table/ lists every field, and no others', () => {
  const served = objectTypes()
    .flatMap(stepsOf)
    .map(({ at }) => at);
  expect(served.filter((at) => !listed.has(at) && !plumbing.test(at))).toEqual([]);
  expect([...listed.keys()].filter((at) => !served.includes(at))).toEqual([]);
});

test('every caller may use what the table says, and nothing else', async () => {
  const reached = new Set(tables.flatMap(({ absent = [] }) => absent));
  for (const caller of everyone) {
    const { seen, faults } = await walk(caller);
    expect.soft(faults, caller).toEqual([]);
    for (const name of seen) reached.add(name);
  }
  const missed = objectTypes().filter(({ name }) => !reached.has(name));
  expect(
    missed.map(({ name }) => name),
    'types that need a fixture',
  ).toEqual([]);
});
