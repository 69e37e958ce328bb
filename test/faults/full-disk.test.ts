import { execFileSync } from 'node:child_process';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { footfall } from '../support/cli.ts';
import { eventually, openSubject, SITE } from './subject.ts';

let subject;
beforeAll(async () => void (subject = await openSubject()));
afterAll(() => subject.close());

/** The server can write to no file past this size. Unlike a small disk, that needs no privileges. */
const limitFiles = (bytes) =>
  execFileSync('prlimit', ['--pid', String(subject.server.pid), `--fsize=${bytes}:`]);

test('with no room, writes are told to come back and reports go on', async () => {
  limitFiles(0);
  for (let write = 0; write < 3; write++) {
    await expect(subject.write()).rejects.toThrow('UNAVAILABLE');
  }
  for (const path of ['marketplace/upload?', 'imports/upload?source=umami&name=a.csv&']) {
    const response = await fetch(`${subject.server.url}/${path}site=${SITE}`, {
      method: 'POST',
      headers: { authorization: `Bearer ${subject.server.operatorToken}` },
      body: 'a,b',
    });
    expect([response.status, await response.text()]).toEqual([
      503,
      expect.stringContaining('disk is full'),
    ]);
  }
  await subject.expectExact();

  limitFiles('unlimited');
  await subject.retry();
  await subject.expectExact();
});

test('a disk that fills up in the middle of the work loses and doubles nothing', async () => {
  for (const delay of [0, 10, 30, 60]) {
    await subject.writeSome();
    const work = [subject.report(), subject.writeSome(), subject.writeSome()];
    const outcomes = Promise.allSettled(work);
    await new Promise((resolve) => setTimeout(resolve, delay));
    limitFiles(100);
    for (const { reason } of await outcomes)
      if (reason) expect(reason.message).toContain('UNAVAILABLE');
    limitFiles('unlimited');
    await subject.expectExact();
  }
  await subject.retry();
  await eventually(async () => expect(await subject.metric('backlog_hits')).toBe(0));
  await subject.expectExact();
});

test('a kill while the disk is full loses nothing', async () => {
  await subject.writeSome();
  limitFiles(100);
  await expect(subject.write()).rejects.toThrow('UNAVAILABLE');
  await subject.server.kill('SIGKILL');
  await subject.start();
  await subject.retry();
  await subject.expectExact();
  expect(await footfall(subject.directory, ['doctor'])).toMatchObject({ status: 0 });
});
