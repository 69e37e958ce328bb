import { Command } from 'commander';
import { runMutation } from './run-mutation.ts';
import { withWorkspace } from './workspace.ts';

const verbs = [
  ['export', 'visitorExport', 'data', 'print all that is stored about a visitor, as JSON'],
  [
    'erase',
    'visitorErase',
    'erasure { hits archivedHits cartUpdates orders }',
    'erase a visitor for good, from archives too',
  ],
] as const;

export function visitorCommand(): Command {
  const command = new Command('visitor').description("answer a request about one person's data");
  for (const [verb, field, selection, description] of verbs) {
    const mutation = `mutation ($site: String!, $visitor: ID!) {
      payload: ${field}(site: $site, visitor: $visitor) { result: ${selection} userErrors { message } }
    }`;
    command
      .command(verb)
      .description(description)
      .argument('<visitor>', 'the cookie footfall_uid')
      .requiredOption('--site <domain>', 'the site')
      .action((visitor: string, options: { site: string }) =>
        withWorkspace(async (workspace) => {
          const site = await workspace.sites.require(options.site);
          const variables = { site: site.domain, visitor };
          const { result } = await runMutation<{ result: unknown }>(workspace, mutation, variables);
          await workspace.settle(site);
          console.log(JSON.stringify(result, null, 2));
        }),
      );
  }
  return command;
}
