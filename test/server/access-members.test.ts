import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { bearer, codesOf, post } from '../support/graphql-client.ts';
import { startServer } from '../support/server.ts';
import { cheapHashOf } from '../support/passwords.ts';

const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;
const PASSWORD = 'the first password';
const NEW_PASSWORD = 'the second password';

let now = Date.UTC(2025, 2, 1);
let server, operator;

beforeAll(async () => {
  server = await startServer({ clock: { now: () => now } });
  operator = bearer(server.app.access.operatorToken);
});
afterAll(() => server.close());

const ask = (headers, query) => post(server.url, query, {}, headers);

/** Runs one mutation. `session` holds the headers of the sign-in that it started, if any. */
async function mutate(headers, call, selection = '') {
  const answer = await ask(
    headers,
    `mutation { it: ${call} { ${selection} userErrors { code field } } }`,
  );
  const cookie = answer.headers['set-cookie']?.[0].split(';')[0];
  return { ...answer.data?.it, codes: codesOf(answer), session: cookie && { cookie } };
}

const refusedAt = (...field) => ({
  userErrors: [{ code: 'BAD_USER_INPUT', field }],
  session: undefined,
});
const done = { userErrors: [], codes: [] };

const invite = ({ domain }, email, rights = 'role: VIEWER', as = operator) =>
  mutate(
    as,
    `invitationCreate(site: "${domain}", invitation: { email: "${email}", ${rights} })`,
    'token invitation { id }',
  );
const accept = (token, password = PASSWORD, as = {}) =>
  mutate(as, `invitationAccept(token: "${token}", name: "Typed", password: "${password}")`);
const join = async (site, email, rights?) =>
  (await accept((await invite(site, email, rights)).token)).session;
const signIn = (email, password) =>
  mutate({}, `userSignIn(email: "${email}", password: "${password}")`);
const viewer = async (as) => (await ask(as, '{ viewer { email name } }')).data.viewer;

/** A selection of the site, or the code with which it is refused. */
async function read(as, { domain }, selection) {
  const answer = await ask(as, `{ site(domain: "${domain}") { ${selection} } }`);
  return codesOf(answer)[0] ?? answer.data.site;
}
const members = async (site) =>
  (await read(operator, site, 'members { nodes { id role salesGrant user { email } } }')).members
    .nodes;
const invited = async (site) =>
  (await read(operator, site, 'invitations { nodes { email role } }')).invitations.nodes;

describe('an invitation', () => {
  test('survives a bad password, then makes one member out of calls at once', async () => {
    const site = await server.addSite();
    const { token } = await invite(site, ' New@Example.com', 'role: VIEWER, salesGrant: true');
    const offer = async () =>
      (await ask({}, `{ invitationOffer(token: "${token}") { domain email hasAccount } }`)).data
        .invitationOffer;
    expect(await offer()).toEqual({
      domain: site.domain,
      email: 'new@example.com',
      hasAccount: false,
    });
    expect(JSON.stringify(await server.app.database.invitation.findMany())).not.toContain(token);
    expect(await accept(token, 'short')).toMatchObject(refusedAt('password'));

    const sessions = (await Promise.all([accept(token), accept(token)])).flatMap(
      ({ session }) => session ?? [],
    );
    expect(sessions).toHaveLength(1);
    expect(await read(sessions[0], site, 'role')).toEqual({ role: 'VIEWER' });
    expect(await members(site)).toMatchObject([
      { role: 'VIEWER', salesGrant: true, user: { email: 'new@example.com' } },
    ]);
    expect([await offer(), await invited(site)]).toEqual([null, []]);
    expect(await invite(site, 'new@example.com')).toMatchObject(refusedAt('invitation', 'email'));
  });

  test.for([
    ['nobody', 'role: VIEWER', 'email'],
    ['a@example.com', 'role: INGEST', 'role'],
    ['a@example.com', 'role: ANALYST, marketplaceGrant: true', 'marketplaceGrant'],
  ])('is refused for %s with %s', async ([email, rights, field]) => {
    const site = await server.addSite();
    expect(await invite(site, email, rights)).toMatchObject(refusedAt('invitation', field));
    expect(await invited(site)).toEqual([]);
  });

  test('ends when it is replaced, revoked or seven days old', async () => {
    const site = await server.addSite();
    const replaced = await invite(site, 'late@example.com', 'role: ADMIN');
    const aging = await invite(site, 'late@example.com');
    const revoked = await invite(site, 'revoked@example.com');
    await mutate(
      operator,
      `invitationRevoke(site: "${site.domain}", id: ${revoked.invitation.id})`,
    );
    expect(await invited(site)).toEqual([{ email: 'late@example.com', role: 'VIEWER' }]);
    expect(await accept(replaced.token)).toMatchObject(refusedAt('token'));
    expect(await accept(revoked.token)).toMatchObject(refusedAt('token'));

    now += 7 * DAY - 1;
    expect(await accept(aging.token, 'short')).toMatchObject(refusedAt('password'));
    now += 1;
    expect(await accept(aging.token)).toMatchObject(refusedAt('token'));
  });

  test("needs an existing account's password or sign-in, and leaves the account as it is", async () => {
    const [home, second, third] = [
      await server.addSite(),
      await server.addSite(),
      await server.addSite(),
    ];
    const admin = await join(second, 'inviter@example.com', 'role: ADMIN');
    // Made while the address has no account yet.
    const { token } = await invite(second, 'known@example.com', 'role: ANALYST', admin);
    const known = await join(home, 'known@example.com');

    expect(await accept(token, '', admin)).toMatchObject(refusedAt('password'));
    expect(await accept(token, NEW_PASSWORD, admin)).toMatchObject(refusedAt('password'));
    expect(await read(known, second, 'role')).toBe('FORBIDDEN');

    const { session } = await accept(token, NEW_PASSWORD, known);
    expect(await read(session, second, 'role')).toEqual({ role: 'ANALYST' });
    expect(await read(await join(third, 'known@example.com'), third, 'role')).toEqual({
      role: 'VIEWER',
    });
  });
});

describe('a member', () => {
  test('has a new role, and then none, from the next request on', async () => {
    const site = await server.addSite();
    const session = await join(site, 'moved@example.com', 'role: VIEWER, salesGrant: true');
    const target = `site: "${site.domain}", id: ${(await members(site))[0].id}`;
    const keys = () => read(session, site, 'keys { nodes { id } }');

    expect(await keys()).toBe('FORBIDDEN');
    expect(await mutate(session, `memberUpdate(${target}, role: ADMIN)`)).toMatchObject({
      codes: ['FORBIDDEN'],
    });
    expect(await mutate(operator, `memberUpdate(${target}, role: INGEST)`)).toMatchObject(
      refusedAt('role'),
    );

    const { member } = await mutate(
      operator,
      `memberUpdate(${target}, role: ADMIN)`,
      'member { role salesGrant user { email } }',
    );
    expect(member).toEqual({
      role: 'ADMIN',
      salesGrant: false,
      user: { email: 'moved@example.com' },
    });
    expect(await keys()).toEqual({ keys: { nodes: [] } });

    expect(await mutate(operator, `memberRemove(${target})`)).toMatchObject(done);
    expect(await read(session, site, 'domain')).toBe('FORBIDDEN');
    expect(await viewer(session)).toEqual({ email: 'moved@example.com', name: 'Typed' });
  });

  test.for([
    ['ADMIN', 'memberRemove', '', false],
    ['ADMIN', 'memberUpdate', 'role: ANALYST', false],
    ['ADMIN', 'memberUpdate', 'role: ADMIN', true],
    ['VIEWER', 'memberRemove', '', true],
  ])(
    'who was %s, after %s(%s), leaves invitations open: %s',
    async ([role, call, rights, isOpen]) => {
      const [site, other] = [await server.addSite(), await server.addSite()];
      await join(site, `leaver@${site.domain}`, `role: ${role}`);
      const here = await invite(site, 'back@example.com', 'role: ADMIN');
      const elsewhere = await invite(other, 'back@example.com');
      const works = async ({ token }) =>
        (await ask({}, `{ invitationOffer(token: "${token}") { email } }`)).data.invitationOffer !==
        null;

      const target = `site: "${site.domain}", id: ${(await members(site))[0].id}`;
      expect(await mutate(operator, `${call}(${target} ${rights})`)).toMatchObject(done);
      expect([await works(here), await works(elsewhere)]).toEqual([isOpen, true]);
      expect(await invited(site)).toHaveLength(1);
    },
  );

  test("is out of reach of an analyst, and of another site's admin", async () => {
    const [site, other] = [await server.addSite(), await server.addSite()];
    await join(site, 'safe@example.com');
    const { invitation } = await invite(site, 'waiting@example.com');
    const before = await members(site);
    const analyst = bearer(await server.addKey(site, 'ANALYST'));
    const stranger = bearer(await server.addKey(other, 'ADMIN'));
    const calls = ({ domain }) => [
      `memberUpdate(site: "${domain}", id: ${before[0].id}, role: ADMIN)`,
      `memberRemove(site: "${domain}", id: ${before[0].id})`,
      `invitationRevoke(site: "${domain}", id: ${invitation.id})`,
    ];

    for (const as of [analyst, stranger]) {
      for (const call of calls(site)) expect((await mutate(as, call)).codes).toEqual(['FORBIDDEN']);
      expect((await invite(site, 'more@example.com', 'role: ADMIN', as)).codes).toEqual([
        'FORBIDDEN',
      ]);
      expect(await read(as, site, 'members { nodes { id } }')).toBe('FORBIDDEN');
      expect(await read(as, site, 'invitations { nodes { id } }')).toBe('FORBIDDEN');
    }
    for (const call of calls(other))
      expect(await mutate(stranger, call)).toMatchObject(refusedAt('id'));
    expect(await members(site)).toEqual(before);
    expect(await invited(site)).toHaveLength(1);
  });
});

describe('a password', () => {
  const change = (as, current, next) =>
    mutate(as, `passwordChange(currentPassword: "${current}", newPassword: "${next}")`);
  const issueReset = (as, email) => mutate(as, `passwordResetCreate(email: "${email}")`, 'token');
  const reset = (token, next = NEW_PASSWORD) =>
    mutate({}, `passwordReset(token: "${token}", newPassword: "${next}")`);

  test('changes with the current one, which ends other sign-ins and any reset link', async () => {
    const email = 'changer@example.com';
    const here = await join(await server.addSite(), email);
    const elsewhere = (await signIn(email, PASSWORD)).session;
    const { token } = await issueReset(operator, email);

    expect(await change(here, 'not the password', NEW_PASSWORD)).toMatchObject(
      refusedAt('currentPassword'),
    );
    expect(await change(here, PASSWORD, 'short')).toMatchObject(refusedAt('newPassword'));
    expect(await viewer(elsewhere)).toMatchObject({ email });

    expect(await change(here, PASSWORD, NEW_PASSWORD)).toMatchObject(done);
    expect([await viewer(here), await viewer(elsewhere)]).toMatchObject([{ email }, null]);
    expect(await reset(token)).toMatchObject(refusedAt('token'));
    expect((await signIn(email, PASSWORD)).session).toBeUndefined();
    expect(await signIn(email, NEW_PASSWORD)).toMatchObject(done);
  });

  test('has one throttle for changing, accepting and signing in', async () => {
    const email = 'forgetful@example.com';
    const session = await join(await server.addSite(), email);
    const { token } = await invite(await server.addSite(), email);
    const data = { passwordHash: cheapHashOf(PASSWORD) };
    await server.app.database.user.update({ where: { email }, data });
    for (let tries = 0; tries < 5; tries++) {
      await change(session, 'a wrong one', NEW_PASSWORD);
      await accept(token, 'a wrong one');
    }
    const throttled = { userErrors: [{ code: 'LIMIT_EXCEEDED' }] };
    expect(await change(session, PASSWORD, NEW_PASSWORD)).toMatchObject(throttled);
    expect(await accept(token)).toMatchObject(throttled);
    expect(await signIn(email, PASSWORD)).toMatchObject(throttled);
    now += 15 * MINUTE;
    expect(await accept(token)).toMatchObject(done);
  });

  test("is reset once, within a day, by the owner's latest link", async () => {
    const setup = await server.app.access.setup.issueToken();
    const account = `{ email: "owner@example.com", password: "${PASSWORD}" }`;
    const owner = (await mutate({}, `ownerCreate(token: "${setup}", account: ${account})`)).session;
    const email = 'locked@example.com';
    const admin = await join(await server.addSite(), email, 'role: ADMIN');

    expect((await issueReset(admin, 'owner@example.com')).codes).toEqual(['FORBIDDEN']);
    expect(await issueReset(owner, 'owner@example.com')).toMatchObject(refusedAt('email'));
    expect(await issueReset(owner, 'unknown@example.com')).toMatchObject(refusedAt('email'));

    const expired = await issueReset(owner, email);
    now += DAY;
    expect(await reset(expired.token)).toMatchObject(refusedAt('token'));
    const replaced = await issueReset(owner, email);
    const { token } = await issueReset(owner, email);
    expect(await reset(replaced.token)).toMatchObject(refusedAt('token'));
    expect(await reset(token, 'short')).toMatchObject(refusedAt('newPassword'));
    expect(await viewer(admin)).toMatchObject({ email });

    const sessions = (await Promise.all([reset(token), reset(token)])).flatMap(
      ({ session }) => session ?? [],
    );
    expect(await Promise.all([admin, ...sessions].map(viewer))).toMatchObject([null, { email }]);
    expect(await signIn(email, NEW_PASSWORD)).toMatchObject(done);
  });
});
