import type { Session } from 'chdb';
import { existsSync, renameSync, rmSync } from 'node:fs';
import { SECOND } from '../shared/clock.ts';
import { limitExceeded, messageOf, Refusal } from '../shared/errors.ts';
import type { Limits } from '../shared/limits.ts';
import type { Logger } from '../shared/logger.ts';
import type { Columns } from './columns.ts';
import { Pool } from './pool.ts';
import { render, type Sql } from './sql.ts';

/** With the writer, that leaves one of libuv's four threads for files and passwords. */
const READERS = 2;

async function run<Row>(session: Session, statement: Sql): Promise<Row[]> {
  const { text, parameters } = render(statement);
  const result = await session.queryBindAsync(text, parameters, { format: 'JSONEachRow' });
  const lines = result.text().trimEnd();
  return lines ? (JSON.parse(`[${lines.replaceAll('\n', ',')}]`) as Row[]) : [];
}

function explain(error: unknown, limits: Limits): unknown {
  const advice = 'Shorten the range or use fewer dimensions.';
  const code = /Code: (\d+)/.exec(messageOf(error))?.[1];
  if (code === '159') {
    return limitExceeded(`The report took over ${limits.queryTime / SECOND} s. ${advice}`);
  }
  if (code === '241') {
    const mebibytes = limits.queryMemoryBytes / 2 ** 20;
    return limitExceeded(`The report needed over ${mebibytes} MiB of memory. ${advice}`);
  }
  return error;
}

/** The store is disposable, so one that does not open is moved aside for an empty one. */
function openOrReplace(directory: string, open: () => Session, logger: Logger): Session {
  try {
    return open();
  } catch (error) {
    if (!existsSync(directory)) throw error;
  }
  const aside = `${directory}.damaged`;
  rmSync(aside, { recursive: true, force: true });
  renameSync(directory, aside);
  try {
    const session = open();
    logger.warn(`The column store was damaged and is being rebuilt. You can delete ${aside}.`);
    return session;
  } catch (error) {
    // An empty one fails too, so the fault lies elsewhere.
    rmSync(directory, { recursive: true, force: true });
    renameSync(aside, directory);
    throw error;
  }
}

/** Opens ClickHouse inside this process. The caller must hold the lock on `directory`. */
export async function openEmbeddedColumns(
  directory: string,
  limits: Limits,
  logger: Logger,
): Promise<Columns> {
  // Loaded late: the engine costs 240 MB, which commands that only touch the record can do without.
  const chdb = await import('chdb');

  function connect(settings: string): Session {
    const session = new chdb.Session(directory);
    try {
      session.query('CREATE DATABASE IF NOT EXISTS footfall');
      session.query('USE footfall');
      session.query(`SET output_format_json_quote_64bit_integers = 0,
        do_not_merge_across_partitions_select_final = 1, ${settings}`);
      return session;
    } catch (error) {
      session.close();
      throw error;
    }
  }

  function connectFirst(settings: string): Session {
    try {
      return openOrReplace(directory, () => connect(settings), logger);
    } catch (error) {
      throw new Refusal(
        'UNAVAILABLE',
        `Cannot open the column store in ${directory}: ${messageOf(error)}`,
      );
    }
  }

  const writer = connectFirst('max_partitions_per_insert_block = 0, async_insert = 0');
  const readers = Array.from({ length: READERS }, () =>
    connect(`max_execution_time = ${limits.queryTime / SECOND},
      max_memory_usage = ${limits.queryMemoryBytes}, max_query_size = ${4 * limits.graphqlBodyBytes}`),
  );
  const writing = new Pool([writer]);
  const reading = new Pool(readers, limits.waitingQueries);

  return {
    async select<Row>(statement: Sql) {
      try {
        return await reading.use((session) => run<Row>(session, statement));
      } catch (error) {
        throw explain(error, limits);
      }
    },

    execute: (statement) => writing.use((session) => run(session, statement)),

    async insert(table, lines, format = 'JSONEachRow') {
      const values = Buffer.from(lines);
      await writing.use((session) => session.insert({ table, values, format }));
    },

    async close() {
      for (const session of [writer, ...readers]) session.close();
      await chdb.drainPending();
    },
  };
}
