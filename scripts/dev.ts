// Runs the server and the dashboard from source, and follows changes. Arguments go to `serve`.
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { watch } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';

const HOST = '127.0.0.1';
const DASHBOARD_PORT = process.env.PORT ?? '5173';
/** An editor's save is several events. */
const SETTLING = 200;

const children = new Set<ChildProcess>();
let isStopping = false;

function start(tool: string, args: string[], cwd = '.', env = {}): Promise<unknown> {
  const child = spawn(resolve('node_modules/.bin', tool), args, {
    cwd,
    env: { ...process.env, ...env },
    stdio: ['ignore', 'inherit', 'inherit'],
  });
  children.add(child);
  return once(child, 'exit').finally(() => children.delete(child));
}

async function freePort(): Promise<string> {
  const probe = createServer().listen(0, HOST);
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return String(port);
}

/** In the order in which they depend on each other. A build skips what has not changed. */
const steps = [
  { sources: ['prisma'], args: ['scripts/build.ts', 'prisma'] },
  { sources: ['prisma', 'server'], args: ['scripts/generate.ts'] },
  { sources: ['prisma', 'server', 'web/src'], args: ['scripts/build.ts', 'operations'] },
  { sources: ['clients/tracker'], args: ['scripts/build.ts', 'tracker'] },
];

const changed = new Set<string>();
let regenerating = Promise.resolve();

async function regenerate(): Promise<void> {
  await setTimeout(SETTLING);
  const due = steps.filter(({ sources }) => sources.some((source) => changed.has(source)));
  changed.clear();
  for (const { args } of due) if (!isStopping) await start('tsx', args);
}

const watchers = [...new Set(steps.flatMap(({ sources }) => sources))].map((source) =>
  watch(source, { recursive: true }, (_event, name) => {
    // Operations are written in .ts files, so a component needs only Vite.
    if (!name || name.includes('generated') || !/\.(ts|prisma)$/.test(name)) return;
    if (changed.size === 0) regenerating = regenerating.then(regenerate);
    changed.add(source);
  }),
);

const port = await freePort();
const serve = ['server/cli/main.ts', 'serve', '--port', port, ...process.argv.slice(2)];

await Promise.race([
  start('tsx', ['watch', '--clear-screen=false', '--include=dist/tracker', ...serve], '.', {
    FOOTFALL_URL: `http://${HOST}:${DASHBOARD_PORT}`,
    FOOTFALL_ENVIRONMENT: 'development',
  }),
  start('vite', ['dev', '--host', HOST, '--port', DASHBOARD_PORT, '--strictPort'], 'web', {
    FOOTFALL_DEV_SERVER: `http://${HOST}:${port}`,
  }),
  once(process, 'SIGINT'),
  once(process, 'SIGTERM'),
]);

isStopping = true;
for (const watcher of watchers) watcher.close();
for (const child of children) child.kill();
