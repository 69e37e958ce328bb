import { openToHolder, siteNeeds, type Builder } from '../api/builder.ts';
import { inIdOrder } from '../api/cursors.ts';
import { pagedById } from '../api/paging.ts';
import { attempt, payloadType } from '../api/user-errors.ts';
import type { Dependencies } from './access.ts';
import type { CreatedInvitation, Offer } from './invitations.ts';
import { MARKETPLACE_GRANT, SALES_GRANT, type RoleRef } from './role-schema.ts';
import { signInAs } from './sign-in-as.ts';
import type { UserPayloadRef } from './user-schema.ts';

const EMAIL = 'The address that the person signs in with.';
const ROLE = 'What they will be able to do.';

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

/** The invited person's side: reading and accepting what a link offers. */
export function addOfferSchema(
  builder: Builder,
  { access: { invitations, signIns } }: Dependencies,
  Role: RoleRef,
  UserPayload: UserPayloadRef,
): void {
  const OfferType = builder.objectRef<Offer>('InvitationOffer').implement({
    description: 'An invitation, as the holder of its link sees it.',
    ...openToHolder,
    fields: (t) => ({
      domain: t.string({ description: "The site's domain.", resolve: ({ site }) => site.domain }),
      email: t.exposeString('email', { description: EMAIL }),
      role: t.expose('role', { type: Role, description: ROLE }),
      hasAccount: t.exposeBoolean('hasAccount', {
        description: 'Whether the address has an account already.',
      }),
    }),
  });

  builder.queryField('invitationOffer', (t) =>
    t.field({
      type: OfferType,
      nullable: true,
      description: 'What an invitation link offers; null once it is used, revoked or expired.',
      authScopes: { anyone: true },
      args: { token: t.arg.string({ required: true, description: 'From the link.' }) },
      resolve: (_root, { token }) => invitations.find(token),
    }),
  );

  builder.mutationField('invitationAccept', (t) =>
    t.field({
      type: UserPayload,
      description: 'Joins the site and signs in, making an account if the address has none.',
      authScopes: { anyone: true },
      args: {
        token: t.arg.string({ required: true, description: 'From the link.' }),
        name: t.arg.string({ description: 'For a new account. An existing one keeps its name.' }),
        password: t.arg.string({
          description: "The new or existing account's password. Not needed if signed in to it.",
        }),
      },
      resolve: (_root, args, context) =>
        signInAs(signIns, context, () =>
          invitations.accept({ ...args, caller: context.caller, address: context.clientIp }),
        ),
    }),
  );
}
