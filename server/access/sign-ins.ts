import type { Caller } from '../api/caller.ts';
import type { Database, User } from '../record/record.ts';
import type { Clock } from '../shared/clock.ts';
import { badInput } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';
import { normaliseEmail } from './account.ts';
import { verifyPassword } from './passwords.ts';
import { createThrottle } from './throttle.ts';
import { hashToken, newToken } from './tokens.ts';

export interface SignIns {
  /** The user with this email and password. The refusal does not say which of them was wrong. */
  verify(attempt: { email: string; password: string; address: string | undefined }): Promise<User>;
  start(userId: number): Promise<{ token: string; expiresAt: Date }>;
  /** Ends the sign-in that the caller came with, if any. */
  end(caller: Caller): Promise<void>;
  callerOf(token: string): Promise<Caller | undefined>;
}

export function createSignIns(database: Database, clock: Clock): SignIns {
  const throttle = createThrottle(clock);

  return {
    async verify({ email: typed, password, address }) {
      const email = normaliseEmail(typed);
      const couldMatch =
        email.length <= limits.labelLength && password.length <= limits.passwordLength;
      const user =
        couldMatch &&
        (await throttle.guard({ email, address }, async () => {
          const found = (await database.user.findUnique({ where: { email } })) ?? undefined;
          return (await verifyPassword(password, found?.passwordHash)) ? found : undefined;
        }));
      if (!user) throw badInput('The email or the password is wrong.');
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
      const signIn = await database.signIn.findUnique({
        where: { tokenHash: hashToken(token) },
        include: { user: { select: { isOwner: true, memberships: true } } },
      });
      if (!signIn || signIn.expiresAt.getTime() <= clock.now()) return undefined;
      return {
        kind: 'user',
        userId: signIn.userId,
        signInId: signIn.id,
        isOwner: signIn.user.isOwner,
        sites: new Map(signIn.user.memberships.map((member) => [member.siteId, member])),
      };
    },
  };
}
