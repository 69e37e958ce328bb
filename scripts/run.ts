import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';

/** Runs a tool from node_modules, and shows its output only when it fails. */
export function run(
  tool: string,
  args: string[],
  { cwd, env }: { cwd?: string; env?: Record<string, string> } = {},
): string {
  const result = spawnSync(resolve('node_modules/.bin', tool), args, {
    cwd,
    env: { ...process.env, ...env },
    encoding: 'utf8',
  });
  if (result.status !== 0) {
    throw new Error(`${tool} ${args.join(' ')} failed:\n${result.stdout}${result.stderr}`);
  }
  return result.stdout;
}
