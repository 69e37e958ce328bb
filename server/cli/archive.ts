import { Command } from 'commander';
import { setTimeout } from 'node:timers/promises';
import { checkMonth } from '../archives/months.ts';
import { isPending } from '../archives/worker.ts';
import type { Site } from '../record/record.ts';
import { Refusal } from '../shared/errors.ts';
import { withProgress } from './progress.ts';
import { runMutation } from './run-mutation.ts';
import { withWorkspace, type Workspace } from './workspace.ts';

const POLL = 200;

const verbs = [
  ['create', 'archiveCreate', 'archived', 'move whole months from reports into compressed CSV'],
  ['restore', 'archiveRestore', 'restored', 'bring archived months back'],
  ['delete', 'archiveDelete', 'deleted', 'delete archived months for good'],
] as const;

function waitFor(workspace: Workspace, site: Site, month: string): Promise<void> {
  return withProgress(month, async (show) => {
    for (; ; await setTimeout(POLL)) {
      const where = { siteId: site.id, month };
      const archive = await workspace.database.archive.findFirst({ where });
      if (archive?.error) throw new Refusal('UNAVAILABLE', archive.error);
      if (!archive || !isPending(archive)) return workspace.settle(site);
      show(Math.round(archive.progress * 100), 100);
      // If the server stops meanwhile, this process takes the work over.
      const owner = await workspace.acquire();
      if ('app' in owner) owner.app.archives.resume();
    }
  });
}

async function list(workspace: Workspace, domain: string): Promise<void> {
  const archives = await workspace.database.archive.findMany({
    where: { siteId: (await workspace.sites.require(domain)).id },
    orderBy: { month: 'asc' },
    include: { files: { orderBy: { id: 'asc' } } },
  });
  for (const { month, state, error, files } of archives) {
    const status = `${state.toLowerCase()}${error ? ` failed: ${error}` : ''}`;
    const contents = files.map(({ name, hits }) => `${name} (${hits} hits)`);
    console.log([month, status, ...contents].join('\t'));
  }
}

export function archiveCommand(): Command {
  const command = new Command('archive').description('move old months into files, and back');
  for (const [verb, field, outcome, description] of verbs) {
    const mutation = `mutation ($site: String!, $month: String!) {
      payload: ${field}(site: $site, month: $month) { userErrors { message } }
    }`;
    command
      .command(verb)
      .description(description)
      .argument('<month...>', "YYYY-MM, in the site's time zone")
      .requiredOption('--site <domain>', 'the site')
      .action((months: string[], options: { site: string }) =>
        withWorkspace(async (workspace) => {
          const site = await workspace.sites.require(options.site);
          months.forEach(checkMonth);
          for (const month of new Set(months)) {
            await runMutation(workspace, mutation, { site: site.domain, month });
            await waitFor(workspace, site, month);
            console.log(`${month}: ${outcome}`);
          }
        }),
      );
  }
  command
    .command('list')
    .description('print the archived months and their files')
    .requiredOption('--site <domain>', 'the site')
    .action(({ site }: { site: string }) => withWorkspace((workspace) => list(workspace, site)));
  return command;
}
