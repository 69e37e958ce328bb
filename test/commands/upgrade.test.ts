import { spawnSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { cp, mkdir, mkdtemp, readdir, readFile, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { packagePath } from '../../server/shared/package-path.ts';
import { version } from '../../server/shared/version.ts';
import { footfall, serve, start } from '../support/cli.ts';
import { fixtures } from '../support/fixtures.ts';
import { HITS_RECORD, postHits } from '../support/hits.ts';

const root = await mkdtemp(join(tmpdir(), 'footfall-upgrade-'));
let server;
afterEach(() => Promise.all([server?.kill('SIGKILL'), takeCalls()]));
afterAll(() => rm(root, { recursive: true }));

const eventually = (check) => vi.waitUntil(check, 90_000);
const bytesOf = (directory) => readFile(join(directory, 'record.db'), 'base64');

async function serveReady(...args) {
  server = await serve(...args);
  await eventually(async () => (await fetch(`${server.url}/health`)).ok);
}

/** This build as version 99, with one more schema migration. */
const next = {
  root: join(root, 'next'),
  cli: join(root, 'next', 'dist', 'cli.js'),
  migrateWith: (sql) => writeFile(join(next.root, 'prisma/migrations/sqlite/9999_next.sql'), sql),
  run: (directory, args, env = {}) => start(directory, args, env, next.cli),
};
await cp(packagePath('dist/cli.js'), next.cli);
await cp(packagePath('prisma/migrations'), join(next.root, 'prisma/migrations'), {
  recursive: true,
});
for (const path of ['node_modules', 'dist/web', 'dist/tracker']) {
  await symlink(packagePath(path), join(next.root, path));
}
const manifest = JSON.parse(await readFile(packagePath('package.json'), 'utf8'));
await writeFile(
  join(next.root, 'package.json'),
  JSON.stringify({ ...manifest, version: '99.0.0' }),
);

/** Rewrites every hit. `midway` runs while the table is empty. */
const rewriteHits = (midway = '') => `
  CREATE TABLE held AS SELECT * FROM "Hit"; DELETE FROM "Hit"; ${midway};
  INSERT INTO "Hit" SELECT * FROM held; DROP TABLE held;`;

const calls = join(root, 'calls.txt');
const config = join(root, 'footfall.config.js');
await writeFile(
  config,
  `import { appendFileSync, existsSync } from 'node:fs';
  function reach(step) {
    appendFileSync(${JSON.stringify(calls)}, step + '\\n');
    if (process.env.KILL_AT === step) process.kill(process.pid, 'SIGKILL');
    if (process.env.THROW_AT === step) throw new Error('Not today');
  }
  export default { plugins: [{
    name: 'blog',
    beforeUpgrade: (change) => reach('before ' + change.previousVersion + ' ' + change.version),
    afterUpgrade: (change) => reach('after ' + change.previousVersion + ' ' + change.version),
    migrations: [{
      name: 'move-posts', description: 'Moves posts to /blog', changesReports: true,
      async batch({ database, cursor }) {
        const done = Number(cursor ?? 0);
        if (done === 4) return null;
        // The last batch waits for the test.
        if (done === 3 && !existsSync(${JSON.stringify(join(root, 'go'))})) return { cursor, percent: 75 };
        const where = { path: '/post-' + done };
        await database.page.updateMany({ where, data: { path: '/blog/' + done } });
        reach('batch ' + done);
        return { cursor: String(done + 1), percent: 25 * (done + 1) };
      },
    }],
  }] };`,
);
const plugin = { FOOTFALL_CONFIG: config };

async function takeCalls() {
  const lines = existsSync(calls) ? (await readFile(calls, 'utf8')).trim().split('\n') : [];
  await rm(calls, { force: true });
  return lines;
}

test.each(fixtures)('the data of $version opens with the same figures', async (fixture) => {
  await serveReady(await fixture.copyTo(join(root, fixture.version)));
  await fixture.expectFigures(server);
  expect(await server.graphql('{ installation { version doctor { message } } }')).toEqual({
    installation: { version, doctor: [] },
  });
});

test('an upgrade that is killed at each of its stages finishes, with the same totals', async () => {
  const fixture = fixtures.at(-1);
  const data = await fixture.copyTo(join(root, 'killed'));
  const site = 'blog.example';
  await next.migrateWith(rewriteHits());
  await serveReady(data);
  await server.graphql(`mutation { siteCreate(site: { domain: "${site}" }) { site { id } } }`);
  for (const post of [0, 1, 2, 3]) {
    const hits = Array.from({ length: 500 }, (_, index) => ({
      id: `${post}-${index}`,
      visitor: `v${index}`,
      url: `https://${site}/post-${post}`,
      at: `2025-0${post + 1}-15T12:00:00Z`,
    }));
    await server.graphql(HITS_RECORD, { site, hits });
  }
  const report = async (from = '2025-01-01', to = '2025-04-30') =>
    (
      await server.graphql(`{ site(domain: "${site}") {
        stats(range: { from: "${from}", to: "${to}" }) {
          totals { pageviews visitors sessions }
          breakdown(by: [PAGE_URL], orderBy: [{ dimension: PAGE_URL }]) { nodes { keys } }
        } } }`)
    ).site.stats;
  const totals = { pageviews: 2000, visitors: 500, sessions: 2000 };
  expect((await report()).totals).toEqual(totals);

  expect((await next.run(data, ['site', 'add', 'early.example']).ended).stderr).toMatch(
    /^error: An older Footfall is running on .*Stop it/,
  );
  await server.kill();

  // In the schema migration, once it has spilled to disk with every hit deleted.
  await next.migrateWith(
    rewriteHits(`CREATE TABLE filler AS SELECT randomblob(30000000);
      CREATE TABLE endless AS
        WITH RECURSIVE up(n) AS (SELECT 1 UNION ALL SELECT n FROM up) SELECT count(*) FROM up`),
  );
  const args = ['serve', '--port', '0'];
  const first = next.run(data, args, plugin);
  const log = join(data, 'record.db-wal');
  await eventually(() => statSync(log, { throwIfNoEntry: false })?.size > 20e6).finally(() =>
    first.child.kill('SIGKILL'),
  );
  expect((await first.ended).status).toBeNull();
  const [before, after] = [`before ${version} 99.0.0`, `after ${version} 99.0.0`];
  expect(await takeCalls()).toEqual([before]);

  // In the hook that follows it.
  await next.migrateWith(rewriteHits());
  expect((await next.run(data, args, { ...plugin, KILL_AT: after }).ended).status).toBeNull();
  expect(await takeCalls()).toEqual([before, after]);

  // In the background, between a batch's write and the note of it.
  const third = await next.run(data, args, { ...plugin, KILL_AT: 'batch 1' }).ended;
  expect(third.status, third.stderr).toBeNull();
  expect(await takeCalls()).toEqual([after, 'batch 0', 'batch 1']);

  // A minute later, when the killed server's claim on the migrations has run out.
  const later = {
    STARTS_AT: new Date(Date.now() + 60_000).toISOString(),
    NODE_OPTIONS: `--import ${new URL('../support/watched-process.js', import.meta.url)}`,
  };
  await serveReady(data, [], { ...plugin, ...later }, next.cli);
  const progress = async () =>
    (await server.graphql('{ upgradeProgress { percent } }')).upgradeProgress;
  await eventually(async () => (await progress()).percent === 75);
  const meanwhile = { site, id: 'meanwhile', visitor: 'new', url: `https://${site}/` };
  expect((await postHits(server.url, [meanwhile])).body).toEqual({ accepted: 1, errors: [] });
  await writeFile(join(root, 'go'), '');
  await eventually(async () => (await progress()) === null);
  expect(await takeCalls()).toEqual(['batch 1', 'batch 2', 'batch 3']);

  const nodes = [0, 1, 2, 3].map((post) => ({ keys: [`/blog/${post}`] }));
  await expect.poll(report).toEqual({ totals, breakdown: { nodes } });
  const day = (offset) => new Date(Date.now() + offset * 86_400_000).toISOString().slice(0, 10);
  expect((await report(day(-1), day(1))).totals.pageviews).toBe(1);
  await fixture.expectFigures(server);
  const snapshot = join(data, 'before-upgrade.db');
  expect(
    await server.graphql('{ installation { version lastUpgrade { previousVersion snapshot } } }'),
  ).toEqual({
    installation: { version: '99.0.0', lastUpgrade: { previousVersion: version, snapshot } },
  });
  await server.kill();

  // The way back is the snapshot.
  expect((await footfall(data, ['restore', snapshot, '--replace'])).status).toBe(0);
  await serveReady(data);
  expect(await report()).toMatchObject({ totals });
  expect((await report()).breakdown.nodes[0]).toEqual({ keys: ['/post-0'] });
});

test('an upgrade that is forbidden or fails changes nothing, and newer data is refused', async () => {
  const data = join(root, 'refused');
  const add = (domain) => ['site', 'add', domain];
  expect((await footfall(data, add('one.example'), { env: plugin })).status).toBe(0);
  expect(await takeCalls()).toEqual([`before null ${version}`, `after null ${version}`]);
  const original = await bytesOf(data);
  const attempt = (env = {}) => next.run(data, add('two.example'), { ...plugin, ...env }).ended;
  const failure = (pattern) => ({ status: 1, stderr: expect.stringMatching(pattern) });

  await next.migrateWith('DELETE FROM "Site"; SELECT * FROM nowhere');
  const off = { FOOTFALL_NO_UPGRADE: '1' };
  expect(await attempt(off)).toMatchObject(failure(/FOOTFALL_NO_UPGRADE forbids/));
  expect(await takeCalls()).toEqual([]);
  expect(await readdir(data)).not.toContain('before-upgrade.db');
  expect(await attempt({ THROW_AT: `before ${version} 99.0.0` })).toMatchObject(
    failure(/error: The plugin "blog" failed/),
  );
  expect(await attempt()).toMatchObject(failure(/9999_next.sql failed.*no such table: nowhere/));
  expect(await bytesOf(data)).toBe(original);

  // With the same schema, the new version can do without its upgrade.
  await rm(join(next.root, 'prisma/migrations/sqlite/9999_next.sql'));
  await takeCalls();
  expect((await attempt(off)).status).toBe(0);
  expect(await takeCalls()).toEqual([]);

  const both = ['three.example', 'four.example'].map((it) => next.run(data, add(it), plugin).ended);
  expect(await Promise.all(both)).toMatchObject([{ status: 0 }, { status: 0 }]);
  expect(await takeCalls()).toEqual([`before ${version} 99.0.0`, `after ${version} 99.0.0`]);

  const newer = await bytesOf(data);
  const refusal = failure(/^error: .* written by Footfall 99\.0\.0, and this is .*\n$/);
  expect(await footfall(data, ['serve', '--port', '0'])).toMatchObject(refusal);
  expect(await bytesOf(data)).toBe(newer);

  const backup = (await next.run(data, ['backup', root]).ended).stdout.trim();
  const restored = await footfall(join(root, 'older'), ['restore', backup]);
  expect(restored).toMatchObject(failure(/tar\.gz was written by Footfall 99\.0\.0/));
});

test('the schema check passes an addition, and names a removal', async () => {
  const cwd = join(root, 'schema');
  await mkdir(join(cwd, 'test/fixtures'), { recursive: true });
  async function check(fields, ...args) {
    await writeFile(join(cwd, 'schema.graphql'), `type Query { ${fields} }`);
    const script = packagePath('scripts/released-schema.ts');
    const tsx = packagePath('node_modules/.bin/tsx');
    return spawnSync(tsx, [script, ...args], { cwd, encoding: 'utf8' });
  }
  expect((await check('a: Int', '--release')).status).toBe(0);
  expect((await check('a: Int b: Int')).status).toBe(0);
  expect(await check('b: Int')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Query.a was removed'),
  });
});
