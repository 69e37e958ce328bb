import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packagePath } from '../../server/shared/package-path.ts';

/** Runs one statement on the server that `url` names, in its database. Gives the answer's text. */
export async function askClickHouse(url, statement) {
  const { origin, username, password, pathname } = new URL(url);
  const login = `${decodeURIComponent(username) || 'default'}:${decodeURIComponent(password)}`;
  const response = await fetch(`${origin}/?database=${pathname.slice(1) || 'default'}`, {
    method: 'POST',
    headers: { authorization: `Basic ${Buffer.from(login).toString('base64')}` },
    body: statement,
  });
  const text = await response.text();
  if (!response.ok) throw new Error(text);
  return text;
}

/** If the tests were given a CLICKHOUSE_URL: settings for a database of their own on that server. */
export function scratchDatabase() {
  const { CLICKHOUSE_URL, CLICKHOUSE_CLUSTER } = process.env;
  if (!CLICKHOUSE_URL) return undefined;
  const name = `footfall_test_${randomBytes(6).toString('hex')}`;
  const onCluster = CLICKHOUSE_CLUSTER ? ` ON CLUSTER \`${CLICKHOUSE_CLUSTER}\`` : '';
  return {
    env: { CLICKHOUSE_URL: new URL(`/${name}`, CLICKHOUSE_URL).href, CLICKHOUSE_CLUSTER },
    drop: () =>
      askClickHouse(
        new URL('/system', CLICKHOUSE_URL),
        `DROP DATABASE IF EXISTS \`${name}\`${onCluster} SYNC`,
      ),
  };
}

/** The embedded engine behind ClickHouse's HTTP interface, in a process of its own on loopback. */
export async function startFront() {
  const directory = await mkdtemp(join(tmpdir(), 'footfall-front-'));
  const password = 'p@ss word';
  let port = 0;
  let kill;

  async function start() {
    const script = packagePath('test/clickhouse/front.ts');
    // It ends with its stdin, and so with this process.
    const child = spawn(process.execPath, ['--import', 'tsx', script, directory, port, password], {
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    const ended = once(child, 'close');
    kill = () => (child.kill('SIGKILL'), ended);
    const [said] = await Promise.race([once(child.stdout, 'data'), ended]);
    port = Number(String(said));
    if (!Buffer.isBuffer(said)) throw new Error('The front did not start.');
  }

  await start();
  return {
    url: `http://default:${encodeURIComponent(password)}@127.0.0.1:${port}/footfall`,
    directory,

    /** Kills it, and starts it again on the same port and data. */
    async restart(whileDown?) {
      await kill();
      try {
        await whileDown?.();
      } finally {
        await start();
      }
    },

    async stop() {
      await kill();
      await rm(directory, { recursive: true, force: true });
    },
  };
}
