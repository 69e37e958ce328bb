import type { Caller } from '../api/caller.ts';
import type { Tallies } from '../record/cluster.ts';
import type { Database, Member, SignIn, User } from '../record/record.ts';
import type { Clock } from '../shared/clock.ts';
import { badInput } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';
import { normaliseEmail } from './account.ts';
import { verifyPassword } from './passwords.ts';
import { createThrottle } from './throttle.ts';
import { hashToken, newToken } from './tokens.ts';

interface Attempt {
  email: string;
  password: string;
  address: string | undefined;
}

export interface SignIns {
  /** The user with this email and password. The refusal does not say which of them was wrong. */
  verify(attempt: Attempt): Promise<User>;
  /** The same check for an account that is known, refused at the input `field`. */
  confirm(attempt: Attempt, field: string): Promise<User>;
  start(userId: number): Promise<{ token: string; expiresAt: Date }>;
  /** Ends the sign-in that the caller came with, if any. */
  end(caller: Caller): Promise<void>;
  callerOf(token: string): Promise<Caller | undefined>;
  /** By id, for those of the sign-ins that still last. */
  callersOf(ids: number[]): Promise<Map<number, Caller | undefined>>;
}

const include = { user: { select: { isOwner: true, memberships: true } } };

function userCaller(
  signIn: (SignIn & { user: { isOwner: boolean; memberships: Member[] } }) | null,
  now: number,
): Caller | undefined {
  if (!signIn || signIn.expiresAt.getTime() <= now) return undefined;
  return {
    kind: 'user',
    userId: signIn.userId,
    signInId: signIn.id,
    isOwner: signIn.user.isOwner,
    sites: new Map(signIn.user.memberships.map((member) => [member.siteId, member])),
  };
}

export function createSignIns(database: Database, clock: Clock, tallies: Tallies): SignIns {
  const throttle = createThrottle(tallies, clock);

  async function match({ email: typed, password, address }: Attempt): Promise<User | undefined> {
    const email = normaliseEmail(typed);
    if (email.length > limits.labelLength || password.length > limits.passwordLength) {
      return undefined;
    }
    return throttle.guard({ account: email, address }, async () => {
      const passwordHash = (await database.user.findUnique({ where: { email } }))?.passwordHash;
      if (!(await verifyPassword(password, passwordHash))) return undefined;
      // Read again: the password may have changed while this attempt waited to be hashed.
      const user = await database.user.findUnique({ where: { email } });
      return user && user.passwordHash === passwordHash ? user : undefined;
    });
  }

  return {
    async verify(attempt) {
      const user = await match(attempt);
      if (!user) throw badInput('The email or the password is wrong.');
      return user;
    },

    async confirm(attempt, field) {
      const user = await match(attempt);
      if (!user) throw badInput('This password is wrong.', [field]);
      return user;
    },

    async start(userId) {
      const now = clock.now();
      const token = newToken('ffs');
      const expiresAt = new Date(now + limits.signInLifetime);
      await database.signIn.deleteMany({ where: { expiresAt: { lte: new Date(now) } } });
      await database.signIn.create({ data: { userId, tokenHash: hashToken(token), expiresAt } });
      return { token, expiresAt };
    },

    async end(caller) {
      if (caller.kind !== 'user') return;
      await database.signIn.deleteMany({ where: { id: caller.signInId } });
    },

    async callerOf(token) {
      const where = { tokenHash: hashToken(token) };
      return userCaller(await database.signIn.findUnique({ where, include }), clock.now());
    },

    async callersOf(ids) {
      const signIns = await database.signIn.findMany({ where: { id: { in: ids } }, include });
      return new Map(signIns.map((signIn) => [signIn.id, userCaller(signIn, clock.now())]));
    },
  };
}
