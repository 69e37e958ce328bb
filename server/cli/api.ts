import type { FormattedExecutionResult } from 'graphql';
import { listen } from '../http/server.ts';
import { postQuery, type RunningServer } from './running-server.ts';
import type { Workspace } from './workspace.ts';

/** Runs an operation with the operator's rights, through the same endpoint as any other. */
export async function runOperation<Data = Record<string, unknown>>(
  workspace: Workspace,
  query: string,
  variables?: unknown,
): Promise<FormattedExecutionResult<Data>> {
  const ask = async (server: RunningServer): Promise<FormattedExecutionResult<Data>> =>
    (await (
      await postQuery(server, { query, variables })
    ).json()) as FormattedExecutionResult<Data>;

  const owner = await workspace.acquire();
  if ('server' in owner) return ask(owner.server);

  const http = await listen(owner.app, 0, '127.0.0.1');
  try {
    return await ask({ url: http.url, token: owner.app.access.operatorToken });
  } finally {
    await http.close();
  }
}
