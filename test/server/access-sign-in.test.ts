import { scryptSync } from 'node:crypto';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { verifyPassword } from '../../server/access/passwords.ts';
import { startServer } from '../support/server.ts';
import { codesOf, connect, post, send } from '../support/graphql-client.ts';
import { cheapHashOf } from '../support/passwords.ts';

const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;
const owner = { email: 'owner@example.com', password: 'caf\u00e9 by the harbour' };

const OWNER_CREATE = `mutation ($token: String!, $account: AccountInput!) {
  ownerCreate(token: $token, account: $account) { user { email isOwner } userErrors { code field } }
}`;
const SIGN_IN = `mutation ($email: String!, $password: String!) {
  userSignIn(email: $email, password: $password) { user { email } userErrors { code message } }
}`;
const SIGN_OUT = 'mutation { userSignOut { userErrors { code } } }';
const VIEWER = '{ viewer { email } }';

let now = Date.UTC(2025, 2, 1);
let server;

beforeAll(async () => {
  const env = { FOOTFALL_IP_HEADER: 'x-real-ip' };
  server = await startServer({ env, clock: { now: () => now } });
});
afterAll(() => server.close());

const signIn = (account = owner, headers = {}) => post(server.url, SIGN_IN, account, headers);
const cookieOf = (response) => response.headers['set-cookie'][0].split(';')[0];
const viewer = async (headers) => (await post(server.url, VIEWER, {}, headers)).data.viewer;
const refusalOf = (response) => response.data.userSignIn.userErrors[0]?.code;

describe('the one-time link', () => {
  const create = async (token, account) =>
    (await post(server.url, OWNER_CREATE, { token, account })).data.ownerCreate;
  const stale = { user: null, userErrors: [{ code: 'BAD_USER_INPUT', field: ['token'] }] };

  test('refuses a wrong token, and one that a later start replaced', async () => {
    const earlier = await server.app.access.setup.issueToken();
    await server.app.access.setup.issueToken();
    expect(await create(earlier, owner)).toEqual(stale);
    expect(await create('', owner)).toEqual(stale);
  });

  test('survives bad input, then makes one owner out of calls at once', async () => {
    const token = await server.app.access.setup.issueToken();
    for (const [field, value, code] of [
      ['email', 'owner', 'BAD_USER_INPUT'],
      ['name', 'a\0b', 'BAD_USER_INPUT'],
      ['password', 'x'.repeat(9), 'BAD_USER_INPUT'],
      ['password', 'x'.repeat(257), 'LIMIT_EXCEEDED'],
    ]) {
      const { userErrors } = await create(token, { ...owner, [field]: value });
      expect(userErrors).toEqual([{ code, field: ['account', field] }]);
    }
    expect((await post(server.url, '{ isSetupRequired }')).data.isSetupRequired).toBe(true);

    const emails = [owner.email, 'second@example.com', 'third@example.com'];
    const responses = await Promise.all(
      emails.map((email) =>
        post(server.url, OWNER_CREATE, { token, account: { ...owner, email } }),
      ),
    );
    const winners = responses.filter(({ data }) => data.ownerCreate.user);
    expect(winners).toHaveLength(1);
    owner.email = winners[0].data.ownerCreate.user.email;

    expect(await server.app.database.user.count()).toBe(1);
    expect(await viewer({ cookie: cookieOf(winners[0]) })).toEqual({ email: owner.email });
    expect((await post(server.url, '{ isSetupRequired }')).data.isSetupRequired).toBe(false);
    expect(await create(token, owner)).toEqual(stale);
    expect(await server.app.access.setup.issueToken()).toBeUndefined();
  });
});

describe('signing in', () => {
  test('the password is stored as scrypt with its parameters', async () => {
    const { passwordHash } = await server.app.database.user.findFirstOrThrow();
    const [, scheme, cost, salt, hash] = passwordHash.split('$');
    expect([scheme, cost]).toEqual(['scrypt', 'ln=15,r=8,p=3']);
    const options = { N: 32768, r: 8, p: 3, maxmem: 2 ** 26 };
    const expected = scryptSync(owner.password, Buffer.from(salt, 'base64'), 32, options);
    expect(Buffer.from(hash, 'base64')).toEqual(expected);
  });

  test('sets a guarded cookie, stored hashed, that lasts 30 days', async () => {
    const typed = { email: ` ${owner.email.toUpperCase()}`, password: 'cafe\u0301 by the harbour' };
    const response = await signIn(typed);
    const [cookie, ...attributes] = response.headers['set-cookie'][0].split('; ');
    expect(attributes.sort()).toEqual(['HttpOnly', 'Max-Age=2592000', 'Path=/', 'SameSite=Strict']);
    const stored = JSON.stringify(await server.app.database.signIn.findMany());
    expect(stored).not.toContain(cookie.split('=')[1]);

    now += 30 * DAY - 1;
    expect(await viewer({ cookie })).toEqual({ email: owner.email });
    now += 1;
    expect(await viewer({ cookie })).toBeNull();
  });

  test('the cookie is Secure behind HTTPS, and signing out ends it on the server', async () => {
    const response = await signIn(owner, { 'x-forwarded-proto': 'https' });
    expect(response.headers['set-cookie'][0]).toContain('; Secure');
    const cookie = cookieOf(response);
    const signedOut = await post(server.url, SIGN_OUT, {}, { cookie });
    expect(signedOut.headers['set-cookie'][0]).toMatch(/^footfall_sign_in=; Max-Age=0/);
    expect(await viewer({ cookie })).toBeNull();
  });

  test('an unknown email and a wrong password get the same answer', async () => {
    const wrong = await signIn({ ...owner, password: 'not the password' });
    const unknown = await signIn({ ...owner, email: 'nobody@example.com' });
    expect(refusalOf(wrong)).toBe('BAD_USER_INPUT');
    expect(unknown.data).toEqual(wrong.data);
    expect(wrong.headers['set-cookie']).toBeUndefined();
  });
});

describe('the cookie and other origins', () => {
  let cookie;
  beforeAll(async () => {
    cookie = cookieOf(await signIn());
  });

  test.each([
    [{ 'sec-fetch-site': 'same-origin' }, true],
    [{ host: 'stats.example.com', origin: 'https://stats.example.com' }, true],
    [{ authorization: 'Basic cHJveHk6cHJveHk=' }, true],
    [{ authorization: 'Bearer wrong' }, false],
    [{ 'sec-fetch-site': 'same-site' }, false],
    [{ 'sec-fetch-site': 'cross-site' }, false],
    [{ host: 'stats.example.com', origin: 'https://example.com' }, false],
    [{ host: 'localhost:4000', origin: 'http://localhost:4001' }, false],
    [{ origin: 'null' }, false],
  ])('with %j it counts: %s', async (headers, counts) => {
    const expected = counts ? { email: owner.email } : null;
    expect(await viewer({ cookie, ...headers })).toEqual(expected);
    const socket = connect(server.url, undefined, { cookie, ...headers });
    expect((await socket.run(VIEWER)).data.viewer).toEqual(expected);
    await socket.close();
  });

  test('another origin, a form, a link or a socket cannot sign anyone in or out', async () => {
    const foreign = { cookie, origin: 'https://example.org' };
    const form = { cookie, 'content-type': 'application/x-www-form-urlencoded' };
    const encoded = new URLSearchParams({ query: SIGN_OUT }).toString();
    for (const response of [
      await signIn(owner, foreign),
      await post(server.url, SIGN_OUT, {}, foreign),
      await send(`${server.url}/graphql`, 'POST', form, encoded),
    ]) {
      expect(codesOf(response)).toEqual(['FORBIDDEN']);
      expect(response.headers['set-cookie']).toBeUndefined();
    }
    expect((await send(`${server.url}/graphql?${encoded}`, 'GET', { cookie })).status).toBe(405);
    const socket = connect(server.url);
    expect(codesOf(await socket.run(SIGN_IN, owner))).toEqual(['FORBIDDEN']);
    await socket.close();
    expect(await viewer({ cookie })).toEqual({ email: owner.email });
  });
});

describe('throttling', () => {
  // This also shows that a hash is checked by its own parameters.
  const passwordHash = cheapHashOf(owner.password);
  const emails = [0, 1, 2, 3].map((index) => `user${index}@example.com`);
  const attempt = async (email, password, address) =>
    refusalOf(await signIn({ email, password }, { 'x-real-ip': address }));

  beforeAll(() =>
    server.app.database.user.createMany({
      data: emails.map((email) => ({ email, passwordHash, createdAt: new Date(now) })),
    }),
  );
  beforeEach(() => {
    now += DAY;
  });

  test('an account gets ten guesses in 15 minutes, even at once from many addresses', async () => {
    const codes = await Promise.all(
      Array.from({ length: 14 }, (_, index) => attempt(emails[0], 'wrong', `192.0.2.${index}`)),
    );
    expect(codes.sort()).toEqual([
      ...Array(10).fill('BAD_USER_INPUT'),
      ...Array(4).fill('LIMIT_EXCEEDED'),
    ]);
    now += 15 * MINUTE - 1;
    expect(await attempt(emails[0], owner.password, '192.0.2.99')).toBe('LIMIT_EXCEEDED');
    expect(await attempt(emails[1], owner.password, '192.0.2.99')).toBeUndefined();
    now += 1;
    expect(await attempt(emails[0], owner.password, '192.0.2.99')).toBeUndefined();
  });

  test('a /64 gets thirty guesses, and a success neither counts nor resets', async () => {
    for (let guess = 0; guess < 30; guess++) {
      const address = `2001:db8::${guess}`;
      if (guess % 10 === 9)
        expect(await attempt(emails[3], owner.password, address)).toBeUndefined();
      expect(await attempt(emails[guess % 3], 'wrong', address)).toBe('BAD_USER_INPUT');
    }
    expect(await attempt(emails[3], owner.password, '2001:db8::ff')).toBe('LIMIT_EXCEEDED');
    expect(await attempt(emails[3], owner.password, '2001:db8:0:1::1')).toBeUndefined();
  });

  test('a burst past the hashing queue is turned away', async () => {
    const check = () => verifyPassword(owner.password, passwordHash).catch(({ code }) => code);
    const outcomes = await Promise.all(Array.from({ length: 40 }, check));
    expect(outcomes.filter((outcome) => outcome === true).length).toBeOneOf([16, 17]);
    expect(new Set(outcomes)).toEqual(new Set([true, 'UNAVAILABLE']));
    expect(await check()).toBe(true);
  });
});
