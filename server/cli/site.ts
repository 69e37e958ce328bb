import { Command } from 'commander';
import { withWorkspace } from './workspace.ts';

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
  return command;
}
