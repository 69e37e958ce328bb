import { withValues, type Sql } from '../columns/sql.ts';
import type { Database, QueryShape, Transaction } from '../record/record.ts';
import { hasSite } from '../record/site-rows.ts';
import { MINUTE, type Clock } from '../shared/clock.ts';
import type { Limits } from '../shared/limits.ts';
import type { Logger } from '../shared/logger.ts';
import { repeat } from '../shared/timers.ts';
import type { Stats } from '../stats/stats.ts';
import { shapeOf } from './shape.ts';

export interface QueryStatistics {
  /** Slowest on average first. */
  list(siteId: number): Promise<QueryShape[]>;
  reset(siteId: number): Promise<void>;
  close(): Promise<void>;
}

interface Dependencies {
  database: Database;
  stats: Stats;
  clock: Clock;
  logger: Logger;
  limits: Limits;
}

type Tally = Omit<QueryShape, 'id'>;

const SQL_LENGTH = 20_000;

const shown = (statement: Sql): string => {
  const text = withValues(statement).replaceAll('\0', '\\0');
  return (text.length > SQL_LENGTH ? `${text.slice(0, SQL_LENGTH)}…` : text).toWellFormed();
};

export const averageTime = ({ totalTime, count }: Tally): number => totalTime / count;

function add(later: Tally, earlier: Tally | null | undefined): Tally {
  if (!earlier) return later;
  return {
    ...later,
    count: earlier.count + later.count,
    totalTime: earlier.totalTime + later.totalTime,
    minTime: Math.min(earlier.minTime, later.minTime),
    maxTime: Math.max(earlier.maxTime, later.maxTime),
    slowestSql: (earlier.maxTime > later.maxTime ? earlier : later).slowestSql,
  };
}

/** Timings gather in memory, so that a report never waits for a write. A crash loses a minute's. */
export function startQueryStatistics(dependencies: Dependencies): QueryStatistics {
  const { database, stats, clock, logger, limits } = dependencies;
  const unsaved = new Map<string, Tally>();

  stats.onStatement(({ plan, statement, milliseconds }) => {
    const run: Tally = {
      siteId: plan.report.scope.site.id,
      shape: shapeOf(plan),
      count: 1,
      totalTime: milliseconds,
      minTime: milliseconds,
      maxTime: milliseconds,
      slowestSql: shown(statement),
      lastRunAt: new Date(clock.now()),
    };
    const key = `${run.siteId} ${run.shape}`;
    unsaved.set(key, add(run, unsaved.get(key)));
  });

  async function forgetOldest(transaction: Transaction, siteId: number): Promise<void> {
    const surplus = await transaction.queryShape.findMany({
      where: { siteId },
      orderBy: [{ lastRunAt: 'desc' }, { id: 'desc' }],
      skip: limits.queryShapes,
      select: { id: true },
    });
    for (const where of surplus) await transaction.queryShape.delete({ where });
  }

  async function save(): Promise<void> {
    const tallies = [...unsaved.values()];
    unsaved.clear();
    if (tallies.length === 0) return;
    await database.$transaction(async (transaction) => {
      for (const tally of tallies) {
        if (!(await hasSite(transaction, tally.siteId))) continue;
        const where = { siteId_shape: { siteId: tally.siteId, shape: tally.shape } };
        const sum = add(tally, await transaction.queryShape.findUnique({ where }));
        await transaction.queryShape.upsert({ where, create: sum, update: sum });
      }
      for (const siteId of new Set(tallies.map((tally) => tally.siteId))) {
        await forgetOldest(transaction, siteId);
      }
    });
  }
  const saving = repeat(MINUTE, logger, save);

  return {
    async list(siteId) {
      await save();
      const shapes = await database.queryShape.findMany({ where: { siteId } });
      return shapes.sort((a, b) => averageTime(b) - averageTime(a));
    },

    async reset(siteId) {
      await save();
      await database.queryShape.deleteMany({ where: { siteId } });
    },

    async close() {
      await saving.stop();
      await save();
    },
  };
}
