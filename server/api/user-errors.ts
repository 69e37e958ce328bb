import { Refusal } from '../shared/errors.ts';
import { openToHolder, type Builder, type UserError } from './builder.ts';

export function addUserError(builder: Builder): void {
  builder.objectType('UserError', {
    description: 'Why a mutation refused some of its input.',
    ...openToHolder,
    fields: (t) => ({
      code: t.exposeString('code', {
        description: '`BAD_USER_INPUT`, `LIMIT_EXCEEDED`, or one that the payload names.',
      }),
      message: t.exposeString('message', { description: 'The cause, for a person to read.' }),
      field: t.exposeStringList('field', {
        nullable: true,
        description: 'Path to the input field at fault.',
      }),
    }),
  });
}

export interface Payload<Result> {
  result: Result | null;
  userErrors: UserError[];
}

/**
 * Runs a mutation, and turns refused input into `userErrors` whose paths start with `argument`.
 * Missing rights and faults stay GraphQL errors.
 */
export async function attempt<Result>(
  mutate: () => Promise<Result>,
  argument?: string,
): Promise<Payload<Result>> {
  try {
    return { result: await mutate(), userErrors: [] };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (error.code !== 'BAD_USER_INPUT' && error.code !== 'LIMIT_EXCEEDED') throw error;
    const field = argument ? [argument, ...(error.field ?? [])] : error.field;
    return { result: null, userErrors: [{ code: error.code, message: error.message, field }] };
  }
}

/** `attempt` for a change to an object that another argument names, which may not exist. */
export async function attemptOn<Found, Result>(
  find: () => Promise<Found>,
  mutate: (found: Found) => Promise<Result>,
  argument: string,
): Promise<Payload<Result>> {
  const { result: found, userErrors } = await attempt(find);
  return found === null ? { result: null, userErrors } : attempt(() => mutate(found), argument);
}

/** Declares a mutation's payload: `userErrors`, to which the caller adds the result's fields. */
export function payloadType<Result>(
  builder: Builder,
  name: string,
  description: string,
): ReturnType<typeof builder.objectRef<Payload<Result>>> {
  const ref = builder.objectRef<Payload<Result>>(name);
  builder.objectType(ref, {
    description,
    ...openToHolder,
    fields: (t) => ({
      userErrors: t.field({
        type: ['UserError'],
        description: 'Empty when all went well.',
        resolve: (payload) => payload.userErrors,
      }),
    }),
  });
  return ref;
}
