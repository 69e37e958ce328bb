import { afterAll, beforeEach, describe, expect, test } from 'vitest';
import { bearer, codesOf, connect } from '../support/graphql-client.ts';
import { eventually, transports, watch } from '../support/live.ts';
import { startServer } from '../support/server.ts';
import { readerOf, shareLinksOf } from '../support/share-links.ts';
import { cheapHashOf } from '../support/passwords.ts';

const DAY = 86_400_000;
const NOW = Date.parse('2025-03-20T12:00:00Z');
const range = { from: '2025-03-10', to: '2025-03-11' };

let now = NOW;
const server = await startServer({ clock: { now: () => now } });
afterAll(() => server.close());
beforeEach(() => void (now = NOW));

const { domain } = await server.addSite();
const links = shareLinksOf(server, domain);
const { onSite, outcome } = readerOf(server, domain);

async function open(token, password?) {
  const query = `mutation ($token: String!, $password: String) {
    result: shareLinkOpen(token: $token, password: $password) { token userErrors { code field message } }
  }`;
  return (await server.graphql(query, { token, password }, 'no token')).result;
}

describe('making a link', () => {
  test('lasts 7 days, and locks the range and the filter that it names', async () => {
    expect(await links.add()).toMatchObject({
      expiresAt: '2025-03-27T12:00:00.000Z',
      canChangeDate: true,
      canFilter: true,
      hasPassword: false,
    });
    const link = await links.add({ range, filter: { pageUrl: ['/blog*'], referrer: [] } });
    const { share } = await server.graphql(
      '{ share { site { domain } tabs range { from to } canChangeDate filter canFilter showsToday } }',
      {},
      link.token,
    );
    expect(share).toEqual({
      site: { domain },
      tabs: ['DASHBOARD'],
      range,
      canChangeDate: false,
      filter: { pageUrl: ['/blog*'] },
      canFilter: false,
      showsToday: false,
    });
  });

  test.each([
    [{ tabs: [] }, 'link.tabs'],
    [{ name: ' ' }, 'link.name'],
    [{ password: 'short' }, 'link.password'],
    [{ range: { from: range.to, to: range.from } }, 'link.range.to'],
    [{ filter: { device: ['toaster'] } }, 'link.filter.device'],
    [{ filter: { campaign: ['spring'] }, canFilter: true }, 'link.filter'],
    [{ tabs: ['SOURCES'], filter: { pageUrl: ['/'] }, canFilter: true }, 'link.filter'],
    [{ filter: { pageUrl: ['/'.padEnd(16 * 1024, 'x')] } }, 'link.filter'],
  ])('refuses bad input and names its field (%#)', async (input, field) => {
    const { token, userErrors } = await links.create(input);
    expect([token, ...userErrors.map((error) => error.field.join('.'))]).toEqual([null, field]);
  });

  test('stores neither token nor password', async () => {
    const { id, token } = await links.add({ password: 'open sesame' });
    const row = await server.app.database.shareLink.findUniqueOrThrow({ where: { id: +id } });
    expect(JSON.stringify(row)).not.toContain(token.slice(4, 16));
    expect(JSON.stringify(row)).not.toContain('sesame');
  });
});

describe('a password', () => {
  const password = 'open sesame';

  test('is needed to read, and opens only its own link', async () => {
    const [link, other] = [await links.add({ password }), await links.add({ password })];
    expect(await outcome(link, 'domain')).toBe('UNAUTHENTICATED');
    for (const wrong of [undefined, 'open sesamE', 'x'.repeat(257)]) {
      expect(await open(link.token, wrong)).toMatchObject({
        token: null,
        userErrors: [{ field: ['password'] }],
      });
    }

    const opened = await open(link.token, password);
    expect(await outcome(opened, 'domain')).toBe('open');
    const proof = opened.token.slice(link.token.length);
    for (const token of [other.token + proof, `${link.token}.`, opened.token.slice(0, -1)]) {
      expect(await outcome({ token }, 'domain')).toBe('UNAUTHENTICATED');
    }
    await links.revoke(link.id);
    expect(await outcome(opened, 'domain')).toBe('UNAUTHENTICATED');
    expect((await open(link.token, password)).userErrors).toMatchObject([{ field: ['token'] }]);
  });

  test('can be guessed 10 times in 15 minutes', async () => {
    const { id, token } = await links.add();
    const data = { passwordHash: cheapHashOf(password) };
    await server.app.database.shareLink.update({ where: { id: +id }, data });
    const guesses = await Promise.all(Array.from({ length: 11 }, () => open(token, 'a guess')));
    expect(guesses.map(({ userErrors }) => userErrors[0].code).sort()).toEqual([
      ...Array(10).fill('BAD_USER_INPUT'),
      'LIMIT_EXCEEDED',
    ]);
    expect((await open(token, password)).userErrors[0].message).toBe(
      'Too many wrong passwords. Try again in 15 minutes.',
    );
    now += 15 * 60_000;
    expect(await outcome(await open(token, password), 'domain')).toBe('open');
  });
});

describe('the end of a link', () => {
  const follow = (transport, { token }) =>
    watch(server.url, transport, bearer(token), { domain }, 'liveVisitors');
  const lastCodes = (stream) => codesOf(stream.results.at(-1));

  test.each([
    ['HOURS_24', 1],
    ['DAYS_7', 7],
    ['DAYS_30', 30],
  ])('comes with %s', async (expiry, length) => {
    const [link, lasting] = [await links.add({ expiry }), await links.add({ expiry: 'NEVER' })];
    now += length * DAY - 1;
    expect(await outcome(link, 'domain')).toBe('open');
    now += 1;
    expect(await outcome(link, 'domain')).toBe('UNAUTHENTICATED');
    expect(await outcome(lasting, 'domain')).toBe('open');
  });

  test.each(transports)('by revoking closes its stream over %s', async (transport) => {
    const link = await links.add();
    const stream = await follow(transport, link);
    expect(stream.latest()).toBeTypeOf('number');
    expect((await links.revoke(link.id)).shareLink.isActive).toBe(false);
    await stream.ended;
    expect(lastCodes(stream)).toEqual(['UNAUTHENTICATED']);
  });

  test('refuses the next query on a socket that is open', async () => {
    const link = await links.add();
    const socket = connect(server.url, bearer(link.token));
    expect(codesOf(await socket.run(onSite('domain')))).toEqual([]);
    await links.revoke(link.id);
    expect(codesOf(await socket.run(onSite('domain')))).toEqual(['UNAUTHENTICATED']);
    await socket.close();
  });

  test('or of its range closes its streams, and no new one opens', async () => {
    const expiring = await follow('socket', await links.add({ expiry: 'HOURS_24' }));
    const ofToday = await links.add({ range: { from: '2025-03-20', to: '2025-03-20' } });
    const outdated = await follow('sse', ofToday);
    expect([lastCodes(expiring), lastCodes(outdated)]).toEqual([[], []]);
    now += DAY;
    await eventually(() => [lastCodes(expiring), lastCodes(outdated)]).toEqual([
      ['UNAUTHENTICATED'],
      ['FORBIDDEN'],
    ]);
    expect(lastCodes(await follow('socket', ofToday))).toEqual(['FORBIDDEN']);
  });
});
