import { Command } from 'commander';
import { nameOf } from '../record/location.ts';
import { readConfig } from '../shared/config.ts';
import { badInput } from '../shared/errors.ts';
import { moveToPostgres } from '../upkeep/move/move.ts';
import { withProgress } from './progress.ts';

export const moveCommand = (): Command =>
  new Command('move-to-postgres')
    .description('copy the SQLite record to the empty database at DATABASE_URL, and verify it')
    .action(async () => {
      const { dataDirectory, databaseUrl } = readConfig(process.env);
      if (!databaseUrl) throw badInput('Set DATABASE_URL to an empty PostgreSQL database.');
      const rows = await withProgress('Copying', (show) =>
        moveToPostgres(dataDirectory, databaseUrl, show),
      );
      console.log(`Moved and verified ${rows} rows. The record is now in ${nameOf(databaseUrl)}.`);
    });
