import { openToHolder, siteNeeds, type Builder } from '../api/builder.ts';
import { inIdOrder } from '../api/cursors.ts';
import { pagedById } from '../api/paging.ts';
import { attempt, payloadType } from '../api/user-errors.ts';
import type { Dependencies } from './access.ts';
import type { CreatedInvitation } from './invitations.ts';
import { MARKETPLACE_GRANT, SALES_GRANT, type RoleRef } from './role-schema.ts';

export const EMAIL = 'The address that the person signs in with.';
export const ROLE = 'What they will be able to do.';

/** The admin's side: making, listing and revoking invitations. */
export function addInvitationSchema(
  builder: Builder,
  { access: { invitations }, sites, database }: Dependencies,
  Role: RoleRef,
): void {
  const InvitationType = builder.prismaObject('Invitation', {
    description: 'An offer of membership that has not been taken up.',
    ...openToHolder,
    fields: (t) => ({
      id: t.exposeID('id', { description: 'Identifies the invitation. It is not a secret.' }),
      email: t.exposeString('email', { description: EMAIL }),
      role: t.expose('role', { type: Role, description: ROLE }),
      salesGrant: t.exposeBoolean('salesGrant', { description: SALES_GRANT }),
      marketplaceGrant: t.exposeBoolean('marketplaceGrant', { description: MARKETPLACE_GRANT }),
      expiresAt: t.expose('expiresAt', { type: 'DateTime', description: 'When its link ends.' }),
    }),
  });

  builder.prismaObjectField('Site', 'invitations', (t) =>
    t.prismaConnection(
      {
        type: InvitationType,
        description: 'Invitations not taken up, oldest first, expired ones included. For admins.',
        authScopes: siteNeeds('manage'),
        ...pagedById,
        resolve: (query, { id: siteId }) =>
          database.invitation.findMany(inIdOrder(query, { siteId }, 'asc')),
      },
      { name: 'InvitationConnection' },
      { name: 'InvitationEdge' },
    ),
  );

  const InvitationInput = builder.inputType('InvitationInput', {
    description: 'Whom to invite, and as what.',
    fields: (t) => ({
      email: t.string({ required: true, description: EMAIL }),
      role: t.field({ type: Role, required: true, description: ROLE }),
      salesGrant: t.boolean({ description: SALES_GRANT }),
      marketplaceGrant: t.boolean({ description: MARKETPLACE_GRANT }),
    }),
  });

  const CreatePayload = payloadType<CreatedInvitation>(
    builder,
    'InvitationCreatePayload',
    'An invitation just made.',
  );
  builder.objectFields(CreatePayload, (t) => ({
    invitation: t.field({
      type: InvitationType,
      nullable: true,
      description: 'The invitation; null when refused.',
      resolve: ({ result }) => result?.invitation,
    }),
    token: t.string({
      nullable: true,
      description: 'Shown once. The link to pass on is `/invitation#token=…` on this server.',
      resolve: ({ result }) => result?.token,
    }),
  }));

  builder.mutationFields((t) => ({
    invitationCreate: t.field({
      type: CreatePayload,
      description: 'Makes a one-time link, in place of any for the same address. For admins.',
      authScopes: { authenticated: true },
      args: {
        site: t.arg.string({ required: true, description: "The site's domain." }),
        invitation: t.arg({ type: InvitationInput, required: true, description: 'Its terms.' }),
      },
      async resolve(_root, args, { caller }) {
        const site = await sites.authorise(caller, args.site, 'manage');
        return attempt(() => invitations.create(site.id, args.invitation), 'invitation');
      },
    }),
    invitationRevoke: t.field({
      type: payloadType(builder, 'InvitationRevokePayload', 'The outcome of revoking one.'),
      description: 'Deletes an invitation, so that its link stops working. For admins.',
      authScopes: { authenticated: true },
      args: {
        site: t.arg.string({ required: true, description: "The site's domain." }),
        id: t.arg.id({ required: true, description: "The invitation's id." }),
      },
      async resolve(_root, args, { caller }) {
        const site = await sites.authorise(caller, args.site, 'manage');
        return attempt(() => invitations.revoke(site.id, args.id));
      },
    }),
  }));
}
