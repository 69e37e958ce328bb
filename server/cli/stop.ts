import { once } from 'node:events';
import type { App } from '../app.ts';
import { sitesWithBacklog } from '../record/inbox.ts';
import { SECOND } from '../shared/clock.ts';

/** Under the 30 seconds that Kubernetes and compose.yaml allow. */
const DEADLINE = 25 * SECOND;

const nextSignal = (): Promise<unknown> =>
  Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);

/** Resolves at the first signal. A second one, or the deadline, ends the process at once. */
export async function untilStopped({ logger }: App): Promise<void> {
  await nextSignal();
  logger.debug('Stopping');
  function giveUp(): void {
    logger.warn('Stopping at once. Nothing acknowledged is lost.');
    // `process.exit` would wait for a statement that the embedded engine is running.
    process.kill(process.pid, 'SIGKILL');
  }
  setTimeout(giveUp, DEADLINE).unref();
  void nextSignal().then(giveUp);
}

/** Puts a short backlog into the reports. A long one is safe in the record until the next start. */
export async function finishBacklog({ database, projector, logger }: App): Promise<void> {
  try {
    await Promise.all((await sitesWithBacklog(database)).map((id) => projector.catchUp(id)));
  } catch (error) {
    logger.warn({ err: error }, 'The backlog is left for the next start');
  }
}
