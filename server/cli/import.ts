import { Command } from 'commander';
import { accessLogCommand } from './import-access-log.ts';
import { marketplaceCommand } from './import-marketplace.ts';

const kinds = [accessLogCommand, marketplaceCommand];

export function importCommand(): Command {
  const command = new Command('import').description('import files into a site');
  for (const kind of kinds) command.addCommand(kind());
  return command;
}
