import { Command, Option } from 'commander';
import type { Role } from '../record/record.ts';
import { withWorkspace } from './workspace.ts';

interface Options {
  site: string;
  role: Lowercase<Role>;
  name: string;
  sales?: boolean;
  marketplace?: boolean;
}

export function keyCommand(): Command {
  const command = new Command('key').description('manage API keys');
  command
    .command('add')
    .description('create a key and print it; it cannot be shown again')
    .requiredOption('--site <domain>', 'the site that it opens')
    .addOption(
      new Option('--role <role>', 'what it may do')
        .choices(['admin', 'analyst', 'viewer', 'ingest'])
        .makeOptionMandatory(),
    )
    .option('--name <name>', 'what it is for', 'Command line')
    .option('--sales', 'let a viewer key see sales')
    .option('--marketplace', 'let a viewer key see the marketplace report')
    .action((options: Options) =>
      withWorkspace(async ({ sites, access }) => {
        const site = await sites.require(options.site);
        const { token } = await access.keys.create(site.id, {
          name: options.name,
          role: options.role.toUpperCase() as Role,
          salesGrant: options.sales,
          marketplaceGrant: options.marketplace,
        });
        console.log(token);
      }),
    );
  return command;
}
