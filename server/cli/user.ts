import { Command } from 'commander';
import { findServer } from './running-server.ts';
import { withWorkspace } from './workspace.ts';

const DEFAULT_ORIGIN = 'http://127.0.0.1:4000';

export function userCommand(): Command {
  const command = new Command('user').description('manage accounts');
  command
    .command('reset-password')
    .description('print a one-time link that sets a new password')
    .argument('<email>', "the account's address")
    .action((email: string) =>
      withWorkspace(async ({ access, config }) => {
        const token = await access.passwords.issueReset({ kind: 'operator' }, email);
        const server = await findServer(config);
        const origin = config.publicUrl?.origin ?? server?.url ?? DEFAULT_ORIGIN;
        console.log(`${origin}/reset-password#token=${token}`);
        if (!server) console.error('Start `footfall serve`, then open this link at its address.');
      }),
    );
  return command;
}
