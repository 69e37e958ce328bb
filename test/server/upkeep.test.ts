import { existsSync } from 'node:fs';
import { utimes } from 'node:fs/promises';
import { pino } from 'pino';
import { afterAll, expect, test } from 'vitest';
import { raw } from '../../server/columns/sql.ts';
import { checkConfig } from '../../server/plugins/check.ts';
import { DAY, MINUTE } from '../../server/shared/clock.ts';
import { openBackgroundMigrations } from '../../server/upkeep/upgrade/background.ts';
import { takeSnapshot } from '../../server/upkeep/upgrade/snapshot.ts';
import { item, sendCart, sendOrder } from '../support/commerce.ts';
import { sellerOn } from '../support/marketplace.ts';
import { startServer } from '../support/server.ts';
import { testOnSqlite } from '../support/sqlite-only.ts';

let now = Date.parse('2025-03-10T12:00:00Z');
let answer;
const cursors = [];

const migrations = [
  { name: 'first', description: 'Has nothing to do', batch: async () => null },
  {
    name: 'second',
    description: 'Does as the test says',
    async batch({ cursor }) {
      cursors.push(cursor);
      return answer(cursor);
    },
  },
];
const server = await startServer({
  clock: { now: () => now },
  logger: pino({ level: 'silent' }),
  plugins: [{ name: 'plugin', migrations }],
});
afterAll(() => server.close());

const { app } = server;
const runDue = () => app.upkeep.migrations.runDue();
const progress = async () =>
  (await server.graphql('{ upgradeProgress { percent isStalled } }')).upgradeProgress;
const findings = async () =>
  (await server.graphql('{ installation { doctor { severity message } } }')).installation.doctor;
const openNode = (config = {}) =>
  openBackgroundMigrations({ ...app, config: { ...app.config, ...config } });

test('background migrations wait while upgrades are off', async () => {
  await (await openNode({ allowsUpgrades: false })).runDue();
  expect(await progress()).toEqual({ percent: 0, isStalled: false });
  expect(cursors).toEqual([]);
});

test('a failed batch is reported, and tried again from its cursor after a pause', async () => {
  answer = (cursor) => (cursor ? Promise.reject(new Error('No')) : { cursor: 'a', percent: 40 });
  await runDue();
  await runDue();
  expect(cursors.splice(0)).toEqual([null, 'a']);
  expect(await progress()).toEqual({ percent: 70, isStalled: true });
  expect(await findings()).toEqual([
    { severity: 'WARNING', message: 'The upgrade is held up by the migration plugin/second: No' },
  ]);

  answer = () => undefined;
  now += MINUTE;
  await runDue();
  expect(cursors.splice(0)).toEqual(['a']);
  const { installation } = await server.graphql(
    '{ installation { migrations { id percent lastError finishedAt } } }',
  );
  expect(installation.migrations).toEqual([
    { id: 'plugin/first', percent: 100, lastError: null, finishedAt: expect.any(String) },
    {
      id: 'plugin/second',
      percent: 40,
      lastError: expect.stringContaining('A batch must return'),
      finishedAt: null,
    },
  ]);
});

test('one node migrates at a time, and one that has lost its claim changes nothing', async () => {
  const other = await openNode();
  now += MINUTE;
  answer = async () => {
    await other.runDue();
    expect(cursors).toEqual(['a']);
    // This node hangs for longer than its lease, and the other one finishes.
    now += MINUTE;
    answer = () => null;
    await other.runDue();
    return { cursor: 'late', percent: 41 };
  };
  await runDue();
  expect(cursors.splice(0)).toEqual(['a', 'a']);
  expect(await progress()).toBeNull();
  expect(await app.upkeep.migrations.statuses()).toMatchObject([{}, { percent: 100, cursor: 'a' }]);

  await (await openNode()).runDue();
  expect(cursors).toEqual([]);
});

test('two migrations of one name are refused', () => {
  const plugins = [{ name: 'p', migrations: [migrations[0], migrations[0]] }];
  expect(() => checkConfig({ plugins })).toThrow('Two migrations have the same name');
});

test('the doctor finds each kind of fact that differs, and a rebuild repairs it', async () => {
  const seller = await sellerOn(server);
  const { domain } = seller.site;
  const at = '2025-02-03T10:00:00Z';
  await server.record(domain, [{ at }, { at, visitor: 'w' }]);
  await sendCart(server, domain, { visitor: 'v', at, items: [item('tea')] });
  await sendOrder(server, domain, { at: '2025-01-20T10:00:00Z' });
  await sendOrder(server, domain, { id: 'cancelled', at, status: 'CANCELLED' });
  expect(await findings()).toEqual([]);
  await sendOrder(server, domain, { at });
  await seller.send([{ date: '2025-01-02', sku: 'A', units: 1, revenue: '5' }]);
  await seller.totals();
  expect(await findings()).toEqual([]);

  for (const table of ['cart_updates', 'marketplace_facts']) {
    await app.columns.execute(raw(`TRUNCATE TABLE ${table}`));
  }
  await app.database.order.updateMany({ data: { refunded: '1' } });
  const newest = await app.database.hit.findFirst({ orderBy: { id: 'desc' } });
  await app.database.hit.delete({ where: { id: newest.id } });
  expect((await findings()).map(({ message }) => message.replace(`${domain}: `, ''))).toEqual([
    expect.stringMatching(/^marketplace facts of .*: the record has 1, the column store 0\.$/),
    'hits in 2025-02: the record has 1, the column store 2.',
    'orders in 2025-02: the record has 1, the column store as many, but not the same.',
    'cart updates in 2025-02: the record has 1, the column store 0.',
  ]);

  await server.graphql(`mutation { columnsRebuild(site: "${domain}") { months } }`);
  await expect.poll(findings).toEqual([]);
});

testOnSqlite("an upgrade's snapshot is deleted after 30 days", async () => {
  const path = await takeSnapshot(server.directory);
  await utimes(path, new Date(now), new Date(now));
  for (const [days, isKept] of [
    [0, true],
    [29, true],
    [1, false],
  ]) {
    now += days * DAY;
    await app.scheduler.runDue();
    expect(existsSync(path)).toBe(isKept);
  }
});
