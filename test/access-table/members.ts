import { admins, everyone, owners, type AccessTable } from '../support/access-table.ts';

export default {
  rows: [
    [admins, 'Site', 'invitations members'],
    [admins, 'Mutation', 'invitationCreate invitationRevoke memberRemove memberUpdate'],
    [admins, 'Member', 'id marketplaceGrant role salesGrant user'],
    [admins, 'MemberPayload', 'member'],
    [admins, 'Invitation', 'email expiresAt id marketplaceGrant role salesGrant'],
    [admins, 'InvitationCreatePayload', 'invitation token'],
    [everyone, 'Query', 'invitationOffer passwordResetEmail'],
    [everyone, 'InvitationOffer', 'domain email hasAccount role'],
    [everyone, 'Mutation', 'invitationAccept passwordReset'],
    [['member', ...owners], 'Mutation', 'passwordChange'],
    [owners, 'Mutation', 'passwordResetCreate'],
    [owners, 'PasswordResetCreatePayload', 'token'],
  ],
  args: {
    async 'Query.invitationOffer'({ server, site }) {
      const terms = { email: 'new@example.com', role: 'VIEWER' };
      const { token } = await server.app.access.invitations.create(site.id, terms);
      return { token };
    },
  },
} satisfies AccessTable;
