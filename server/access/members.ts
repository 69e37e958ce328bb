import type { Database, Member } from '../record/record.ts';
import { badInput, type Refusal } from '../shared/errors.ts';
import { rowId } from '../shared/row-id.ts';
import { readMemberRights, type RightsInput } from './rights.ts';

export interface Members {
  /** Replaces the role and both grants. */
  update(siteId: number, id: string, rights: RightsInput): Promise<Member>;
  /** The account stays, with its other sites. */
  remove(siteId: number, id: string): Promise<void>;
}

const noSuchMember = (): Refusal => badInput('This site has no member with that id.', ['id']);

export function createMembers(database: Database): Members {
  return {
    async update(siteId, id, rights) {
      const [member] = await database.member.updateManyAndReturn({
        where: { siteId, id: rowId(id) },
        data: readMemberRights(rights),
      });
      if (!member) throw noSuchMember();
      return member;
    },

    async remove(siteId, id) {
      const { count } = await database.member.deleteMany({ where: { siteId, id: rowId(id) } });
      if (count === 0) throw noSuchMember();
    },
  };
}
