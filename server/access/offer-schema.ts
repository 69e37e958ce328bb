import { openToHolder, type Builder } from '../api/builder.ts';
import type { Dependencies } from './access.ts';
import { EMAIL, ROLE } from './invitation-schema.ts';
import type { Offer } from './invitations.ts';
import type { RoleRef } from './role-schema.ts';
import { signInAs } from './sign-in-as.ts';
import type { UserPayloadRef } from './user-schema.ts';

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
