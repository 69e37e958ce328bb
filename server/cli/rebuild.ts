import { Command } from 'commander';
import { badInput } from '../shared/errors.ts';
import { runOperation } from './api.ts';
import { withWorkspace } from './workspace.ts';

const REBUILD = 'mutation ($site: String!) { columnsRebuild(site: $site) { months } }';

export const rebuildCommand = (): Command =>
  new Command('rebuild')
    .description('build the column store again from the record')
    .option('--site <domain>', 'only this site')
    .action(({ site: domain }: { site?: string }) =>
      withWorkspace(async (workspace) => {
        const sites = domain
          ? [await workspace.sites.require(domain)]
          : await workspace.database.site.findMany({ orderBy: { domain: 'asc' } });

        for (const site of sites) {
          const { errors } = await runOperation(workspace, REBUILD, { site: site.domain });
          if (errors?.[0]) throw badInput(errors[0].message);
          let shown = Infinity;
          await workspace.settle(site, (pending) => {
            if (pending < shown) console.error(`${site.domain}: ${pending} rows to go`);
            shown = Math.min(shown, pending);
          });
          console.error(`${site.domain}: rebuilt`);
        }
      }),
    );
