import { setTimeout } from 'node:timers/promises';
import { z } from 'zod';
import type { Database, Prisma } from '../../record/record.ts';
import { claim } from '../../scheduler/claim.ts';
import { INSTALLATION } from '../../scheduler/scheduler.ts';
import { MINUTE, SECOND, type Clock } from '../../shared/clock.ts';
import type { Config } from '../../shared/config.ts';
import { messageOf } from '../../shared/errors.ts';
import type { Hooks } from '../../shared/hooks.ts';
import type { Logger } from '../../shared/logger.ts';
import { repeat, type Repeating } from '../../shared/timers.ts';
import type { UpgradeHooks } from './hooks.ts';
import { listMigrations, readStatuses, type MigrationStatus } from './migration-list.ts';

export const MIGRATIONS_JOB = 'background-migrations';

/** Short, because a server that was killed waits this long for its own claim. */
const LEASE = 10 * SECOND;
const FIRST_RETRY = 5 * SECOND;

const batchResult = z
  .object({ cursor: z.string(), percent: z.number().min(0).max(100) })
  .nullable();

export interface BackgroundMigrations {
  statuses(): Promise<MigrationStatus[]>;
  /** Works until all are finished or one fails, unless another node has the claim. */
  runDue(): Promise<void>;
  /** Only a server runs them; a command does not. */
  start(): void;
  /** Waits for the batch that is running, and starts no other. */
  close(): Promise<void>;
}

interface Dependencies {
  config: Config;
  database: Database;
  clock: Clock;
  logger: Logger;
  plugins: Hooks<UpgradeHooks>;
  rebuildReports(): Promise<void>;
}

export async function openBackgroundMigrations(
  dependencies: Dependencies,
): Promise<BackgroundMigrations> {
  const { config, database, clock, logger, plugins } = dependencies;
  const listed = listMigrations(plugins);
  const statuses = (): Promise<MigrationStatus[]> => readStatuses(database, listed);
  const findNext = async (): Promise<MigrationStatus | undefined> =>
    (await statuses()).find(({ finishedAt }) => !finishedAt);
  let polling: Repeating | undefined;
  let isClosed = false;

  const queuedAt = new Date(clock.now());
  for (const { name } of config.allowsUpgrades ? listed : []) {
    const create = { name, queuedAt };
    await database.backgroundMigration.upsert({ where: { name }, create, update: { name } });
  }

  /** False if another node has moved the migration on, so that this one has lost its claim. */
  async function runBatch(status: MigrationStatus): Promise<boolean> {
    const { name, cursor, batches, definition } = status;
    const save = async (data: Prisma.BackgroundMigrationUpdateInput): Promise<boolean> =>
      (await database.backgroundMigration.updateMany({ where: { name, batches }, data })).count > 0;
    try {
      const { data: result } = batchResult.safeParse(await definition.batch({ database, cursor }));
      if (result === undefined) {
        throw new Error('A batch must return { cursor: text, percent: 0 to 100 }, or null.');
      }
      if (!result && definition.changesReports) await dependencies.rebuildReports();
      const reached = result ?? { percent: 100, finishedAt: new Date(clock.now()) };
      return await save({ ...reached, batches: batches + 1, lastError: null });
    } catch (cause) {
      await save({ lastError: messageOf(cause) });
      throw new Error(`The migration ${name} failed`, { cause });
    }
  }

  async function runAll(): Promise<void> {
    for (let next = await findNext(); next && !isClosed; next = await findNext()) {
      const began = performance.now();
      if (!(await runBatch(next))) return;
      // Half of the time is left to collecting and reports.
      await setTimeout(Math.min(performance.now() - began, SECOND));
    }
  }

  async function runDue(): Promise<void> {
    if (!config.allowsUpgrades || !(await findNext())) return;
    const key = { name: MIGRATIONS_JOB, siteId: INSTALLATION };
    const job =
      (await database.job.findUnique({ where: { name_siteId: key } })) ??
      (await database.job.upsert({
        where: { name_siteId: key },
        create: { ...key, dueAt: new Date(clock.now()) },
        update: key,
      }));
    const held = job.dueAt.getTime() <= clock.now() && (await claim(job, dependencies, LEASE));
    if (!held) return;
    try {
      await runAll();
      await held.release(clock.now());
    } catch (error) {
      logger.error({ err: error }, 'The upgrade is held up');
      const pause = Math.min(FIRST_RETRY * 2 ** job.failures, MINUTE);
      await held.release(clock.now() + pause, { error });
    }
  }

  return {
    statuses,
    runDue,
    start() {
      if (listed.length > 0) polling ??= repeat(SECOND, logger, runDue);
    },
    async close() {
      isClosed = true;
      await polling?.stop();
    },
  };
}
