import { readdir, readFile, rm, truncate, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { footfall } from '../support/cli.ts';
import { askClickHouse, startFront } from '../support/clickhouse.ts';
import { eventually, openSubject } from './subject.ts';

/** Applies `harm` to each file of rows. One that a merge removes meanwhile is passed over. */
async function damage(directory, harm) {
  const store = join(directory, 'store');
  const names = await eventually(() => readdir(store, { recursive: true }));
  const files = names.filter((name) => name.endsWith('.bin'));
  expect(files).not.toEqual([]);
  for (const name of files) {
    await harm(join(store, name)).catch((error) => expect(error.code).toBe('ENOENT'));
  }
}

const garble = async (path) =>
  writeFile(
    path,
    (await readFile(path)).map((byte) => byte ^ 0x55),
  );
const cutShort = (path) => truncate(path, 5);

describe('the embedded column store', () => {
  let subject;
  const columns = () => join(subject.directory, 'columns');
  beforeAll(async () => void (subject = await openSubject()));
  afterAll(() => subject.close());

  test.each([
    ['deleted', () => rm(columns(), { recursive: true, maxRetries: 5 })],
    ['garbled', () => damage(columns(), garble)],
    ['cut short', () => damage(columns(), cutShort)],
    ['robbed of its rows', () => damage(columns(), rm)],
  ])('is rebuilt when it is %s under a running server', async (_, harm) => {
    await harm();
    await subject.writeSome();
    await subject.expectExact();
    await subject.writeSome();
    await subject.expectExact();
  });

  test.each([
    ['garbled', garble],
    ['cut short', cutShort],
  ])('is rebuilt when it was %s between two runs', async (_, harm) => {
    await subject.server.kill();
    await damage(columns(), harm);
    await subject.start();
    await subject.writeSome();
    await subject.expectExact();
  });
});

describe('a ClickHouse server', () => {
  let front, subject;
  beforeAll(async () => {
    front = await startFront();
    subject = await openSubject({ CLICKHOUSE_URL: front.url });
  });
  afterAll(() => Promise.all([subject.close(), front.stop()]));

  async function expectCollectingOnly() {
    await subject.writeSome();
    await expect(subject.report()).rejects.toThrow(/cannot be reached.*Try again.*UNAVAILABLE/s);
    expect(await subject.health()).toBe('collecting');
    expect(await subject.metric('columns_up')).toBe(0);
    expect(await subject.metric('backlog_hits')).toBeGreaterThanOrEqual(12);
  }

  test('that is down costs no hit, also over a restart of Footfall', async () => {
    await front.restart(async () => {
      await expectCollectingOnly();
      expect((await subject.server.kill()).status).toBe(0);
      await subject.start();
      await expectCollectingOnly();
    });
    // No report is asked for, so it has to recover unprompted.
    await eventually(async () => expect(await subject.metric('backlog_hits')).toBe(0));
    expect(await subject.health()).toBe('ready');
    await subject.expectExact();
    expect(subject.server.output.stderr).not.toMatch(/p(@|%40)ss/);
  });

  test.each([
    ['its database', () => askClickHouse(front.url, 'DROP DATABASE footfall SYNC')],
    ['one table', () => askClickHouse(front.url, 'DROP TABLE orders SYNC')],
    ['its files to damage', () => damage(front.directory, garble)],
    ['parts while it was down', () => front.restart(() => damage(front.directory, cutShort))],
  ])('that has lost %s is filled again', async (_, harm) => {
    await harm();
    await subject.writeSome();
    await subject.expectExact();
  });

  test.each([
    ['refuses the user or password', (url) => ({ CLICKHOUSE_URL: url.replace('word', 'x') })],
    ['knows no cluster "x"', (url) => ({ CLICKHOUSE_URL: url, CLICKHOUSE_CLUSTER: 'x' })],
  ])('that %s stops the start', async (cause, settings) => {
    const directory = join(subject.directory, 'other');
    const ended = await footfall(directory, ['serve', '--port', '0'], { env: settings(front.url) });
    expect(ended).toMatchObject({ status: 1, stderr: expect.stringContaining(cause) });
  });
});
