import { Command } from 'commander';
import { accessLogCommand } from './import-access-log.ts';
import { marketplaceCommand } from './import-marketplace.ts';
import { trafficCommands } from './import-traffic.ts';

const kinds = [accessLogCommand, marketplaceCommand, ...trafficCommands];

export function importCommand(): Command {
  const command = new Command('import').description('import files into a site');
  for (const kind of kinds) command.addCommand(kind());
  return command;
}
