import { Command } from 'commander';
import { badInput } from '../shared/errors.ts';
import { runMutation } from './run-mutation.ts';
import { withWorkspace, type Workspace } from './workspace.ts';

const DELETE = `mutation ($site: String!, $confirmation: String!) {
  payload: siteDelete(site: $site, confirmation: $confirmation) { userErrors { message } }
}`;

async function remove(workspace: Workspace, name: string, confirmation?: string): Promise<void> {
  const { domain } = await workspace.sites.require(name);
  if (confirmation === undefined) {
    throw badInput(`This deletes all data of ${domain} for good. Add --confirm ${domain}.`);
  }
  await runMutation(workspace, DELETE, { site: domain, confirmation });
  const owner = await workspace.acquire();
  if ('server' in owner) {
    console.error(`Deleted ${domain}. The server removes its data in the background.`);
    return;
  }
  console.error(`Deleted ${domain}. Removing its data…`);
  await owner.app.siteDeletion.sweepDue();
}

export function siteCommand(): Command {
  const command = new Command('site').description('manage sites');
  command
    .command('add')
    .description('add a site')
    .argument('<domain>', 'such as example.com; its subdomains count as well')
    .option('--timezone <zone>', 'the IANA zone that its days follow', 'UTC')
    .option('--currency <code>', 'its base currency, ISO 4217', 'USD')
    .action((domain: string, options: { timezone: string; currency: string }) =>
      withWorkspace(async ({ sites }) => {
        const site = await sites.create({ domain, ...options });
        console.error(`Added ${site.domain} (${site.timezone}, ${site.currency}).`);
      }),
    );
  command
    .command('remove')
    .description('delete a site and all of its data, for good')
    .argument('<domain>', 'the site')
    .option('--confirm <domain>', 'the domain again')
    .action((domain: string, { confirm }: { confirm?: string }) =>
      withWorkspace((workspace) => remove(workspace, domain, confirm)),
    );
  return command;
}
