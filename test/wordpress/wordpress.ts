import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { cp, mkdir, mkdtemp, readFile, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';

const WORDPRESS = process.env.WORDPRESS ?? '/usr/share/wordpress';
const here = (path: string) => join(import.meta.dirname, path);

/** Resolves once the program has logged that it is ready. */
async function startProgram(command: string, args: string[], ready: RegExp) {
  const child = spawn(command, args, {
    stdio: ['ignore', 'ignore', 'pipe'],
    env: { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` },
  });
  const exited = once(child, 'exit');
  let log = '';
  const match = await new Promise<RegExpExecArray>((resolve, reject) => {
    child.stderr.on('data', (chunk) => {
      const found = ready.exec((log += chunk));
      if (found) resolve(found);
    });
    exited.then(() => reject(new Error(`${command} ended:\n${log}`)), reject);
  });
  return {
    match,
    async stop() {
      child.kill('SIGKILL');
      await exited;
    },
  };
}

/** Keeps its data in `data` and listens on `mariadb.sock`, both in the directory. */
export function startMariaDb(directory: string) {
  const options = [
    '--no-defaults',
    `--user=${userInfo().username}`,
    `--datadir=${directory}/data`,
    `--socket=${directory}/mariadb.sock`,
    // A server that starts deletes the temporary tables that it finds, also those of another.
    `--tmpdir=${directory}`,
    '--skip-networking',
    '--skip-grant-tables',
    '--innodb-log-file-size=8M',
    '--innodb-flush-log-at-trx-commit=0',
  ];
  return startProgram('mariadbd', options, /ready for connections/);
}

/** PHP resolves links, so whatever looks for wp-config.php beside itself must be a copy. */
async function copyWordPress(root: string) {
  const leftOut = ['wp-includes', 'wp-content', '.htaccess'].map((name) => join(WORDPRESS, name));
  await cp(WORDPRESS, root, { recursive: true, filter: (path) => !leftOut.includes(path) });
  await cp(here('site'), root, { recursive: true });
  await cp(here('stand-ins'), join(root, 'wp-content/plugins'), { recursive: true });
  await cp(here('../../clients/wordpress/footfall'), join(root, 'wp-content/plugins/footfall'), {
    recursive: true,
  });
  for (const name of ['wp-includes', 'wp-content/themes']) {
    await symlink(join(WORDPRESS, name), join(root, name));
  }
}

/** Debian's WordPress in a temporary folder: PHP on loopback, and MariaDB on a socket file. */
export async function startWordPress() {
  if (!existsSync(WORDPRESS)) {
    throw new Error(`There is no WordPress in ${WORDPRESS}. docs/wordpress.md names the packages.`);
  }
  const directory = await mkdtemp(join(tmpdir(), 'footfall-wordpress-'));
  const root = join(directory, 'site');
  const programs = [];
  let scripts = 0;

  async function close() {
    for (const program of programs.reverse()) await program.stop();
    await rm(directory, { recursive: true });
  }

  try {
    await mkdir(join(directory, 'data/wordpress'), { recursive: true });
    await copyWordPress(root);
    programs.push(await startMariaDb(directory));
    await promisify(execFile)('php', [join(root, 'install.php')]);
    programs.push(
      await startProgram('php', ['-q', '-S', '127.0.0.1:0', '-t', root], /:(\d+)\) started/),
    );
  } catch (error) {
    await close();
    throw error;
  }

  const url = (path: string, host = '127.0.0.1') => `http://${host}:${programs[1].match[1]}${path}`;

  /** Runs the code in a request of its own, after WordPress has loaded, and gives what it returns. */
  async function php(code: string, cookie = '') {
    const name = `/script-${++scripts}.php`;
    await writeFile(
      join(root, name),
      `<?php require __DIR__ . '/wp-load.php';
      try { $answer = ['value' => (function () { ${code} })()]; }
      catch (Throwable $error) { $answer = ['error' => (string) $error]; }
      echo json_encode($answer);`,
    );
    const text = await (await fetch(url(name), { headers: { cookie } })).text();
    if (!text.startsWith('{"value"')) throw new Error(`${text}\n${await takeLog()}`);
    return JSON.parse(text).value;
  }

  /** What PHP has logged about the connector since the last call. */
  async function takeLog() {
    const file = join(directory, 'debug.log');
    const log = existsSync(file) ? await readFile(file, 'utf8') : '';
    await writeFile(file, '');
    return log.split('\n').filter((line) => /plugins\/footfall|Fatal|database error/.test(line));
  }

  /** Lets the seconds pass for the connector, and runs WP-Cron. */
  async function cron(seconds = 0) {
    await php(`
      $events = [];
      foreach (_get_cron_array() as $time => $hooks) {
        $own = array_intersect_key($hooks, ['footfall_send' => 1, 'footfall_sync' => 1]);
        if ($own) $events[$time - ${seconds}] = $own;
      }
      _set_cron_array($events);
      $retryAt = Footfall\\Status::retryAt() - ${seconds};
      update_option('footfall_status', compact('retryAt') + get_option('footfall_status', []));`);
    await (await fetch(url('/wp-cron.php'))).text();
  }

  return { url, php, cron, takeLog, close };
}
