import { Command } from 'commander';
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { summaryOf, type Controls, type Started } from '../imports/imports.ts';
import { describeFailure } from '../imports/read-lines.ts';
import type { GivenFile } from '../imports/sources.ts';
import type { Site, TrafficImport, TrafficSource } from '../record/record.ts';
import { badInput, Refusal } from '../shared/errors.ts';
import { rowId } from '../shared/row-id.ts';
import { importKind } from './import-files.ts';
import { withProgress } from './progress.ts';
import { updateReports } from './reports.ts';
import { withWorkspace, type Workspace } from './workspace.ts';

const PROGRESS_STEPS = 1000;

async function fileAt(path: string): Promise<GivenFile> {
  const found = await stat(path).catch((error: unknown) => {
    throw badInput(`Cannot read ${path}: ${describeFailure(error)}.`);
  });
  if (found.isFile()) return { name: basename(path), path, start: 0, size: found.size };
  const advice = found.isDirectory() ? 'name the files in it' : 'save it as a file first';
  throw badInput(`Cannot read ${path}: it is not a file; ${advice}.`);
}

function describe(entry: TrafficImport): string {
  const { added, known, from, to, extras, leftOut, notes } = summaryOf(entry);
  const unit = entry.source === 'PLAUSIBLE' ? 'days' : 'pageviews';
  const row = (count: number, label: string): string =>
    `${count.toLocaleString('en-US').padStart(12)}  ${label}`;
  return [
    `Import ${entry.id}: ${entry.name}${from ? `, ${from} to ${to}` : ''}`,
    row(added, `new ${unit}`),
    row(known, 'already known'),
    ...extras.map(({ count, label }) => row(count, label)),
    ...leftOut.map(({ count, label }) => row(count, `left out: ${label}`)),
    ...notes,
  ].join('\n');
}

/** Ctrl-C ends the work after its batch, so that the history says what became of it. */
async function follow(
  workspace: Workspace,
  site: Site,
  label: string,
  begin: (controls: Controls) => Promise<Started>,
): Promise<TrafficImport> {
  const stopping = new AbortController();
  const stop = (): void => stopping.abort(new Refusal('UNAVAILABLE', 'It was stopped by hand.'));
  process.once('SIGINT', stop);
  const entry = await withProgress(label, async (show) => {
    const { done } = await begin({
      signal: stopping.signal,
      waitForRoom: () => workspace.waitForRoom(site),
      settle: () => workspace.settle(site),
      onProgress: (share) => show(Math.round(share * PROGRESS_STEPS), PROGRESS_STEPS),
    });
    return done;
  }).finally(() => process.off('SIGINT', stop));
  await updateReports(workspace, site);
  return entry;
}

const sourceCommand = (source: TrafficSource, description: string): Command =>
  importKind(source.toLowerCase())
    .description(description)
    .action((paths: string[], { site: domain, prefix }: { site: string; prefix?: string }) =>
      withWorkspace(async (workspace) => {
        const site = await workspace.sites.require(domain);
        const request = { source, prefix, files: await Promise.all(paths.map(fileAt)) };
        const entry = await follow(workspace, site, 'Importing', (controls) =>
          workspace.imports.start(site, request, controls),
        );
        console.log(describe(entry));
      }),
    );

const listCommand = (): Command =>
  new Command('list')
    .description("list a site's imports from Burst, Umami and Plausible")
    .requiredOption('--site <domain>', 'the site')
    .action(({ site: domain }: { site: string }) =>
      withWorkspace(async ({ sites, database, imports }) => {
        const where = { siteId: (await sites.require(domain)).id };
        for (const entry of await database.trafficImport.findMany({
          where,
          orderBy: { id: 'asc' },
        })) {
          const words = [entry.source, imports.stateOf(entry)].map((word) => word.toLowerCase());
          console.log([entry.id, entry.createdAt.toISOString(), ...words, entry.name].join('\t'));
        }
      }),
    );

const undoCommand = (): Command =>
  new Command('undo')
    .description('remove what an import from Burst, Umami or Plausible brought')
    .argument('<id>', 'as `import list` shows it')
    .requiredOption('--site <domain>', 'the site')
    .action((id: string, { site: domain }: { site: string }) =>
      withWorkspace(async (workspace) => {
        const site = await workspace.sites.require(domain);
        const { name } = await follow(workspace, site, 'Undoing', (controls) =>
          workspace.imports.undo(site, rowId(id), controls),
        );
        console.log(`Undid the import of ${name}.`);
      }),
    );

export const trafficCommands = [
  (): Command =>
    sourceCommand('BURST', 'import an SQL dump of Burst Statistics, with its goals').option(
      '--prefix <prefix>',
      'the table prefix, such as wp_2_, if the dump holds several sites',
    ),
  (): Command => sourceCommand('UMAMI', "import Umami's export of pageviews and custom events"),
  (): Command => sourceCommand('PLAUSIBLE', "import Plausible's export of daily sums"),
  listCommand,
  undoCommand,
];
