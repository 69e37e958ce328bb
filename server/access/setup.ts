import { z } from 'zod';
import type { Database, Transaction, User } from '../record/record.ts';
import type { Clock } from '../shared/clock.ts';
import { badInput, type Refusal } from '../shared/errors.ts';
import { validate } from '../shared/validate.ts';
import { accountInput, type AccountInput } from './account.ts';
import { hashPassword } from './passwords.ts';
import { hashToken, newToken } from './tokens.ts';

export interface Setup {
  isRequired(): Promise<boolean>;
  /** The token of the one-time link, or nothing once there is an owner. It replaces any before it. */
  issueToken(): Promise<string | undefined>;
  createOwner(token: string, account: AccountInput): Promise<User>;
}

const SETTING = 'setupTokenHash';

const ownerInput = z.object({ account: accountInput });

const hasOwner = async (record: Transaction): Promise<boolean> =>
  (await record.user.count({ where: { isOwner: true } })) > 0;

const staleLink = (): Refusal =>
  badInput('This setup link is used or out of date. Open the one that Footfall printed last.', [
    'token',
  ]);

export function createSetup(database: Database, clock: Clock): Setup {
  return {
    isRequired: async () => !(await hasOwner(database)),

    async issueToken() {
      if (await hasOwner(database)) return undefined;
      const token = newToken('ffo');
      const value = hashToken(token);
      await database.setting.upsert({
        where: { name: SETTING },
        create: { name: SETTING, value },
        update: { value },
      });
      return token;
    },

    async createOwner(token, account) {
      const issued = { name: SETTING, value: hashToken(token) };
      if ((await database.setting.count({ where: issued })) === 0) throw staleLink();
      const { password, ...profile } = validate(ownerInput, { account }).account;
      const passwordHash = await hashPassword(password);

      return database.$transaction(async (transaction) => {
        // Of several calls at once, only one can delete the row.
        const { count } = await transaction.setting.deleteMany({ where: issued });
        if (count === 0 || (await hasOwner(transaction))) throw staleLink();
        return transaction.user.create({
          data: { ...profile, passwordHash, isOwner: true, createdAt: new Date(clock.now()) },
        });
      });
    },
  };
}
