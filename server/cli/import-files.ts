import { Command } from 'commander';
import { stat } from 'node:fs/promises';
import type { Site } from '../record/record.ts';
import { badInput, Refusal } from '../shared/errors.ts';
import { withProgress } from './progress.ts';
import { updateReports } from './reports.ts';
import { withWorkspace, type Workspace } from './workspace.ts';

/** Imports one file, and returns what to tell the user about it. */
export type ImportFile = (
  workspace: Workspace,
  file: { site: Site; path: string; onRead: (bytes: number) => void },
) => Promise<string>;

/** What every kind of import takes. */
export const importKind = (name: string): Command =>
  new Command(name)
    .argument('<file...>', 'the files to import')
    .requiredOption('--site <domain>', 'the site that they belong to');

/** It is for the importer to say what is wrong with a file. */
const sizeOf = (path: string): Promise<number> =>
  stat(path).then(
    ({ size }) => size,
    () => 0,
  );

/** A bad file fails the command, but only after the others are in: rotation leaves empty logs. */
export function importFiles(
  domain: string,
  paths: string[],
  importFile: ImportFile,
): Promise<void> {
  return withWorkspace(async (workspace) => {
    const site = await workspace.sites.require(domain);
    const failures: string[] = [];
    for (const path of paths) {
      const size = await sizeOf(path);
      let read = 0;
      try {
        const report = await withProgress(path, (show) =>
          importFile(workspace, { site, path, onRead: (bytes) => show((read += bytes), size) }),
        );
        console.log(report);
      } catch (error) {
        if (!(error instanceof Refusal && error.code === 'BAD_USER_INPUT')) throw error;
        failures.push(error.message);
      }
    }

    await updateReports(workspace, site);
    if (failures.length > 0) throw badInput(failures.join(' '));
  });
}
