import { termsOf, type Caller } from '../api/caller.ts';
import type { Cluster } from '../record/cluster.ts';
import type { Database } from '../record/record.ts';
import type { Clock } from '../shared/clock.ts';
import type { Sites } from '../sites/sites.ts';
import { createInvitations, type Invitations } from './invitations.ts';
import { createKeys, type Keys } from './keys.ts';
import { createMembers, type Members } from './members.ts';
import { createPasswordChanges, type PasswordChanges } from './password-changes.ts';
import { createSetup, type Setup } from './setup.ts';
import { createShareLinks, isShareToken, type ShareLinks } from './share-links.ts';
import { createSignIns, type SignIns } from './sign-ins.ts';
import { hashToken, newToken } from './tokens.ts';

export interface Credentials {
  /** With `Bearer <token>` here, the sign-in token is not looked at. */
  authorization?: string | undefined;
  signInToken?: string | undefined;
}

export interface Access {
  /** A wrong, expired or revoked token makes the caller anonymous. */
  authenticate(credentials: Credentials): Promise<Caller>;
  /** Reads, all at once, what callers who were authenticated earlier would be now. */
  refresh(callers: Caller[]): Promise<(caller: Caller) => Caller>;
  /** A change that can take rights away waits for `listener`, which must not reject. */
  onWithdrawn(listener: () => Promise<void>): void;
  /** Has every node's listeners called once `change`, made elsewhere, has taken rights away. */
  announced<Result>(change: Promise<Result>): Promise<Result>;
  /** Lets the command line talk to this process. */
  operatorToken: string;
  invitations: Invitations;
  keys: Keys;
  members: Members;
  passwords: PasswordChanges;
  setup: Setup;
  shareLinks: ShareLinks;
  signIns: SignIns;
}

/** What the parts of the access schema are built from. */
export interface Dependencies {
  access: Access;
  sites: Sites;
  database: Database;
}

/** Other schemes are not meant for us: a proxy in front may ask for Basic on every request. */
const BEARER = /^Bearer(?: +|$)(.*)$/i;

const anonymous: Caller = { kind: 'anonymous' };

export function createAccess(dependencies: {
  database: Database;
  cluster: Cluster;
  clock: Clock;
}): Access {
  const { database, cluster, clock } = dependencies;
  const keys = createKeys(database, clock);
  const signIns = createSignIns(database, clock, cluster.tallies);
  const shareLinks = createShareLinks(database, clock, cluster.tallies);
  const members = createMembers(database, clock);
  const passwords = createPasswordChanges(database, clock, signIns);
  const listeners: (() => Promise<void>)[] = [];
  const operatorToken = newToken('ffc');
  const operatorHash = hashToken(operatorToken);

  async function identify({
    authorization,
    signInToken,
  }: Credentials): Promise<Caller | undefined> {
    const bearer = BEARER.exec(authorization?.trim() ?? '')?.[1];
    if (bearer === undefined) return signInToken ? signIns.callerOf(signInToken) : undefined;
    if (isShareToken(bearer)) return shareLinks.callerOf(bearer);
    // Comparing hashes, the time taken says nothing about the token.
    return hashToken(bearer) === operatorHash ? { kind: 'operator' } : keys.callerOf(bearer);
  }

  async function refresh(callers: Caller[]): Promise<(caller: Caller) => Caller> {
    const keyIds = new Set(callers.flatMap((it) => (it.kind === 'key' ? it.keyId : [])));
    const signInIds = new Set(callers.flatMap((it) => (it.kind === 'user' ? it.signInId : [])));
    const linkIds = new Set(callers.flatMap((it) => termsOf(it)?.linkId ?? []));
    const byLink = await shareLinks.callersOf([...linkIds]);
    const byKey = await keys.callersOf([...keyIds]);
    const bySignIn = await signIns.callersOf([...signInIds]);
    return (caller) => {
      if (caller.kind === 'share') return byLink.get(caller.terms.linkId) ?? anonymous;
      if (caller.kind === 'key') return byKey.get(caller.keyId) ?? anonymous;
      return caller.kind === 'user' ? (bySignIn.get(caller.signInId) ?? anonymous) : caller;
    };
  }

  async function recheck(): Promise<void> {
    await Promise.all(listeners.map((listener) => listener()));
  }
  const heard = (): void => void recheck();
  const tellOthers = cluster.signals.topic<null>('access', { heard, missed: heard });

  async function announced<Result>(change: Promise<Result>): Promise<Result> {
    const result = await change;
    await Promise.all([recheck(), tellOthers(null)]);
    return result;
  }

  return {
    authenticate: async (credentials) => (await identify(credentials)) ?? anonymous,
    refresh,
    announced,
    onWithdrawn: (listener) => void listeners.push(listener),
    operatorToken,
    invitations: createInvitations(database, clock, signIns),
    keys: { ...keys, revoke: (...args) => announced(keys.revoke(...args)) },
    members: {
      update: (...args) => announced(members.update(...args)),
      remove: (...args) => announced(members.remove(...args)),
    },
    passwords: {
      ...passwords,
      change: (...args) => announced(passwords.change(...args)),
      reset: (...args) => announced(passwords.reset(...args)),
    },
    setup: createSetup(database, clock),
    shareLinks: { ...shareLinks, revoke: (...args) => announced(shareLinks.revoke(...args)) },
    signIns: { ...signIns, end: (caller) => announced(signIns.end(caller)) },
  };
}
