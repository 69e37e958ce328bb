import { Command, InvalidArgumentError } from 'commander';
import type { FormattedExecutionResult } from 'graphql';
import { text } from 'node:stream/consumers';
import { z } from 'zod';
import { badInput, messageOf } from '../shared/errors.ts';
import { runOperation } from './api.ts';
import { settleUnlessServed } from './reports.ts';
import { withWorkspace } from './workspace.ts';

function parseVariables(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch (error) {
    throw new InvalidArgumentError(`It is not JSON: ${messageOf(error)}`);
  }
}

const refused = z.object({ userErrors: z.array(z.object({ message: z.string() })) });

function firstFailure({ data, errors }: FormattedExecutionResult): string | undefined {
  const userErrors = Object.values(data ?? {}).flatMap(
    (payload) => refused.safeParse(payload).data?.userErrors ?? [],
  );
  return (errors?.[0] ?? userErrors[0])?.message;
}

export const queryCommand = (): Command =>
  new Command('query')
    .description('run a GraphQL query or mutation as an admin, and print the JSON result')
    .argument('<graphql>', 'the operation, or - to read it from standard input')
    .option('--variables <json>', 'its variables', parseVariables)
    .action(async (graphql: string, { variables }: { variables?: unknown }) => {
      const query = graphql === '-' ? await text(process.stdin) : graphql;
      await withWorkspace(async (workspace) => {
        await settleUnlessServed(workspace);
        const result = await runOperation(workspace, query, variables);
        console.log(JSON.stringify(result, null, 2));
        const failure = firstFailure(result);
        if (failure) throw badInput(failure);
      });
    });
