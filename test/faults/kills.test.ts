import { setTimeout } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { footfall, start } from '../support/cli.ts';
import { seededRandom } from '../support/hits.ts';
import { openSubject, SITE, untilGone } from './subject.ts';

const KILLS = 50;
const REBUILD = `mutation { columnsRebuild(site: "${SITE}") { months } }`;

test(`${KILLS} kills at random moments lose and double nothing`, { timeout: 600_000 }, async () => {
  const random = seededRandom(50);
  const subject = await openSubject();
  onTestFinished(() => subject.close());
  let startTime = 1000;

  for (let kills = 0; kills < KILLS; kills++) {
    const { server } = subject;
    await subject.retry();
    if (random(4) === 0) await server.graphql(REBUILD);
    const write = async () => void (await Promise.all([subject.write(), setTimeout(10)]));
    // Reports keep the projector busy, so that the kill can strike at any of its steps.
    const load = Promise.all([write, write, write, subject.report].map(untilGone));
    await Promise.race([setTimeout(random(250)), load]);
    await server.kill('SIGKILL');
    await load;

    // Some strike while it starts, and recovers from the one before.
    while (kills < KILLS - 1 && random(3) === 0) {
      const { child, ended } = start(subject.directory, ['serve', '--port', '0']);
      await setTimeout((startTime * (40 + random(60))) / 100);
      child.kill('SIGKILL');
      expect((await ended).status).toBeNull();
      kills++;
    }

    const began = performance.now();
    await subject.start();
    startTime = performance.now() - began;
    await subject.expectExact();
  }

  await subject.retry();
  await subject.expectExact();
  expect(await footfall(subject.directory, ['doctor'])).toMatchObject({ status: 0 });
});
