import { Command } from 'commander';
import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { systemClock } from '../shared/clock.ts';
import { readConfig } from '../shared/config.ts';
import { badInput, messageOf } from '../shared/errors.ts';
import { backUp } from '../upkeep/backup/backup.ts';
import { ARCHIVES } from '../upkeep/backup/layout.ts';
import { restore } from '../upkeep/backup/restore.ts';
import { refuseMoved } from '../upkeep/move/moved.ts';
import { updateReports } from './reports.ts';
import { withWorkspace, type Workspace } from './workspace.ts';

function sqliteDirectory(advice: string): string {
  const { dataDirectory, databaseUrl } = readConfig(process.env);
  if (!databaseUrl) {
    refuseMoved(dataDirectory);
    return dataDirectory;
  }
  const archives = join(dataDirectory, ARCHIVES);
  throw badInput(`DATABASE_URL puts the record on PostgreSQL. ${advice} the folder ${archives}.`);
}

function fileFor(target: string, now: number): string {
  const isFolder =
    target.endsWith('/') || statSync(target, { throwIfNoEntry: false })?.isDirectory();
  const time = new Date(now).toISOString().replace(/[-:]|\.\d+/g, '');
  return resolve(isFolder ? join(target, `footfall-${time}.tar.gz`) : target);
}

export const backupCommand = (): Command =>
  new Command('backup')
    .description('write the record and the archives to one file, and print its path')
    .argument('[target]', 'a new .tar.gz file, or a folder to put one in', '.')
    .action(async (target: string) => {
      const now = systemClock.now();
      const file = fileFor(target, now);
      const directory = sqliteDirectory('Back it up with pg_dump, and copy');
      await backUp({ directory, file, now, onStep: (step) => console.error(`${step}…`) });
      console.log(file);
    });

async function rebuildReports(workspace: Workspace): Promise<void> {
  await workspace.acquire();
  for (const site of await workspace.database.site.findMany({ orderBy: { domain: 'asc' } })) {
    await updateReports(workspace, site, site.domain);
  }
}

export const restoreCommand = (): Command =>
  new Command('restore')
    .description('bring back a backup, while no server runs')
    .argument('<file>', "a backup, or an upgrade's before-upgrade.db")
    .option('--replace', 'set aside the data that is there')
    .action(async (file: string, { replace = false }: { replace?: boolean }) => {
      const directory = sqliteDirectory('Restore a pg_dump with pg_restore, and put back');
      console.error('Checking the backup…');
      const aside = await restore({ directory, file, replace, now: systemClock.now() });
      if (aside) console.error(`The former data is in ${aside}. Delete it when you are sure.`);
      console.error('Building the reports…');
      await withWorkspace(rebuildReports).catch((cause: unknown) => {
        throw new Error(`The data is restored, but has no reports yet: ${messageOf(cause)}`, {
          cause,
        });
      });
      console.error(`Restored ${file} to ${directory}.`);
    });
