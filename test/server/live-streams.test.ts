import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { hashPassword } from '../../server/access/passwords.ts';
import { listen } from '../../server/http/server.ts';
import { DAY } from '../../server/shared/clock.ts';
import { bearer, codesOf, post } from '../support/graphql-client.ts';
import { eventually, transports, watch } from '../support/live.ts';
import { startServer } from '../support/server.ts';

let server;
let passwordHash;
let now = Date.parse('2025-03-10T12:00:00Z');
let users = 0;

beforeAll(async () => {
  server = await startServer({ clock: { now: () => now }, limits: { subscriptionsPerCaller: 3 } });
  passwordHash = await hashPassword('a long password');
});
afterAll(() => server.close());

const count = (transport, headers, site) =>
  watch(server.url, transport, headers, site, 'liveVisitors');

async function signIn(userId) {
  return { cookie: `footfall_sign_in=${(await server.app.access.signIns.start(userId)).token}` };
}

async function addAnalyst(site) {
  const user = { email: `user${++users}@example.com`, passwordHash, createdAt: new Date(now) };
  const member = await server.app.database.member.create({
    data: { role: 'ANALYST', site: { connect: { id: site.id } }, user: { create: user } },
  });
  return {
    id: String(member.id),
    userId: member.userId,
    email: user.email,
    headers: await signIn(member.userId),
  };
}

/** What each message of a stream said, once it has ended. */
async function outcome(stream) {
  await stream.ended;
  return stream.results.map(
    ({ data, errors: [error] = [] }) =>
      data?.liveVisitors ?? `${error.extensions.code}: ${error.message}`,
  );
}

const SIGNED_OUT = 'UNAUTHENTICATED: This sign-in has ended.';
const REVOKED = 'UNAUTHENTICATED: This key was revoked.';

describe.each(transports)('over %s', (transport) => {
  test('a revoked key hears of no later hit, and other keys go on', async () => {
    const site = await server.addSite();
    const { keys } = server.app.access;
    const { key, token } = await keys.create(site.id, { name: 'Wall', role: 'VIEWER' });
    const revoked = await count(transport, bearer(token), site);
    const other = await count(transport, bearer(await server.addKey(site, 'VIEWER')), site);
    await keys.revoke(site.id, String(key.id));
    await server.record(site.domain, [{}]);
    expect(await outcome(revoked)).toEqual([0, REVOKED]);
    await eventually(other.latest).toBe(1);
  });

  test.each([
    [
      'signing out',
      SIGNED_OUT,
      ({ headers }) => post(server.url, 'mutation { userSignOut { __typename } }', {}, headers),
    ],
    [
      'a password reset',
      SIGNED_OUT,
      async ({ email }) => {
        const { passwords } = server.app.access;
        await passwords.reset(
          await passwords.issueReset({ kind: 'operator' }, email),
          'another password',
        );
      },
    ],
    [
      'removal',
      'FORBIDDEN: You no longer have access to this site.',
      ({ id }, site) => server.app.access.members.remove(site.id, id),
    ],
    [
      'demotion',
      'FORBIDDEN: Your rights on this site were reduced. Subscribe again.',
      ({ id }, site) => server.app.access.members.update(site.id, id, { role: 'VIEWER' }),
    ],
  ])("%s ends a member's stream at once", async (_name, error, change) => {
    const site = await server.addSite();
    const member = await addAnalyst(site);
    const stream = await count(transport, member.headers, site);
    await change(member, site);
    await server.record(site.domain, [{}]);
    expect(await outcome(stream)).toEqual([0, error]);
  });

  test('a client that stops reading skips to the latest state', async () => {
    const site = await server.addSite();
    const headers = bearer(await server.addKey(site, 'VIEWER'));
    const path = `/${'x'.repeat(2000)}`;
    await server.record(site.domain, Array(100).fill({ path }));
    // About 2 MB a message, so that a few fill every buffer on the way.
    const wide = Array.from({ length: 10 }, (_, index) => `url${index}: pageUrl`).join(' ');
    const slow = await watch(
      server.url,
      transport,
      headers,
      site,
      'liveTraffic',
      `{ pageId ${wide} }`,
    );
    const quick = await watch(server.url, transport, headers, site, 'liveTraffic', '{ pageId }');

    slow.pause();
    for (let change = 1; change <= 16; change++) {
      now += 1;
      await server.record(site.domain, [{ path, pageId: String(change) }]);
      await eventually(() => quick.latest()[0].pageId).toBe(String(change));
    }
    slow.resume();
    await eventually(() => slow.latest()[0].pageId).toBe('16');
    expect(quick.results).toHaveLength(17);
    expect(slow.results.length).toBeLessThan(10);
  });
});

test('streams end when a sign-in expires, or another process revokes a key', async () => {
  const site = await server.addSite();
  const byKey = await count('sse', bearer(await server.addKey(site, 'VIEWER')), site);
  const bySignIn = await count('socket', (await addAnalyst(site)).headers, site);
  const data = { revokedAt: new Date(now) };
  await server.app.database.key.updateMany({ where: { siteId: site.id }, data });
  now += 30 * DAY;
  expect(await outcome(byKey)).toEqual([0, REVOKED]);
  expect(await outcome(bySignIn)).toEqual([0, SIGNED_OUT]);
});

test("a person's limit holds across transports and sign-ins, and a dropped stream frees a place", async () => {
  const site = await server.addSite();
  const { userId, headers } = await addAnalyst(site);
  const open = [await count('socket', headers, site), await count('sse', headers, site)];
  await count('sse', await signIn(userId), site);
  const codes = async (transport) => codesOf((await count(transport, headers, site)).results[0]);

  for (const stream of open) {
    for (const transport of transports) expect(await codes(transport)).toEqual(['LIMIT_EXCEEDED']);
    stream.stop();
    await eventually(() => codes('socket')).toEqual([]);
  }
  expect((await count('sse', (await addAnalyst(site)).headers, site)).latest()).toBe(0);
});

test('shutting down closes sockets as "going away", and ends event streams with the reason', async () => {
  const site = await server.addSite();
  const headers = bearer(await server.addKey(site, 'VIEWER'));
  const http = await listen(server.app, 0, '127.0.0.1');
  const socket = await watch(http.url, 'socket', headers, site, 'liveVisitors');
  const events = await watch(http.url, 'sse', headers, site, 'liveVisitors');
  await http.close();
  expect(await socket.ended).toBe(1001);
  expect(await outcome(events)).toEqual([
    0,
    'UNAVAILABLE: Footfall is shutting down. Subscribe again.',
  ]);
});
