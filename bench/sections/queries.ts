import { availableParallelism } from 'node:os';
import pg from 'pg';
import { startPostgres } from '../../scripts/postgres.ts';
import { isoDay } from '../../server/shared/clock.ts';
import { lookUp } from '../../server/shared/objects.ts';
import { panels, type Row } from '../panels.ts';
import { fillPostgres } from '../postgres/fill.ts';
import { statements, type Layout } from '../postgres/statements.ts';
import { askFootfall, checkAgreement, periodsOf } from '../questions.ts';
import { questionsOf, timeEach, type Answer, type Question } from '../questions.ts';
import { rounded, type Section } from '../section.ts';
import { withServer } from '../servers.ts';
import { geometricMean, timed } from '../timing.ts';

/** Everything fits in memory, no sort spills, and every core may help. */
const tuning = {
  shared_buffers: '4GB',
  effective_cache_size: '12GB',
  work_mem: '512MB',
  maintenance_work_mem: '1GB',
  random_page_cost: 1.1,
  max_parallel_workers_per_gather: availableParallelism() - 1,
  jit: 'off',
  fsync: 'off',
};

/** The time of the fastest statement. Each must give Footfall's answer. */
async function timePostgres(pool: pg.Pool, layout: Layout, question: Question, ours: Answer) {
  const times: number[] = [];
  for (const statement of lookUp(statements, question.panel.name)(layout, question.days)) {
    const { answer, milliseconds } = await timed(() =>
      Promise.all(
        periodsOf(question).map(
          async (period) => (await pool.query<Row>(statement, period.map(isoDay))).rows,
        ),
      ),
    );
    checkAgreement(question, ours, answer);
    times.push(milliseconds);
  }
  return Math.min(...times);
}

/** Footfall through HTTP and GraphQL, beside PostgreSQL asked directly. Over 1, Footfall is faster. */
export const queriesSection: Section = async ({ directory, dataSet: { end } }) => {
  const questions = questionsOf(
    panels.filter(({ name }) => statements.has(name)),
    end,
  );
  pg.types.setTypeParser(pg.types.builtins.INT8, Number);
  const postgres = await startPostgres(tuning);
  const pool = new pg.Pool({ connectionString: postgres.url });
  try {
    console.error('Filling PostgreSQL…');
    await fillPostgres(pool, directory);
    const footfall = await withServer(directory, (server) =>
      timeEach(questions, (it) => askFootfall(server, it)),
    );
    const table = [];
    for (const question of questions) {
      console.error(`Asking PostgreSQL for ${question.panel.name}, ${question.days} days…`);
      const { answer, milliseconds } = lookUp(footfall, question);
      const joined = await timePostgres(pool, 'joined', question, answer);
      const wide = await timePostgres(pool, 'wide', question, answer);
      table.push({
        panel: question.panel.name,
        days: question.days,
        footfallMs: rounded(milliseconds),
        postgresMs: rounded(joined),
        ratio: rounded(joined / milliseconds),
        wideMs: rounded(wide),
        wideRatio: rounded(wide / milliseconds),
      });
    }
    const ratios = table.map(({ ratio }) => ratio);
    return {
      table,
      figures: {
        queryRatio: geometricMean(ratios),
        lowestQueryRatio: Math.min(...ratios),
        wideQueryRatio: geometricMean(table.map(({ wideRatio }) => wideRatio)),
      },
    };
  } finally {
    await pool.end();
    await postgres.stop();
  }
};
