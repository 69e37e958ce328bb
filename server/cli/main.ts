#!/usr/bin/env node
import { Command } from 'commander';
import { messageOf } from '../shared/errors.ts';
import { archiveCommand } from './archive.ts';
import { description, version } from '../shared/version.ts';
import { backupCommand, restoreCommand } from './backup.ts';
import { doctorCommand } from './doctor.ts';
import { importCommand } from './import.ts';
import { keyCommand } from './key.ts';
import { moveCommand } from './move.ts';
import { queryCommand } from './query.ts';
import { rebuildCommand } from './rebuild.ts';
import { serveCommand } from './serve.ts';
import { siteCommand } from './site.ts';
import { userCommand } from './user.ts';
import { visitorCommand } from './visitor.ts';

const program = new Command('footfall')
  .description(description)
  .version(version)
  .addHelpText('after', '\nFOOTFALL_DATA names the data directory. The default is ./data.');
for (const command of [
  serveCommand,
  siteCommand,
  keyCommand,
  userCommand,
  importCommand,
  archiveCommand,
  visitorCommand,
  queryCommand,
  rebuildCommand,
  backupCommand,
  restoreCommand,
  doctorCommand,
  moveCommand,
]) {
  program.addCommand(command());
}

try {
  await program.parseAsync();
} catch (error) {
  if (process.env.FOOTFALL_LOG === 'debug') console.error(error);
  // A message may quote a file, whose control characters a terminal would obey.
  const line = messageOf(error).replace(/\s*\p{Cc}[\s\p{Cc}]*/gu, ' ');
  console.error(`error: ${line.trim()}`);
  process.exitCode = 1;
}
