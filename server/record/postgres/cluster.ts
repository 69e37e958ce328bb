import type pg from 'pg';
import { Refusal } from '../../shared/errors.ts';
import type { Limits } from '../../shared/limits.ts';
import type { Logger } from '../../shared/logger.ts';
import type { Cluster } from '../cluster.ts';
import { advisoryLocks, trySessionLock } from './advisory-locks.ts';
import { createPool } from './connections.ts';
import { createLeases } from './leases.ts';
import { createSignals } from './signals.ts';
import { keepConnected, type StandingConnection } from './standing-connection.ts';
import { createTallies } from './tallies.ts';

type ColumnsKind = Parameters<Cluster['claimColumns']>[0];

/** Apart from Prisma's, so that no load can keep a lease from being renewed. */
const CONNECTIONS = 3;

const otherColumns = (): Refusal =>
  new Refusal(
    'UNAVAILABLE',
    'Another node uses this database with a different column store. Give every node the same CLICKHOUSE_URL, or stop the other.',
  );

const claim = (client: pg.Client, kind: ColumnsKind): Promise<boolean> =>
  trySessionLock(client, advisoryLocks.columns, kind === 'server' ? 'shared' : 'alone');

export async function joinCluster(
  url: string,
  { logger, limits }: { logger: Logger; limits: Limits },
): Promise<Cluster> {
  let claimed: ColumnsKind | undefined;
  /** Another node made its claim while this one was cut off. */
  let isOusted = false;

  const signals = createSignals((work) => standing.use(work), logger);
  const standing: StandingConnection = await keepConnected(url, logger, async (client) => {
    isOusted = claimed !== undefined && !(await claim(client, claimed));
    if (isOusted) throw otherColumns();
    await signals.listenOn(client);
  });
  const pool = createPool(url, CONNECTIONS);
  const leases = createLeases(pool, limits.leaseTime);

  return {
    isShared: true,
    signals,
    tallies: createTallies(pool),
    leases: {
      hold: (...args) => (isOusted ? Promise.reject(otherColumns()) : leases.hold(...args)),
      tryHold: (...args) => (isOusted ? Promise.reject(otherColumns()) : leases.tryHold(...args)),
    },

    async claimColumns(kind) {
      const isWon = await standing.use((client) => claim(client, kind));
      if (isWon === undefined) throw new Refusal('UNAVAILABLE', 'PostgreSQL is unavailable.');
      if (!isWon) throw otherColumns();
      claimed = kind;
    },

    async close() {
      await standing.close();
      await pool.end();
    },
  };
}
