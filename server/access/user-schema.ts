import type { ObjectRef } from '@pothos/core';
import { openToHolder, type Builder, type SchemaTypes } from '../api/builder.ts';
import { attempt, payloadType, type Payload } from '../api/user-errors.ts';
import type { User } from '../record/record.ts';
import type { Dependencies } from './access.ts';
import { PASSWORD_RULE } from './account.ts';
import { cookieSetter, signInAs } from './sign-in-as.ts';

export type UserPayloadRef = ObjectRef<SchemaTypes, Payload<User>>;

export function addUserSchema(
  builder: Builder,
  { access, database }: Dependencies,
): UserPayloadRef {
  const UserType = builder.prismaObject('User', {
    description: 'A person who can sign in.',
    ...openToHolder,
    fields: (t) => ({
      id: t.exposeID('id', { description: 'Identifies the user.' }),
      email: t.exposeString('email', { description: 'The address to sign in with, lower case.' }),
      name: t.exposeString('name', { nullable: true, description: 'What to call them.' }),
      isOwner: t.exposeBoolean('isOwner', {
        description: 'An owner is an admin of every site, and may add sites.',
      }),
    }),
  });

  const AccountInput = builder.inputType('AccountInput', {
    description: 'A new account.',
    fields: (t) => ({
      email: t.string({ required: true, description: 'The address to sign in with.' }),
      name: t.string({ description: 'What to call the person.' }),
      password: t.string({ required: true, description: PASSWORD_RULE }),
    }),
  });

  const UserPayload = payloadType<User>(builder, 'UserPayload', 'The outcome of signing in.');
  builder.objectField(UserPayload, 'user', (t) =>
    t.field({
      type: UserType,
      nullable: true,
      description: 'Who is now signed in; null when refused.',
      resolve: ({ result }) => result,
    }),
  );

  const SignOutPayload = payloadType(builder, 'UserSignOutPayload', 'The outcome of signing out.');

  builder.queryFields((t) => ({
    isSetupRequired: t.boolean({
      description: "True until the owner's account exists.",
      authScopes: { anyone: true },
      resolve: () => access.setup.isRequired(),
    }),
    viewer: t.prismaField({
      type: UserType,
      nullable: true,
      description: 'Who is signed in; null when signed out, and for a key.',
      authScopes: { anyone: true },
      resolve: (query, _root, _args, { caller }) =>
        caller.kind === 'user'
          ? database.user.findUnique({ ...query, where: { id: caller.userId } })
          : null,
    }),
  }));

  builder.mutationFields((t) => ({
    ownerCreate: t.field({
      type: UserPayload,
      description: "Creates the owner's account and signs in. It works once.",
      authScopes: { anyone: true },
      args: {
        token: t.arg.string({ required: true, description: 'From the link printed at start.' }),
        account: t.arg({ type: AccountInput, required: true, description: 'The owner.' }),
      },
      resolve: (_root, { token, account }, context) =>
        signInAs(access.signIns, context, () => access.setup.createOwner(token, account)),
    }),
    userSignIn: t.field({
      type: UserPayload,
      description: 'Signs in by setting an HttpOnly cookie. Repeated failures are throttled.',
      authScopes: { anyone: true },
      args: {
        email: t.arg.string({ required: true, description: "The account's address." }),
        password: t.arg.string({ required: true, description: "The account's password." }),
      },
      resolve: (_root, { email, password }, context) =>
        signInAs(access.signIns, context, () =>
          access.signIns.verify({ email, password, address: context.clientIp }),
        ),
    }),
    userSignOut: t.field({
      type: SignOutPayload,
      description: 'Ends this sign-in and clears its cookie. Signed out, it changes nothing.',
      authScopes: { anyone: true },
      resolve: (_root, _args, context) =>
        attempt(async () => {
          const setCookie = cookieSetter(context);
          await access.signIns.end(context.caller);
          setCookie(null);
        }),
    }),
  }));

  return UserPayload;
}
