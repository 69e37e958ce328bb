import type { UserError } from '../api/builder.ts';
import { badInput } from '../shared/errors.ts';
import { runOperation } from './api.ts';
import type { Workspace } from './workspace.ts';

/** Runs a mutation whose field is aliased `payload`. Any error, the user's too, is thrown. */
export async function runMutation<Payload>(
  workspace: Workspace,
  mutation: string,
  variables: object,
): Promise<Payload> {
  type Data = { payload: Payload & { userErrors: UserError[] } };
  const { data, errors } = await runOperation<Data>(workspace, mutation, variables);
  const problem = errors?.[0] ?? data?.payload.userErrors[0];
  if (problem || !data) throw badInput(problem?.message ?? 'The server gave no answer.');
  return data.payload;
}
