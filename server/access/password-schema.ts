import type { Builder } from '../api/builder.ts';
import { denial } from '../api/caller.ts';
import { attempt, payloadType } from '../api/user-errors.ts';
import type { Dependencies } from './access.ts';
import { PASSWORD_RULE } from './account.ts';
import { signInAs } from './sign-in-as.ts';
import type { UserPayloadRef } from './user-schema.ts';

export function addPasswordSchema(
  builder: Builder,
  { access: { passwords, signIns } }: Dependencies,
  UserPayload: UserPayloadRef,
): void {
  const ResetCreatePayload = payloadType<string>(
    builder,
    'PasswordResetCreatePayload',
    'A reset link just made.',
  );
  builder.objectField(ResetCreatePayload, 'token', (t) =>
    t.exposeString('result', {
      nullable: true,
      description: 'Shown once. The link to pass on is `/reset-password#token=…` on this server.',
    }),
  );

  builder.queryField('passwordResetEmail', (t) =>
    t.string({
      nullable: true,
      description: 'The account that a reset link is for; null once it is used or expired.',
      authScopes: { anyone: true },
      args: { token: t.arg.string({ required: true, description: 'From the link.' }) },
      resolve: async (_root, { token }) => (await passwords.userToReset(token))?.email,
    }),
  );

  builder.mutationFields((t) => ({
    passwordChange: t.field({
      type: payloadType(builder, 'PasswordChangePayload', 'The outcome of changing a password.'),
      description: 'Changes your own password, and ends your other sign-ins.',
      authScopes: { signedIn: true },
      args: {
        currentPassword: t.arg.string({
          required: true,
          description: 'A wrong one counts as a failed sign-in.',
        }),
        newPassword: t.arg.string({ required: true, description: PASSWORD_RULE }),
      },
      resolve(_root, args, { caller, clientIp }) {
        if (caller.kind !== 'user') throw denial(caller, 'Mutation.passwordChange');
        return attempt(() => passwords.change(caller, { ...args, address: clientIp }));
      },
    }),
    passwordResetCreate: t.field({
      type: ResetCreatePayload,
      description: 'Makes a one-time link with which another user sets a password. For owners.',
      authScopes: { owner: true },
      args: { email: t.arg.string({ required: true, description: "The account's address." }) },
      resolve: (_root, { email }, { caller }) => attempt(() => passwords.issueReset(caller, email)),
    }),
    passwordReset: t.field({
      type: UserPayload,
      description: "Sets a password with a reset link, ends the account's sign-ins, and signs in.",
      authScopes: { anyone: true },
      args: {
        token: t.arg.string({ required: true, description: 'From the link.' }),
        newPassword: t.arg.string({ required: true, description: PASSWORD_RULE }),
      },
      resolve: (_root, { token, newPassword }, context) =>
        signInAs(signIns, context, () => passwords.reset(token, newPassword)),
    }),
  }));
}
