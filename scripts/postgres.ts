// A throw-away PostgreSQL for tests, benchmarks and `npm run migration`.
import { execFile, execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, chownSync, existsSync, mkdtempSync } from 'node:fs';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';

export interface Postgres {
  /** Of the database `postgres`, as a superuser without a password. */
  url: string;
  /** Stops it as a crash would, runs `whileDown`, and starts it again on the same port. */
  restart(whileDown?: () => Promise<void>): Promise<void>;
  /** Also deletes its files. */
  stop(): Promise<void>;
}

const DEBIAN_VERSIONS = '/usr/lib/postgresql';

/** Debian keeps the server's programs off the PATH. */
function programPath(name: string): string {
  const versions = existsSync(DEBIAN_VERSIONS) ? readdirSync(DEBIAN_VERSIONS) : [];
  const paths = versions
    .sort((a, b) => Number(b) - Number(a))
    .map((version) => join(DEBIAN_VERSIONS, version, 'bin', name));
  return paths.find((path) => existsSync(path)) ?? name;
}

/** PostgreSQL refuses to run as root. */
function unprivilegedUser(): { uid: number; gid: number } | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const id = (flag: string): number =>
    Number(execFileSync('id', [flag, 'postgres'], { encoding: 'utf8' }));
  return { uid: id('-u'), gid: id('-g') };
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** `settings` go into postgresql.conf, such as `{ shared_buffers: '2GB' }`. */
export async function startPostgres(
  settings: Record<string, string | number> = {},
): Promise<Postgres> {
  const user = unprivilegedUser();
  const port = await freePort();
  const directory = mkdtempSync(join(tmpdir(), 'footfall-postgres-'));
  if (user) chownSync(directory, user.uid, user.gid);
  const [data, log] = [join(directory, 'data'), join(directory, 'log')];

  const run = (program: string, ...args: string[]): Promise<unknown> =>
    promisify(execFile)(programPath(program), ['-D', data, ...args], { ...user, cwd: directory });
  const start = (): Promise<unknown> => run('pg_ctl', 'start', '--wait', '--log', log);
  const crash = (): Promise<unknown> => run('pg_ctl', 'stop', '--wait', '--mode=immediate');

  try {
    await run('initdb', '-U', 'postgres', '--auth=trust', '-E', 'UTF8', '--no-locale', '--no-sync');
    const all = { ...settings, port, listen_addresses: '127.0.0.1', unix_socket_directories: '' };
    const lines = Object.entries(all).map(([name, value]) => `${name} = '${value}'\n`);
    appendFileSync(join(data, 'postgresql.conf'), lines.join(''));
    await start();
  } catch (cause) {
    const output = existsSync(log) ? readFileSync(log, 'utf8') : 'Is its server installed?';
    rmSync(directory, { recursive: true, force: true });
    throw new Error(`Cannot start PostgreSQL. ${output}`, { cause });
  }

  return {
    url: `postgresql://postgres@127.0.0.1:${port}/postgres`,
    async restart(whileDown) {
      await crash();
      try {
        await whileDown?.();
      } finally {
        await start();
      }
    },
    async stop() {
      await crash();
      rmSync(directory, { recursive: true, force: true });
    },
  };
}
