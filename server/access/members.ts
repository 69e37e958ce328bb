import type { Database, Member, Transaction } from '../record/record.ts';
import type { Clock } from '../shared/clock.ts';
import { badInput } from '../shared/errors.ts';
import { rowId } from '../shared/row-id.ts';
import { readMemberRights, type RightsInput } from './rights.ts';

/** When an admin loses that role, the site's open invitations expire. */
export interface Members {
  /** Replaces the role and both grants. */
  update(siteId: number, id: string, rights: RightsInput): Promise<Member>;
  /** The account stays, with its other sites. */
  remove(siteId: number, id: string): Promise<void>;
}

async function find(transaction: Transaction, siteId: number, id: string): Promise<Member> {
  const member = await transaction.member.findFirst({ where: { siteId, id: rowId(id) } });
  if (!member) throw badInput('This site has no member with that id.', ['id']);
  return member;
}

export function createMembers(database: Database, clock: Clock): Members {
  /** A former admin may hold any of the links, and could come back through one. */
  async function expireInvitations(transaction: Transaction, siteId: number): Promise<void> {
    const now = new Date(clock.now());
    await transaction.invitation.updateMany({
      where: { siteId, expiresAt: { gt: now } },
      data: { expiresAt: now },
    });
  }

  return {
    update: (siteId, id, rights) =>
      database.$transaction(async (transaction) => {
        const data = readMemberRights(rights);
        const member = await find(transaction, siteId, id);
        if (member.role === 'ADMIN' && data.role !== 'ADMIN') {
          await expireInvitations(transaction, siteId);
        }
        return transaction.member.update({ where: { id: member.id }, data });
      }),

    remove: (siteId, id) =>
      database.$transaction(async (transaction) => {
        const member = await find(transaction, siteId, id);
        if (member.role === 'ADMIN') await expireInvitations(transaction, siteId);
        await transaction.member.delete({ where: { id: member.id } });
      }),
  };
}
