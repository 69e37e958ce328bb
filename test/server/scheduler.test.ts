import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, expect, test, vi } from 'vitest';
import { singleNode } from '../../server/record/cluster.ts';
import { openRecord } from '../../server/record/record.ts';
import { nextDailyAt } from '../../server/scheduler/daily.ts';
import { createScheduler } from '../../server/scheduler/scheduler.ts';
import { DAY, HOUR, MINUTE } from '../../server/shared/clock.ts';
import { createSites } from '../../server/sites/sites.ts';
import { scratchRecord } from '../support/postgres.ts';

const START = Date.parse('2025-03-10T00:00:00Z');
let directory;
let first;
let second;
let now;
let errors;
const clock = { now: () => now };

beforeAll(async () => {
  directory = await mkdtemp(join(tmpdir(), 'footfall-test-'));
  const location = (await scratchRecord()) ?? join(directory, 'record.db');
  first = await openRecord(location);
  second = await openRecord(location);
});
beforeEach(async () => {
  [now, errors] = [START, []];
  await first.job.deleteMany();
});
afterAll(async () => {
  await first.$disconnect();
  await second.$disconnect();
  await rm(directory, { recursive: true });
});

const hourly = (run) => ({
  name: 'hourly',
  per: 'installation',
  nextAt: (time) => time - (time % HOUR) + HOUR,
  run,
});

/** A node that has just started. */
async function node(job, database = first) {
  const logger = { error: ({ err }) => errors.push(err.message) };
  const scheduler = createScheduler({ database, clock, logger });
  scheduler.register(job);
  await scheduler.runDue();
  return scheduler;
}

test('a job runs when it is due, and once after a restart that missed many runs', async () => {
  const run = vi.fn();
  const scheduler = await node(hourly(run));
  now += HOUR - 1;
  await scheduler.runDue();
  expect(run).toHaveBeenCalledTimes(0);
  now += 1;
  await scheduler.runDue();
  expect(run).toHaveBeenCalledTimes(1);
  await scheduler.close();

  now += 3 * DAY;
  await (await node(hourly(run), second)).runDue();
  expect(run).toHaveBeenCalledTimes(2);
  expect(await first.job.findMany()).toMatchObject([{ siteId: 0, dueAt: new Date(now + HOUR) }]);
});

test('of two nodes, one runs it', async () => {
  const run = vi.fn();
  const nodes = await Promise.all([node(hourly(run)), node(hourly(run), second)]);
  for (let hours = 1; hours <= 5; hours++) {
    now += HOUR;
    await Promise.all(nodes.map((each) => each.runDue()));
    expect(run).toHaveBeenCalledTimes(hours);
  }
  expect(errors).toEqual([]);
});

test('another node takes over after the lease, and the first can then change nothing', async () => {
  let fail;
  const stuck = await node(hourly(() => new Promise((_resolve, reject) => (fail = reject))));
  now += HOUR;
  const running = stuck.runDue();
  await expect.poll(() => fail).toBeDefined();

  const run = vi.fn();
  now += 10 * MINUTE - 1;
  const other = await node(hourly(run), second);
  expect(run).toHaveBeenCalledTimes(0);
  now += 1;
  await other.runDue();
  expect(run).toHaveBeenCalledTimes(1);

  fail(new Error('Too late'));
  await running;
  const untouched = { dueAt: new Date(START + 2 * HOUR), failures: 0, lastError: null };
  expect(await first.job.findMany()).toMatchObject([untouched]);
});

test('retries wait twice as long each time, but never past the regular run', async () => {
  const minutes = [];
  const scheduler = await node(
    hourly(() => {
      minutes.push((now - START) / MINUTE);
      if (minutes.length < 7) throw new Error('No luck');
    }),
  );
  for (now += HOUR; now <= START + 3 * HOUR; now += MINUTE) await scheduler.runDue();
  expect(minutes).toEqual([60, 61, 63, 67, 75, 91, 120, 180]);
  expect(errors).toEqual(Array(6).fill('No luck'));
  expect(await first.job.findMany()).toMatchObject([{ failures: 0, lastError: null }]);
});

test('each site has a schedule of its own, which follows its settings and ends with it', async () => {
  const sites = createSites({ database: first, cluster: singleNode(), clock });
  const tokyo = await sites.create({ domain: 'tokyo.example', timezone: 'Asia/Tokyo' });
  const lima = await sites.create({ domain: 'lima.example', timezone: 'America/Lima' });
  const ran = [];
  const scheduler = await node({
    name: 'daily',
    per: 'site',
    nextAt: (time, { timezone }) => nextDailyAt(time, timezone, 1),
    run: ({ domain }) => ran.push(domain),
  });
  now += 6 * HOUR;
  await scheduler.runDue();
  expect(ran).toEqual(['lima.example']);

  await sites.update(tokyo, { timezone: 'UTC' });
  await first.site.delete({ where: { id: lima.id } });
  await scheduler.runDue();
  const left = { siteId: tokyo.id, dueAt: new Date(START + DAY + HOUR) };
  expect(await first.job.findMany()).toMatchObject([left]);
});

test('reschedule asks for the next time again', async () => {
  let pause = DAY;
  const scheduler = await node({ ...hourly(vi.fn()), nextAt: (time) => time + pause });
  pause = MINUTE;
  await scheduler.reschedule('hourly', 0);
  expect(await first.job.findMany()).toMatchObject([{ dueAt: new Date(START + MINUTE) }]);
});

test('start runs what is due, and close waits for it', async () => {
  let finish;
  const scheduler = await node(hourly(() => new Promise((resolve) => (finish = resolve))));
  now += HOUR;
  scheduler.start();
  await expect.poll(() => finish).toBeDefined();
  const closing = scheduler.close();
  finish();
  await closing;
  expect(await first.job.findMany()).toMatchObject([{ dueAt: new Date(START + 2 * HOUR) }]);
});

test.each([
  ['is skipped', '2025-03-29T01:00:00Z', '2025-03-30T01:00:00Z'],
  ['comes twice', '2025-10-26T00:00:00Z', '2025-10-27T01:00:00Z'],
])('a daily job runs once on a day when its hour %s', (_name, last, next) => {
  expect(nextDailyAt(Date.parse(last), 'Europe/London', 1)).toBe(Date.parse(next));
});
