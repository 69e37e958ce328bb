import type { Caller } from '../api/caller.ts';
import {
  isUniqueViolation,
  type Database,
  type Invitation,
  type Transaction,
  type User,
} from '../record/record.ts';
import type { Clock } from '../shared/clock.ts';
import { badInput, type Refusal } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';
import { rowId } from '../shared/row-id.ts';
import { validate } from '../shared/validate.ts';
import { accountInput } from './account.ts';
import { hashPassword } from './passwords.ts';
import { readMemberRights, readRights, type RightsInput } from './rights.ts';
import type { SignIns } from './sign-ins.ts';
import { hashToken, newToken } from './tokens.ts';

export interface CreatedInvitation {
  invitation: Invitation;
  token: string;
}

/** What the holder of a link may know. */
export interface Offer extends Invitation {
  site: { domain: string };
  hasAccount: boolean;
}

interface Acceptance {
  token: string;
  name?: string | null | undefined;
  password?: string | null | undefined;
  caller: Caller;
  address: string | undefined;
}

export interface Invitations {
  /** Replaces an earlier invitation of the same address, whose link stops working. */
  create(siteId: number, input: RightsInput & { email: string }): Promise<CreatedInvitation>;
  revoke(siteId: number, id: string): Promise<void>;
  find(token: string): Promise<Offer | undefined>;
  /** The inviter has seen the link, so it never opens or changes an account that exists. */
  accept(acceptance: Acceptance): Promise<User>;
}

const emailInput = accountInput.pick({ email: true });

const staleLink = (): Refusal =>
  badInput('This invitation is used, revoked or out of date. Ask for a new one.', ['token']);

async function join(transaction: Transaction, invitation: Invitation, user: User): Promise<User> {
  const { siteId, tokenHash } = invitation;
  // Of several calls at once, only one can delete the row.
  const { count } = await transaction.invitation.deleteMany({ where: { tokenHash } });
  if (count === 0) throw staleLink();
  await transaction.member.create({ data: { siteId, userId: user.id, ...readRights(invitation) } });
  return user;
}

export function createInvitations(database: Database, clock: Clock, signIns: SignIns): Invitations {
  const open = (token: string) =>
    database.invitation.findFirst({
      where: { tokenHash: hashToken(token), expiresAt: { gt: new Date(clock.now()) } },
      include: { site: { select: { domain: true } } },
    });

  async function joinAsNewUser(invitation: Invitation, input: Acceptance): Promise<User> {
    const { password, ...profile } = validate(accountInput, {
      email: invitation.email,
      name: input.name,
      password: input.password ?? '',
    });
    const passwordHash = await hashPassword(password);
    const data = { ...profile, passwordHash, createdAt: new Date(clock.now()) };
    try {
      return await database.$transaction(async (transaction) =>
        join(transaction, invitation, await transaction.user.create({ data })),
      );
    } catch (error) {
      if (!isUniqueViolation(error)) throw error;
      throw badInput('This address has an account by now. Give its password.', ['password']);
    }
  }

  return {
    async create(siteId, input) {
      const { email } = validate(emailInput, input);
      const token = newToken('ffi');
      const terms = {
        ...readMemberRights(input),
        tokenHash: hashToken(token),
        expiresAt: new Date(clock.now() + limits.invitationLifetime),
      };
      const invitation = await database.$transaction(async (transaction) => {
        const withAccess = await transaction.user.count({
          where: { email, OR: [{ isOwner: true }, { memberships: { some: { siteId } } }] },
        });
        if (withAccess > 0) throw badInput(`${email} already has access to this site.`, ['email']);
        return transaction.invitation.upsert({
          where: { siteId_email: { siteId, email } },
          create: { siteId, email, ...terms },
          update: terms,
        });
      });
      return { invitation, token };
    },

    async revoke(siteId, id) {
      const { count } = await database.invitation.deleteMany({ where: { siteId, id: rowId(id) } });
      if (count === 0) throw badInput('This site has no invitation with that id.', ['id']);
    },

    async find(token) {
      const invitation = await open(token);
      if (!invitation) return undefined;
      const accounts = await database.user.count({ where: { email: invitation.email } });
      return { ...invitation, hasAccount: accounts > 0 };
    },

    async accept(acceptance) {
      const { token, password, caller, address } = acceptance;
      const invitation = await open(token);
      if (!invitation) throw staleLink();
      const { email } = invitation;
      const user = await database.user.findUnique({ where: { email } });
      if (!user) return joinAsNewUser(invitation, acceptance);

      if (caller.kind !== 'user' || caller.userId !== user.id) {
        if (!password) throw badInput(`Sign in as ${email}, or give its password.`, ['password']);
        await signIns.confirm({ email, password, address }, 'password');
      }
      return database.$transaction((transaction) => join(transaction, invitation, user));
    },
  };
}
