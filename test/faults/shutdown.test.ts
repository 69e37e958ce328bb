import { once } from 'node:events';
import { request } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openRecord } from '../../server/record/record.ts';
import { chrome } from '../support/hits.ts';
import { eventually, openSubject, SITE, untilGone } from './subject.ts';

let subject;
beforeAll(async () => void (subject = await openSubject()));
afterAll(() => subject.close());

/** A request to `/collect` that the server has begun, and whose body is still to come. */
async function beginRequest() {
  const headers = { 'user-agent': chrome(), expect: '100-continue' };
  const begun = request(`${subject.server.url}/collect`, { method: 'POST', headers });
  await once(begun, 'continue');
  return begun;
}

const untilRefusing = () => eventually(() => expect(subject.health()).rejects.toThrow());

test('SIGTERM under load answers what has begun, and leaves no backlog', async () => {
  const { server } = subject;
  const load = Promise.all([1, 2, 3].map(() => untilGone(() => subject.write())));
  const begun = await beginRequest();
  await subject.writeSome();
  const ended = server.kill('SIGTERM');
  await Promise.all([untilRefusing(), load]);

  // The first write once more, which changes no figure.
  begun.end(JSON.stringify({ site: SITE, id: '0-0', url: `https://${SITE}/0`, visitor: 'v0' }));
  const [response] = await once(begun, 'response');
  expect(response.resume().statusCode).toBe(202);
  const { status, stderr } = await ended;
  expect(status).toBe(0);
  expect(stderr).not.toMatch(/"level":[45]0/);

  const record = await openRecord(join(subject.directory, 'record.db'));
  expect([await record.inboxBatch.count(), await record.change.count()]).toEqual([0, 0]);
  await record.$disconnect();
  await subject.start();
  await subject.expectExact();
});

test('a second signal ends it at once', async () => {
  const cut = once(await beginRequest(), 'error');
  await subject.writeSome();
  void subject.server.kill('SIGINT');
  await untilRefusing();
  expect(await subject.server.kill('SIGINT')).toMatchObject({
    status: null,
    stderr: expect.stringContaining('Stopping at once'),
  });
  await cut;
  await subject.start();
  await subject.expectExact();
});
