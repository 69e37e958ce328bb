import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, rm, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { footfall, serve } from '../support/cli.ts';
import { HITS_RECORD } from '../support/hits.ts';

let root, server;
const data = () => join(root, 'data with spaces é#%');
const run = (...args) => footfall(data(), args);

beforeAll(async () => void (root = await mkdtemp(join(tmpdir(), 'footfall-cli-'))));
afterAll(async () => {
  await server?.kill();
  await rm(root, { recursive: true });
});

function expectFailure({ status, stderr }, cause) {
  expect(stderr).toMatch(/^error: .+\n$/);
  expect(stderr).toContain(cause);
  expect(status).toBe(1);
}

test.concurrent.for(['serve', 'site add', 'key add', 'query', 'rebuild'])(
  '%s --help prints its usage and touches nothing',
  async (command, { expect }) => {
    const unused = join(root, 'unused');
    const { status, stdout } = await footfall(unused, [...command.split(' '), '--help']);
    expect(stdout).toContain(`Usage: footfall ${command} [options]`);
    expect([status, existsSync(unused)]).toEqual([0, false]);
  },
);

describe('without a server', () => {
  test('two commands can create the data directory at once', async () => {
    const results = await Promise.all([
      run('site', 'add', 'https://www.One.example/', '--timezone=Asia/Tokyo', '--currency=jpy'),
      run('site', 'add', 'two.example'),
    ]);
    expect(results).toEqual([
      { status: 0, stdout: '', stderr: 'Added one.example (Asia/Tokyo, JPY).\n' },
      { status: 0, stdout: '', stderr: 'Added two.example (UTC, USD).\n' },
    ]);
  });

  test('query reads standard input and variables', async () => {
    const input = 'query ($domain: String!) { site(domain: $domain) { timezone currency } }';
    const args = ['query', '-', '--variables', '{"domain":"one.example"}'];
    const { status, stdout, stderr } = await footfall(data(), args, { input });
    expect([status, stderr]).toEqual([0, '']);
    expect(JSON.parse(stdout).data.site).toEqual({ timezone: 'Asia/Tokyo', currency: 'JPY' });
  });

  test.concurrent.for([
    ['Mars/Olympus', 'site add new.example --timezone Mars/Olympus'],
    ['already exists', 'site add one.example'],
    ['nowhere.example', 'key add --site nowhere.example --role admin'],
    ['admin, analyst, viewer, ingest', 'key add --site one.example --role root'],
    ['nowhere.example', 'rebuild --site nowhere.example'],
    ['65535', 'serve --port 70000'],
  ])('names %j when `%s` fails', async ([cause, command]) => {
    const result = await run(...command.split(' '));
    expectFailure(result, cause);
    expect(result.stdout).toBe('');
  });

  test.concurrent.for([
    ['Use WSL', 'process, "platform", { value: "win32" }'],
    ['on riscv64', 'process, "arch", { value: "riscv64" }'],
    ['Node 20.19 or later, and this is 20.18.3', 'process.versions, "node", { value: "20.18.3" }'],
  ])('an unsupported platform is told %j', async ([cause, change]) => {
    const preload = encodeURIComponent(`Object.defineProperty(${change})`);
    const env = { NODE_OPTIONS: `--import=data:text/javascript,${preload}` };
    expectFailure(await footfall(data(), ['serve'], { env }), cause);
  });

  test('a data directory that cannot be written is named', async () => {
    const [readOnly, config] = [join(root, 'read-only'), join(root, 'as-nobody.js')];
    await mkdir(readOnly, { mode: 0o555 });
    // Root may write anywhere, so it gives that up once the command has loaded.
    await writeFile(
      config,
      "if (process.getuid() === 0) process.setuid('nobody'); export default { plugins: [] };",
    );
    const result = await footfall(readOnly, ['serve'], { env: { FOOTFALL_CONFIG: config } });
    expectFailure(result, 'Cannot write to the data directory (EACCES');
    expect(result.stderr).toContain(readOnly);
  });

  test('text cannot forge a line of the log, or steer the terminal', async () => {
    const hostile = '\u001b[2J\r\n{"level":60,"msg":"forged"}';
    const config = join(root, 'hostile.js');
    await writeFile(
      config,
      `export default { plugins: [{ name: 'hostile', metrics: [{
        key: 'odd', label: 'Odd', description: 'Odd.', unit: 'count',
        sql() { throw new Error(${JSON.stringify(hostile)}); },
      }] }] };`,
    );
    const query = '{ site(domain: "one.example") { today { totals { odd } } } }';
    const { stderr } = await footfall(data(), ['query', query], {
      env: { FOOTFALL_CONFIG: config },
    });
    const logged = stderr.split('\n').filter((line) => line.startsWith('{'));
    expect(logged.map((line) => JSON.parse(line).err?.message)).toEqual([hostile]);

    const refused = await run('key', 'add', '--site', hostile, '--role', 'admin');
    expectFailure(refused, 'forged');
    expect(stderr + refused.stderr).not.toContain('\u001b');
  });

  test('a bad variable or a damaged record is named', async () => {
    const add = ['site', 'add', 'new.example'];
    expectFailure(await footfall(data(), add, { env: { FOOTFALL_URL: 'no' } }), 'FOOTFALL_URL');
    await writeFile(join(root, 'record.db'), 'This is not a database. '.repeat(100));
    expectFailure(await footfall(root, add), join(root, 'record.db'));
  });
});

describe('with a server', () => {
  beforeAll(async () => void (server = await serve(data())));

  test('a new site and key work at once, and query sees their hits', async () => {
    const site = 'three.example';
    expect((await run('site', 'add', site)).status).toBe(0);
    const key = await run('key', 'add', '--site', site, '--role', 'ingest');
    expect(key).toEqual({ status: 0, stdout: expect.stringMatching(/^\S{32,}\n$/), stderr: '' });

    const hits = [{ id: '1', url: `https://${site}/`, visitor: 'v', at: '2024-05-01T12:00:00Z' }];
    await server.graphql(HITS_RECORD, { site, hits }, key.stdout.trim());
    const { stdout } = await run(
      'query',
      `{ site(domain: "${site}") {
        stats(range: { from: "2024-05-01", to: "2024-05-01" }) { totals { pageviews } } } }`,
    );
    expect(JSON.parse(stdout).data.site.stats.totals).toEqual({ pageviews: 1 });
  });

  test('query fails on errors and on user errors, and still prints the answer', async () => {
    const unknown = await run('query', '{ nonsense }');
    expectFailure(unknown, 'nonsense');
    expect(JSON.parse(unknown.stdout).errors).toHaveLength(1);

    const create = 'siteCreate(site: { domain: "one.example" }) { userErrors { message } }';
    expectFailure(await run('query', `mutation { ${create} }`), 'already exists');
  });

  test('a second server is refused, and leaves the first reachable', async () => {
    expectFailure(await run('serve', '--port', '0'), server.url);
    expect((await stat(join(data(), 'server.json'))).mode & 0o777).toBe(0o600);
  });

  test('a taken port is named', async () => {
    const { port } = new URL(server.url);
    const result = await footfall(join(root, 'other'), ['serve', '--port', port]);
    expectFailure(result, `${port}: the port is in use`);
  });

  test('Ctrl-C ends it cleanly', async () => {
    expect(await server.kill('SIGINT')).toEqual({
      status: 0,
      stdout: expect.stringContaining(`${server.url}/setup#token=`),
      stderr: '',
    });
    expect(existsSync(join(data(), 'server.json'))).toBe(false);
  });
});
