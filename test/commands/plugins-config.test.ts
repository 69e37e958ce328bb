import { execFileSync } from 'node:child_process';
import { mkdir, mkdtemp, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pino } from 'pino';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { builtInGoalTypes } from '../../server/goals/goal-types.ts';
import { loadPlugins } from '../../server/plugins/load.ts';
import { readConfig } from '../../server/shared/config.ts';
import { createHooks } from '../../server/shared/hooks.ts';
import { packagePath } from '../../server/shared/package-path.ts';
import { createCatalogue } from '../../server/stats/catalogue.ts';
import { trafficCatalogue } from '../../server/stats/traffic/catalogue.ts';
import { footfall } from '../support/cli.ts';

let folder;
let files = 0;

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'footfall-config-'));
});
afterAll(() => rm(folder, { recursive: true }));

async function save(source, name = `config-${++files}.ts`) {
  await writeFile(join(folder, name), source);
  return join(folder, name);
}

const configOf = (plugins) =>
  `import { defineConfig, sql } from 'footfall';
  export default defineConfig({ plugins: [${plugins}] });`;
const metric = (key) =>
  `{ key: '${key}', label: 'L', description: 'D', unit: 'count', sql: (hits) => hits.count() }`;
const withMetrics = (...keys) => configOf(`{ name: 'p', metrics: [${keys.map(metric)}] }`);

async function start(source) {
  const plugins = await loadPlugins(readConfig({ FOOTFALL_CONFIG: await save(source) }));
  for (const plugin of plugins) plugin.goalTypes?.(builtInGoalTypes);
  return createCatalogue([trafficCatalogue], createHooks(plugins, pino({ level: 'silent' })));
}

test.each([
  ['export default {', /Cannot load .*config-\d+\.ts.*Unexpected token/s],
  ['', /export default defineConfig/],
  [configOf('{}'), /Plugin number 1: name/],
  [configOf(`{ name: 'p', metric: [] }`), /Plugin "p": There is no hook "metric"/],
  [configOf(`{ name: 'p', tableRow: 1 }`), /tableRow: Must be a function/],
  [configOf(`{ name: 'p' }, { name: 'p' }`), /Two plugins are named "p"/],
  [configOf(`{ name: 'p', strict: { metrics: { visitor: false } } }`), /unknown "visitor"/],
  [configOf(`{ name: 'p', goalTypes: (all) => [...all, all[0]] }`), /"p".*same key/],
  [withMetrics('long-reads'), /"long-reads" must be a GraphQL name/],
  [withMetrics('visitors'), /Plugin "p": the key "visitors" is already taken/],
  [withMetrics('pageId', 'pageID'), /"pageID" is already taken/],
  [withMetrics('values'), /"values" is already taken/],
  [withMetrics('previous'), /"previous" is already taken/],
  [withMetrics('constructor'), /"constructor" is already taken/],
])('faulty config %# is refused with its cause', async (source, message) => {
  await expect(start(source)).rejects.toThrow(message);
});

test('a file with a byte order mark and Windows line ends loads', async () => {
  const { metrics } = await start(`\uFEFF${withMetrics('reads').replaceAll('\n', '\r\n')}`);
  expect(metrics.get('reads').label).toBe('L');
});

test.each([
  ['missing', async () => join(folder, 'none.ts'), /FOOTFALL_CONFIG names .*none\.ts/],
  ['unreadable', () => save('export default {'), /Unexpected token/],
  ['colliding', () => save(withMetrics('values')), /already taken/],
])('a %s config stops the server with one line', async (_what, file, message) => {
  const env = { FOOTFALL_CONFIG: await file() };
  const ended = await footfall(join(folder, 'data'), ['serve', '--port', '0'], { env });
  expect(ended).toEqual({ status: 1, stdout: '', stderr: expect.stringMatching(/^error: .*\n$/) });
  expect(ended.stderr).toMatch(message);
});

test('beside an installed package, the config is found and the import works by itself', async () => {
  await mkdir(join(folder, 'node_modules'));
  await symlink(packagePath(), join(folder, 'node_modules/footfall'));
  await save('{ "type": "module" }', 'package.json');
  await save(withMetrics('reads'), 'footfall.config.js');
  const node = (...args) =>
    execFileSync(process.execPath, args, { cwd: folder, env: {}, encoding: 'utf8' });

  expect(node('footfall.config.js')).toBe('');
  const query = '{ __type(name: "Metric") { enumValues { name } } }';
  expect(node('node_modules/footfall/dist/cli.js', 'query', query)).toContain('"READS"');
});
