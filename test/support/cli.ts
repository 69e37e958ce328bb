import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { packagePath } from '../../server/shared/package-path.ts';

export type ServerProcess = Awaited<ReturnType<typeof serve>>;

/** The built command, with none of the Footfall settings of whoever runs the tests. */
export function start(
  dataDirectory,
  args,
  env = {},
  cli = packagePath('bin/footfall.js'),
  node = process.execPath,
) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(FOOTFALL_|DATABASE_URL$|CLICKHOUSE_)/.test(name),
  );
  const child = spawn(node, [cli, ...args], {
    env: { ...Object.fromEntries(inherited), FOOTFALL_DATA: dataDirectory, ...env },
  });
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));

  const reap = () => child.kill('SIGKILL');
  process.once('exit', reap);
  const ended = once(child, 'close').then(([status]) => {
    process.off('exit', reap);
    return { status: status as number | null, ...output };
  });
  return { child, output, ended };
}

/** Runs one command to its end. The status is null if a signal ended it. */
export function footfall(dataDirectory, args, { env = {}, input = '' } = {}) {
  const { child, ended } = start(dataDirectory, args, env);
  child.stdin.end(input);
  return ended;
}

/** `footfall serve` in a process of its own, on a free port. Resolves once it listens. */
export async function serve(dataDirectory, args = [], env = {}, cli?, node?) {
  const { child, output, ended } = start(
    dataDirectory,
    ['serve', '--port', '0', ...args],
    env,
    cli,
    node,
  );
  const url = await new Promise<string>((resolve, reject) => {
    child.stdout.on('data', () => {
      const announced = /running at (\S+)\n/.exec(output.stdout)?.[1];
      if (announced) resolve(announced);
    });
    void ended.then(({ stderr }) => reject(new Error(`The server did not start: ${stderr}`)));
  });
  const note = JSON.parse(await readFile(join(dataDirectory, 'server.json'), 'utf8'));

  return {
    url,
    pid: child.pid,
    operatorToken: note.token,
    /** What it has printed so far. */
    output,

    /** The data of an answer that must have no errors. Without a token, asked as the operator. */
    async graphql(query, variables?, token = note.token) {
      const response = await fetch(`${url}/graphql`, {
        method: 'POST',
        headers: { 'content-type': 'application/json', authorization: `Bearer ${token}` },
        body: JSON.stringify({ query, variables }),
      });
      const { data, errors } = await response.json();
      if (errors) throw new Error(JSON.stringify(errors, null, 2));
      return data;
    },

    /** Resolves like `footfall` once the process has ended. */
    kill(signal: NodeJS.Signals = 'SIGTERM') {
      child.kill(signal);
      return ended;
    },
  };
}
