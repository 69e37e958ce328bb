import { invalidateAll } from '$app/navigation';
import { client, explain, parsed, type Operation, type Variables } from './client';
import { leaveIfSignedOut } from './leave-if-signed-out';

export interface Problem {
  message: string;
  field?: string[] | null;
}

/** Runs a mutation whose field is aliased `payload`. Every kind of failure ends up in `problems`. */
export async function mutate<Payload extends { userErrors: Problem[] }, Input extends Variables>(
  operation: Operation<{ payload: Payload }, Input>,
  variables: Input,
): Promise<{ payload?: Payload; problems: Problem[] }> {
  const { data, error } = await client.mutation(parsed(operation), variables);
  leaveIfSignedOut(error);
  if (error || !data) return { problems: [{ message: explain(error) }] };
  return { payload: data.payload, problems: data.payload.userErrors };
}

/** `mutate`, after which the page loads its data again if all went well. */
export const mutateAndReload: typeof mutate = async (operation, variables) => {
  const outcome = await mutate(operation, variables);
  if (outcome.problems.length === 0) await invalidateAll();
  return outcome;
};
