// Installs the locked dependencies when they are missing or out of date. Plain JavaScript, because
// it runs before any TypeScript tool exists.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { requireSupportedPlatform } from '../bin/platform.js';

requireSupportedPlatform();

/** @type {(path: string) => number} */
const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (modified('node_modules/.package-lock.json') < modified('package-lock.json')) {
  console.error('Installing dependencies…');
  // No dependency needs its install script, and Prisma's would download an engine we do not use.
  const flags = [
    '--include=dev',
    '--ignore-scripts',
    '--no-audit',
    '--no-fund',
    '--loglevel=error',
  ];
  const { status } = spawnSync('npm', ['install', '--no-save', ...flags], {
    stdio: ['ignore', 2, 2],
  });
  process.exitCode = status ?? 1;
}
