// Installs the package as a user does, outside the checkout. It needs the npm registry and git.
import { execFile } from 'node:child_process';
import { mkdir, mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { isBuiltin } from 'node:module';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { external } from '../../scripts/build-server.ts';
import { packagePath } from '../../server/shared/package-path.ts';
import { serve } from '../support/cli.ts';
import { chrome } from '../support/hits.ts';

const SLOW = 600_000;

const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(FOOTFALL_|DATABASE_URL$|CLICKHOUSE_URL$|NODE_(ENV|PATH)$|VITEST)/.test(name),
    ),
  ),
  // Without the checkout's tools, which `npm run` puts first.
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
  // Or Prisma's install script would download an engine that Footfall never runs.
  PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
};

const LOG = [
  ['203.0.113.1', '10:00:00', '/'],
  ['203.0.113.1', '10:01:00', '/pricing'],
  ['203.0.113.2', '11:00:00', '/'],
]
  .map(
    ([ip, time, path]) =>
      `${ip} - - [05/Mar/2024:${time} +0000] "GET ${path} HTTP/1.1" 200 512 "-" "${chrome()}"\n`,
  )
  .join('');

const TOTALS = `{ site(domain: "example.com") {
  stats(range: { from: "2024-03-05", to: "2024-03-05" }) { totals { visitors pageviews } }
} }`;
const totals = { site: { stats: { totals: { visitors: 2, pageviews: 3 } } } };

const CONFIG = `import { defineConfig, type OrderInput } from 'footfall';
import type { createClient } from 'footfall/client';

export type Client = ReturnType<typeof createClient>;
// @ts-expect-error An order has fields.
export const order: OrderInput = {};
export default defineConfig({ plugins: [{ name: 'mine' }] });
`;

let root;

async function run(cwd, command, ...args) {
  const { stdout } = await promisify(execFile)(command, args, {
    cwd,
    env,
    maxBuffer: Infinity,
  }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout;
}

async function install(name, source) {
  const folder = join(root, name);
  await mkdir(folder);
  await writeFile(join(folder, 'package.json'), '{ "type": "module" }');
  await run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', source);
  return folder;
}

/** Imports a log, answers a query and serves every kind of file, in a data directory of its own. */
async function expectToWork(folder, node = process.execPath) {
  const work = await mkdtemp(join(folder, 'work-'));
  const command = join(folder, 'node_modules/.bin/footfall');
  const footfall = (...args) => run(work, node, command, ...args);
  await writeFile(join(work, 'access.log'), LOG);
  await writeFile(join(work, 'footfall.config.ts'), CONFIG);

  await footfall('site', 'add', 'example.com');
  await footfall('import', 'access-log', 'access.log', '--site', 'example.com');
  expect(JSON.parse(await footfall('query', TOTALS)).data).toEqual(totals);

  const server = await serve(join(work, 'data'), [], { FOOTFALL_LOG: 'warn' }, command, node);
  async function get(path) {
    const response = await fetch(new URL(path, server.url), { headers: { accept: 'text/html' } });
    expect([path, response.status]).toEqual([path, 200]);
    return response.text();
  }
  try {
    expect(await server.graphql(TOTALS)).toEqual(totals);
    const [script] = /\/_app\/immutable\/entry\/start[^"]+/.exec(await get('/sign-in'));
    expect(await get(script)).toContain('export');
    expect(await get('/footfall.js?site=example.com')).toContain('footfall_uid');
    expect(await get('/graphql')).toContain('<title>Footfall API</title>');
    expect(await get('/footfall-wordpress.zip')).toContain('footfall/footfall.php');
    expect(await get('/licences.txt')).toMatch(/SIL Open Font License/i);
  } finally {
    await server.kill();
  }
  expect(server.output.stderr).toBe('');
}

beforeAll(async () => void (root = await mkdtemp(join(tmpdir(), 'footfall-install-'))));
afterAll(() => rm(root, { recursive: true }));

test.concurrent('it works from a git URL', { timeout: SLOW }, async () => {
  // A repository of the files as they are now, so that uncommitted changes are tested too.
  const repository = join(root, 'footfall.git');
  await run(root, 'git', 'init', '--bare', repository);
  const git = (...args) =>
    run(packagePath(), 'git', `--git-dir=${repository}`, '--work-tree=.', ...args);
  await git('add', '--all');
  await git('-c', 'user.name=Test', '-c', 'user.email=test@example.com', 'commit', '-m', 'All');

  await expectToWork(await install('git', `git+${pathToFileURL(repository)}`));
});

describe.concurrent('from the tarball', { timeout: SLOW }, () => {
  let fromTarball;

  beforeAll(async () => {
    const pack = ['pack', '--silent', '--pack-destination', root];
    const tarball = (await run(packagePath(), 'npm', ...pack)).trim();
    fromTarball = await install('tarball', join(root, tarball));
  }, SLOW);

  test('it works', async () => {
    await expectToWork(fromTarball);
    expect(await run(fromTarball, 'npx', '--no', '--', 'footfall', '--help')).toContain('Usage');
  });

  test('it works on Node 24', async () => {
    // In a folder of its own, where it cannot stand in for anyone's Node.
    const node = join(await install('node', 'node@24'), 'node_modules/.bin/node');
    expect(await run(root, node, '--version')).toMatch(/^v24\./);
    await expectToWork(fromTarball, node);
  });

  test('its types and its client need nothing that is not installed', async () => {
    await writeFile(join(fromTarball, 'footfall.config.ts'), CONFIG);
    const options = ['--noEmit', '--strict', '--module', 'nodenext', '--types', 'node'];
    const nodeTypes = ['--typeRoots', packagePath('node_modules/@types')];
    const tsc = packagePath('node_modules/.bin/tsc');
    // Checking the libraries takes long, and without it only the trace tells of a missing one.
    const quick = ['--skipLibCheck', '--traceResolution', 'footfall.config.ts'];
    const trace = await run(fromTarball, tsc, ...options, ...nodeTypes, ...quick);
    expect(trace).toContain("Module name 'zod' was successfully resolved");
    const missing = [...trace.matchAll(/Module name '(.+)' was not resolved/g)].map(([, it]) => it);
    expect(
      missing.filter((name) => !isBuiltin(name) && !name.startsWith('@typescript/lib-')),
    ).toEqual([]);

    const probe = "console.log(typeof (await import('footfall/client')).createClient)";
    expect(await run(fromTarball, 'node', '--input-type=module', '-e', probe)).toBe('function\n');
  });

  test('it holds no sources, and depends on nothing that is bundled', async () => {
    const installed = join(fromTarball, 'node_modules/footfall');
    const files = await readdir(installed, { recursive: true });
    expect(files.filter((name) => /(?<!\.d)\.ts$|\.(svelte|map)$/.test(name))).toEqual([]);

    const data = ['@ip-location-db/geo-whois-asn-country-mmdb'];
    const types = ['@graphql-typed-document-node/core', 'temporal-polyfill', 'zod'];
    const { dependencies } = JSON.parse(await readFile(join(installed, 'package.json'), 'utf8'));
    expect(Object.keys(dependencies).sort()).toEqual([...external, ...data, ...types].sort());
  });
});
