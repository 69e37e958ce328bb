import { z } from 'zod';
import type { Caller } from '../api/caller.ts';
import type { Database, Transaction, User } from '../record/record.ts';
import type { Clock } from '../shared/clock.ts';
import { badInput, type Refusal } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';
import { validate } from '../shared/validate.ts';
import { accountInput, normaliseEmail } from './account.ts';
import { hashPassword } from './passwords.ts';
import type { SignIns } from './sign-ins.ts';
import { hashToken, newToken } from './tokens.ts';

interface Change {
  currentPassword: string;
  newPassword: string;
  address: string | undefined;
}

export interface PasswordChanges {
  /** Ends the user's other sign-ins. */
  change(signIn: { userId: number; signInId: number }, change: Change): Promise<void>;
  /** The token of a one-time link, which replaces any before it. */
  issueReset(issuer: Caller, email: string): Promise<string>;
  /** Whose password the token would reset. */
  userToReset(token: string): Promise<User | undefined>;
  /** Ends all of the user's sign-ins. */
  reset(token: string, newPassword: string): Promise<User>;
}

const newPasswordInput = z.object({ newPassword: accountInput.shape.password });

const staleLink = (): Refusal =>
  badInput('This reset link is used or out of date. Ask for a new one.', ['token']);

/** Whatever was got with the old password, or instead of it, ends with it. */
async function replacePassword(
  transaction: Transaction,
  userId: number,
  passwordHash: string,
  keptSignIns: number[] = [],
): Promise<User> {
  await transaction.signIn.deleteMany({ where: { userId, id: { notIn: keptSignIns } } });
  await transaction.passwordReset.deleteMany({ where: { userId } });
  return transaction.user.update({ where: { id: userId }, data: { passwordHash } });
}

export function createPasswordChanges(
  database: Database,
  clock: Clock,
  signIns: SignIns,
): PasswordChanges {
  async function userToReset(token: string): Promise<User | undefined> {
    const reset = await database.passwordReset.findFirst({
      where: { tokenHash: hashToken(token), expiresAt: { gt: new Date(clock.now()) } },
      include: { user: true },
    });
    return reset?.user;
  }

  return {
    userToReset,

    async change({ userId, signInId }, { currentPassword, newPassword, address }) {
      validate(newPasswordInput, { newPassword });
      const { email } = await database.user.findUniqueOrThrow({ where: { id: userId } });
      const attempt = { email, password: currentPassword, address };
      const confirmed = await signIns.confirm(attempt, 'currentPassword');
      const passwordHash = await hashPassword(newPassword);

      await database.$transaction(async (transaction) => {
        const unchanged = { id: userId, passwordHash: confirmed.passwordHash };
        if ((await transaction.user.count({ where: unchanged })) === 0) {
          throw badInput('The password has just been changed elsewhere.', ['currentPassword']);
        }
        await replacePassword(transaction, userId, passwordHash, [signInId]);
      });
    },

    async issueReset(issuer, typed) {
      const email = normaliseEmail(typed);
      const user = await database.user.findUnique({ where: { email } });
      if (!user) throw badInput(`There is no user "${email}".`, ['email']);
      // Or an owner's unattended browser would be a way round the current password.
      if (issuer.kind === 'user' && issuer.userId === user.id) {
        throw badInput('Change your own password by giving the current one.', ['email']);
      }
      const token = newToken('ffr');
      const link = {
        tokenHash: hashToken(token),
        expiresAt: new Date(clock.now() + limits.passwordResetLifetime),
      };
      await database.passwordReset.upsert({
        where: { userId: user.id },
        create: { userId: user.id, ...link },
        update: link,
      });
      return token;
    },

    async reset(token, newPassword) {
      const user = await userToReset(token);
      if (!user) throw staleLink();
      validate(newPasswordInput, { newPassword });
      const passwordHash = await hashPassword(newPassword);

      return database.$transaction(async (transaction) => {
        // Of several calls at once, only one can delete the row.
        const issued = { tokenHash: hashToken(token) };
        const { count } = await transaction.passwordReset.deleteMany({ where: issued });
        if (count === 0) throw staleLink();
        return replacePassword(transaction, user.id, passwordHash);
      });
    },
  };
}
