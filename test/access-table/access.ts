import { admins, everyone, type AccessTable } from '../support/access-table.ts';

export default {
  // An unknown address would cost a full hash.
  args: { 'Mutation.userSignIn': ({ member }) => ({ email: member.email }) },
  rows: [
    [everyone, 'Query', 'isSetupRequired viewer'],
    [everyone, 'Mutation', 'ownerCreate userSignIn userSignOut'],
    [everyone, 'UserPayload', 'user'],
    [['member', ...admins], 'User', 'email id isOwner name'],
    [admins, 'Site', 'keys'],
    [admins, 'Mutation', 'keyCreate keyRevoke'],
    [admins, 'Key', 'createdAt id marketplaceGrant name prefix revokedAt role salesGrant'],
    [admins, 'KeyCreatePayload', 'key token'],
    [admins, 'KeyPayload', 'key'],
  ],
} satisfies AccessTable;
