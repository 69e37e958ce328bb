import { execFileSync } from 'node:child_process';
import { mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { footfall } from '../support/cli.ts';
import { importsOf } from '../support/imports.ts';
import { startServer } from '../support/server.ts';
import { startMariaDb } from './wordpress.ts';

const march = { from: '2025-03-01', to: '2025-03-31' };
const agent = ['browser_id', 'browser_version_id', 'platform_id', 'device_id'];
const moved = [...agent, 'first_time_visit', 'bounce'];
const dumps = {};
let directory;
let mariadb;
let server;

const client = (program, args, input?) =>
  execFileSync(program, ['--no-defaults', `--socket=${directory}/mariadb.sock`, ...args], {
    input,
  });
const run = (sql) => client('mariadb', ['--default-character-set=utf8mb4', 'wordpress'], sql);
const dump = (...options) => client('mariadb-dump', [...options, 'wordpress']);

/** One batch of the move in Burst 3.3. */
const move = (sessions) => `
  UPDATE wp_burst_sessions AS session JOIN wp_burst_statistics AS hit ON session_id = session.ID
  SET ${agent.map((column) => `session.${column} = hit.${column}`)} WHERE session.ID IN (${sessions});
  UPDATE wp_burst_statistics SET browser_id = 9999 WHERE session_id IN (${sessions});`;

beforeAll(async () => {
  directory = await mkdtemp(join(tmpdir(), 'footfall-burst-'));
  await mkdir(join(directory, 'data'));
  [mariadb, server] = await Promise.all([startMariaDb(directory), startServer()]);
  client('mariadb', [], 'CREATE DATABASE wordpress CHARACTER SET utf8mb4');
  run(await readFile(join(import.meta.dirname, 'burst.sql')));
  dumps['before the move'] = dump();

  run(
    `ALTER TABLE wp_burst_sessions ${moved.map((it) => `ADD ${it} int NOT NULL DEFAULT 0`)}; ${move(1)}`,
  );
  dumps['halfway through the move'] = dump();

  run(`${move([2, 3])} ALTER TABLE wp_burst_statistics ${moved.map((it) => `DROP ${it}`)};`);
  dumps['after the move'] = dump();
  dumps['with a statement for each row'] = dump(
    '--skip-extended-insert',
    '--complete-insert',
    '--replace',
    '--no-create-info',
  );
  dumps['without quotes around names'] = dump(
    '--compact',
    '--skip-quote-names',
    '--hex-blob',
    '--insert-ignore',
  );
  // Unless it is told to, the ANSI form does not ask for the character set that has emoji.
  const ansi = ['--compatible=ansi', '--default-character-set=utf8mb4', '--databases'];
  dumps['in ANSI form, gzipped'] = gzipSync(dump(...ansi));

  run(`
    UPDATE wp_burst_statistics SET time_on_page = 7000 WHERE ID = 5;
    INSERT INTO wp_burst_statistics (page_url, page_id, page_type, time, uid, time_on_page, parameters)
    VALUES ('/new/', 0, '', 1741000000, 'dan', 5000, '');
    INSERT INTO wp_burst_goal_statistics (statistic_id, goal_id) VALUES (6, 1);
    UPDATE wp_burst_goals SET title = 'Renamed' WHERE ID = 1;`);
  dumps.later = dump();

  run(`
    CREATE TABLE wp_2_burst_statistics LIKE wp_burst_statistics;
    INSERT INTO wp_2_burst_statistics SELECT * FROM wp_burst_statistics WHERE ID = 6;`);
  dumps.multisite = dump();
});

afterAll(async () => {
  await Promise.all([mariadb?.stop(), server?.close()]);
  await rm(directory, { recursive: true });
});

async function open() {
  const site = await server.addSite();
  const stats = (selection, filter?) => server.stats(site.domain, march, selection, filter);
  const totals = async (metrics, filter?) => (await stats(`totals { ${metrics} }`, filter)).totals;
  async function rows(by) {
    const { breakdown } = await stats(
      `breakdown(by: [${by}]) { nodes { keys metrics { pageviews } } }`,
    );
    return breakdown.nodes.map(({ keys, metrics }) => [...keys, metrics.pageviews]);
  }
  async function goals() {
    const query = `query ($domain: String!) {
      site(domain: $domain) { goals { nodes { id title type status page selector conversionMetric } } }
    }`;
    const found = [];
    for (const { id, ...goal } of (await server.graphql(query, site)).site.goals.nodes) {
      found.push([
        ...Object.values(goal),
        (await totals('conversions', { goalId: id })).conversions,
      ]);
    }
    return found.sort();
  }
  return { site, totals, rows, goals, ...importsOf(server, site) };
}

test.each([
  'before the move',
  'halfway through the move',
  'after the move',
  'with a statement for each row',
  'without quotes around names',
  'in ANSI form, gzipped',
])('a dump %s gives the same figures and goals', async (form) => {
  const { add, totals, rows, goals } = await open();
  expect(await add('burst', { 'dump.sql': dumps[form] })).toMatchObject({
    state: 'FINISHED',
    added: 5,
    extras: { goals: 3, 'goal completions': 4 },
    notes: [expect.stringContaining('“Broken” keeps its completions')],
  });
  expect(await totals('visitors firstTimeVisitors sessions bounces avgTimeOnPage')).toEqual({
    visitors: 3,
    firstTimeVisitors: 3,
    sessions: 4,
    bounces: 2,
    avgTimeOnPage: 4000,
  });
  expect(await rows('BROWSER BROWSER_VERSION PLATFORM DEVICE CITY')).toEqual([
    ['Firefox', '135', 'macOS', 'desktop', 'München', 3],
    ['Samsung Internet', '27', 'Android', 'mobile', null, 1],
    [null, null, null, 'other', null, 1],
  ]);
  expect(await rows('PAGE_URL PAGE_ID REFERRER CAMPAIGN COUNTRY_CODE')).toEqual([
    ['/', '2', 'google.com', "it's),(on;", 'DE', 1],
    ['/', '2', null, null, 'NL', 1],
    ['/', '2', null, null, null, 1],
    ['/café.html', null, 'google.com', "it's),(on;", 'DE', 1],
    ['/thanks', '9', 'example.org', null, 'DE', 1],
  ]);
  expect(await goals()).toEqual([
    ['Broken', 'CLICKS', 'INACTIVE', null, null, 'PAGEVIEWS', 1],
    ['Buy 🛒', 'CLICKS', 'ACTIVE', null, 'a[href="/buy"]', 'SESSIONS', 2],
    ['Thanks', 'VISITS', 'ACTIVE', '/thanks', null, 'VISITORS', 1],
  ]);
});

test("a later dump adds what is new, and undoing both leaves only the site's own goal", async () => {
  const { site, add, undo, totals, goals } = await open();
  await server.app.goals.create(site, { title: 'Thanks', type: 'visits', page: '/thanks' });
  const conversions = async () => (await goals()).map((goal) => [goal[0], goal.at(-1)]);
  const first = await add('burst', { 'dump.sql': dumps['before the move'] });
  const second = await add('burst', { 'dump.sql': dumps.later });
  expect(second).toMatchObject({ added: 1, known: 5 });

  const all = [
    ['Broken', 1],
    ['Buy 🛒', 3],
    ['Thanks', 1],
  ];
  expect(await totals('pageviews avgTimeOnPage')).toEqual({ pageviews: 6, avgTimeOnPage: 5000 });
  expect(await conversions()).toEqual(all);
  await undo(first);
  expect(await conversions()).toEqual(all);
  await undo(second);
  expect(await totals('pageviews')).toEqual({ pageviews: 0 });
  expect(await conversions()).toEqual([['Thanks', 0]]);
});

test('a dump that is cut short is refused, or noted if it ends between statements', async () => {
  const { add } = await open();
  const whole = dumps['after the move'];
  const upTo = (text) => ({ 'dump.sql': whole.subarray(0, whole.lastIndexOf(text)) });
  expect((await add('burst', upTo('f-bob'))).error).toContain('cut short');
  expect((await add('burst', upTo('-- Dump completed'))).notes[0]).toContain('may be cut short');
});

test('the command picks one site of several, lists its imports and undoes one', async () => {
  const { site, totals } = await open();
  const path = join(directory, 'network.sql');
  await writeFile(path, dumps.multisite);
  const command = (...args) =>
    footfall(server.directory, ['import', ...args, '--site', site.domain]);

  expect(await command('burst', path)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('the table prefixes wp_2_ and wp_'),
  });
  const { stdout } = await command('burst', path, '--prefix', 'wp_2_');
  expect(stdout).toMatch(/network.sql, 2025-03-03 to 2025-03-03\n +1 {2}new pageviews\n/);
  expect(await totals('pageviews')).toEqual({ pageviews: 1 });

  const listed = (await command('list')).stdout
    .trim()
    .split('\n')
    .map((line) => line.split('\t'));
  expect(listed.map((cells) => cells[3])).toEqual(['refused', 'finished']);
  expect(await command('undo', listed[1][0])).toMatchObject({ status: 0 });
  expect(await totals('pageviews')).toEqual({ pageviews: 0 });
});
