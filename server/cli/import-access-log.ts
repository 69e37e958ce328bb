import type { Command } from 'commander';
import { importLog } from '../imports/access-log/import-log.ts';
import { importFiles, importKind } from './import-files.ts';

export const accessLogCommand = (): Command =>
  importKind('access-log')
    .description('import Apache or nginx logs in the combined or common format, plain or gzipped')
    .action((paths: string[], { site }: { site: string }) =>
      importFiles(site, paths, async (workspace, file) =>
        (await importLog(workspace, file)).describe(file.path),
      ),
    );
