import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { setTimeout } from 'node:timers/promises';
import { findServer, postQuery } from '../server/cli/running-server.ts';
import { readConfig } from '../server/shared/config.ts';
import { packagePath } from '../server/shared/package-path.ts';

export interface Server {
  url: string;
  pid: number;
  /** Has the operator's rights. */
  token: string;
  /** The data of an answer that must have no errors, asked with the operator's rights. */
  graphql<Data>(query: string, variables?: object): Promise<Data>;
}

/** Runs a Node program that prints its address on stdout, for as long as `use` takes. */
export async function withProcess<Result>(
  args: string[],
  env: Record<string, string>,
  use: (url: string, pid: number) => Promise<Result>,
): Promise<Result> {
  const child = spawn(process.execPath, args, {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(child, 'exit');
  try {
    for await (const line of createInterface(child.stdout)) {
      const url = /http:\/\/\S+/.exec(line)?.[0];
      if (url && child.pid) return await use(url, child.pid);
    }
    throw new Error(`${args.join(' ')} did not start.`);
  } finally {
    child.kill();
    await ended;
  }
}

/** The built `footfall serve`, in a process of its own, and by default with no result cache. */
export function withServer<Result>(
  directory: string,
  use: (server: Server) => Promise<Result>,
  { cacheMegabytes = 0 } = {},
): Promise<Result> {
  const env = {
    FOOTFALL_DATA: directory,
    FOOTFALL_IP_HEADER: 'x-forwarded-for',
    FOOTFALL_CACHE_MB: String(cacheMegabytes),
  };
  return withProcess(
    [packagePath('dist/cli.js'), 'serve', '--port', '0'],
    env,
    async (url, pid) => {
      // Data kept from another version may have its columns rebuilt first.
      while ((await fetch(`${url}/health`)).status === 503) await setTimeout(20);
      const running = await findServer(readConfig(env));
      if (!running) throw new Error(`${url} does not answer.`);

      return use({
        url,
        pid,
        token: running.token,
        async graphql<Data>(query: string, variables?: object) {
          const response = await postQuery(running, { query, variables });
          const { data, errors } = (await response.json()) as { data: Data; errors?: unknown };
          if (errors) throw new Error(JSON.stringify(errors));
          return data;
        },
      });
    },
  );
}

/** The highest resident size so far. Linux only. */
export function peakMegabytes({ pid }: Server): number {
  const kibibytes = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1];
  return (Number(kibibytes) * 1024) / 1e6;
}
