import type { Caller } from '../api/caller.ts';
import type { Database } from '../record/record.ts';
import type { Clock } from '../shared/clock.ts';
import type { Sites } from '../sites/sites.ts';
import { createInvitations, type Invitations } from './invitations.ts';
import { createKeys, type Keys } from './keys.ts';
import { createMembers, type Members } from './members.ts';
import { createPasswordChanges, type PasswordChanges } from './password-changes.ts';
import { createSetup, type Setup } from './setup.ts';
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
  /** Lets the command line talk to this process. */
  operatorToken: string;
  invitations: Invitations;
  keys: Keys;
  members: Members;
  passwords: PasswordChanges;
  setup: Setup;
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

export function createAccess({ database, clock }: { database: Database; clock: Clock }): Access {
  const keys = createKeys(database, clock);
  const signIns = createSignIns(database, clock);
  const operatorToken = newToken('ffc');
  const operatorHash = hashToken(operatorToken);

  async function identify({
    authorization,
    signInToken,
  }: Credentials): Promise<Caller | undefined> {
    const bearer = BEARER.exec(authorization?.trim() ?? '')?.[1];
    if (bearer === undefined) return signInToken ? signIns.callerOf(signInToken) : undefined;
    // Comparing hashes, the time taken says nothing about the token.
    return hashToken(bearer) === operatorHash ? { kind: 'operator' } : keys.callerOf(bearer);
  }

  return {
    authenticate: async (credentials) => (await identify(credentials)) ?? { kind: 'anonymous' },
    operatorToken,
    invitations: createInvitations(database, clock, signIns),
    keys,
    members: createMembers(database),
    passwords: createPasswordChanges(database, clock, signIns),
    setup: createSetup(database, clock),
    signIns,
  };
}
