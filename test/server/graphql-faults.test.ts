// The real pipeline around a schema that misbehaves on purpose, which the product's does not.
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pino } from 'pino';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { createAccess } from '../../server/access/access.ts';
import { createBuilder } from '../../server/api/create-builder.ts';
import { denyByDefault, unguardedFields } from '../../server/graphql/deny-by-default.ts';
import { createErrorPresenter } from '../../server/graphql/errors.ts';
import { createWebSocketEndpoint } from '../../server/graphql/websocket.ts';
import { createYogaServer } from '../../server/graphql/yoga.ts';
import { singleNode } from '../../server/record/cluster.ts';
import { openRecord } from '../../server/record/record.ts';
import { limits } from '../../server/shared/limits.ts';
import { bearer, codesOf, connect, post } from '../support/graphql-client.ts';

const logged = [];
const contexts = new Set();
let directory, database, schema, http, sockets, url, operator, socket;

function faultySchema() {
  const builder = createBuilder(database);
  const authScopes = { anyone: true };
  const fail = () => {
    throw new Error('disk detail');
  };
  async function* twoThenFail() {
    yield* [1, 2];
    fail();
  }
  builder.queryFields((t) => ({
    forgotten: t.int({ resolve: () => 1 }),
    broken: t.int({ authScopes, resolve: fail }),
    notAnInt: t.int({ authScopes, resolve: () => 'disk detail' }),
    badCall: t.int({
      authScopes,
      args: { text: t.arg.string() },
      resolve: (_root, { text }) => database.user.count({ where: { id: text } }),
    }),
    contexts: t.int({ authScopes, resolve: (_root, _args, context) => contexts.add(context).size }),
  }));
  builder.mutationField('forgotten', (t) => t.int({ resolve: () => 1 }));
  builder.subscriptionType({
    fields: (t) => ({
      forgotten: t.int({ subscribe: twoThenFail, resolve: (count) => count }),
      count: t.int({ authScopes, subscribe: twoThenFail, resolve: (count) => count }),
    }),
  });
  return denyByDefault(builder.toSchema());
}

beforeAll(async () => {
  directory = await mkdtemp(join(tmpdir(), 'footfall-faults-'));
  database = await openRecord(join(directory, 'record.db'));
  schema = faultySchema();
  const access = createAccess({ database, cluster: singleNode(), clock: Date });
  const present = createErrorPresenter(pino({}, { write: (line) => logged.push(line) }));
  const app = { access, limits, config: {}, clientIp: () => '192.0.2.7' };
  const yoga = createYogaServer(app, schema, present);
  sockets = createWebSocketEndpoint(yoga, limits, present);
  http = createServer((request, response) => {
    const transport = { request, response, authorization: request.headers.authorization };
    yoga.handle(request, response, { transport });
  }).on('upgrade', sockets.upgrade);
  await once(http.listen(0, '127.0.0.1'), 'listening');
  url = `http://127.0.0.1:${http.address().port}`;
  operator = bearer(access.operatorToken);
  socket = connect(url, operator);
});
beforeEach(() => {
  logged.length = 0;
});
afterAll(async () => {
  await sockets.close();
  http.close();
  await database.$disconnect();
  await rm(directory, { recursive: true });
});

test('a field without a rule is listed, and denied even to the operator', async () => {
  expect(unguardedFields(schema).sort()).toEqual([
    'Mutation.forgotten',
    'Query.forgotten',
    'Subscription.forgotten',
  ]);
  for (const kind of ['query', 'mutation', 'subscription']) {
    expect(codesOf(await socket.run(`${kind} { forgotten }`))).toEqual(['FORBIDDEN']);
  }
  expect(codesOf(await post(url, '{ forgotten }'))).toEqual(['UNAUTHENTICATED']);
  expect(logged).toEqual([]);
});

test.each(['broken', 'notAnInt'])('the fault in %s is masked, and logged once', async (field) => {
  for (const result of [await post(url, `{ ${field} }`), await socket.run(`{ ${field} }`)]) {
    expect(result.errors).toMatchObject([
      { path: [field], extensions: { code: 'INTERNAL_SERVER_ERROR' } },
    ]);
    expect(JSON.stringify(result)).not.toContain('disk detail');
  }
  expect(logged).toEqual(Array(2).fill(expect.stringContaining('disk detail')));
});

test('the log holds no address, agent, token or variable', async () => {
  const headers = { ...operator, 'user-agent': 'PrivateAgent' };
  const query = 'query ($text: String) { badCall(text: $text) }';
  await post(url, query, { text: 'private value' }, headers);
  expect(logged).toEqual([expect.stringContaining('PrismaClientValidationError')]);
  expect(logged[0]).not.toMatch(/192\.0\.2\.7|127\.0\.0\.1|PrivateAgent|ffc_|private value/);
});

test('a stream that fails is masked over a socket and over server-sent events', async () => {
  const results = await socket.stream('subscription { count }');
  expect(results.map((result) => result.data?.count ?? codesOf(result))).toEqual([
    1,
    2,
    ['INTERNAL_SERVER_ERROR'],
  ]);
  const { text } = await post(url, 'subscription { count }', {}, { accept: 'text/event-stream' });
  expect(text).toMatch(/"count":1.*"count":2.*INTERNAL_SERVER_ERROR/s);
  expect(text + JSON.stringify(results)).not.toContain('disk detail');
  expect(logged).toEqual(Array(2).fill(expect.stringContaining('disk detail')));
});

test('each operation has one context of its own', async () => {
  const query = '{ contexts again: contexts }';
  const overHttp = () => post(url, query);
  const overSocket = () => socket.run(query);
  for (const [index, run] of [overHttp, overHttp, overSocket, overSocket].entries()) {
    expect((await run()).data).toEqual({ contexts: index + 1, again: index + 1 });
  }
});
