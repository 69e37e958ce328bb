import pLimit from 'p-limit';
import type pg from 'pg';
import { SECOND } from '../../shared/clock.ts';
import { messageOf } from '../../shared/errors.ts';
import type { Logger } from '../../shared/logger.ts';
import { repeat } from '../../shared/timers.ts';
import { connect } from './connections.ts';

/** One connection for what lasts only as long as a session: listening, and session locks. */
export interface StandingConnection {
  /** Calls take turns. Undefined if the connection is down, or failed meanwhile. */
  use<Result>(work: (client: pg.Client) => Promise<Result>): Promise<Result | undefined>;
  close(): Promise<void>;
}

const CHECK_PAUSE = SECOND / 2;

/** `prepare` runs on each new connection, before any other use. */
export async function keepConnected(
  url: string,
  logger: Logger,
  prepare: (client: pg.Client) => Promise<void>,
): Promise<StandingConnection> {
  const inTurn = pLimit(1);
  let current: pg.Client | undefined;

  async function open(): Promise<void> {
    const client = await connect(url, { query_timeout: 10 * SECOND });
    try {
      await prepare(client);
      current = client;
    } catch (error) {
      await client.end();
      throw error;
    }
  }

  const use: StandingConnection['use'] = (work) =>
    inTurn(async () => {
      try {
        return current && (await work(current));
      } catch (error) {
        logger.warn({ cause: messageOf(error) }, 'The connection to PostgreSQL is lost');
        void current?.end();
        current = undefined;
        return undefined;
      }
    });

  await open();
  // Only a query shows that a quiet connection has died.
  const checking = repeat(CHECK_PAUSE, logger, async () => {
    if (await use((client) => client.query('SELECT 1'))) return;
    await open().then(
      () => logger.info('The connection to PostgreSQL is back'),
      (error: unknown) => logger.debug({ cause: messageOf(error) }, 'PostgreSQL is still away'),
    );
  });

  return {
    use,
    async close() {
      await checking.stop();
      await use((client) => client.end());
      current = undefined;
    },
  };
}
