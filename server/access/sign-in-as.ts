import type { Context } from '../api/builder.ts';
import { attempt, type Payload } from '../api/user-errors.ts';
import type { User } from '../record/record.ts';
import { forbidden } from '../shared/errors.ts';
import type { SignIns } from './sign-ins.ts';

export function cookieSetter({
  setSignInCookie,
}: Context): NonNullable<Context['setSignInCookie']> {
  if (setSignInCookie) return setSignInCookie;
  throw forbidden("Sign in and out with a JSON POST from Footfall's own origin, or use a key.");
}

/** Runs a mutation that proves who the caller is, and replaces their sign-in with a new one. */
export function signInAs(
  signIns: SignIns,
  context: Context,
  identify: () => Promise<User>,
): Promise<Payload<User>> {
  const setCookie = cookieSetter(context);
  return attempt(async () => {
    const user = await identify();
    await signIns.end(context.caller);
    setCookie(await signIns.start(user.id));
    return user;
  });
}
