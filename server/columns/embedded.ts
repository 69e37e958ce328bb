import type { Session } from 'chdb';
import { existsSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf, Refusal } from '../shared/errors.ts';
import type { Limits } from '../shared/limits.ts';
import type { Logger } from '../shared/logger.ts';
import type { Engine } from './columns.ts';
import { findDamagedTables } from './damage.ts';
import { Unreachable } from './faults.ts';
import { Pool } from './pool.ts';
import { settingsFor, type Settings } from './settings.ts';
import { parameterText, parseRows, render, type Sql } from './sql.ts';

/** With the writer, that leaves one of libuv's four threads for files and passwords. */
const READERS = 2;

/**
 * chdb's own binding lets one statement run at a time in a process, so the parameters are set on
 * the session instead. Written in hex, no value can end its literal.
 */
async function run<Row>(session: Session, statement: Sql): Promise<Row[]> {
  const { text, parameters } = render(statement);
  const bindings = Object.entries(parameters).map(
    ([name, value]) => `param_${name} = x'${Buffer.from(parameterText(value)).toString('hex')}'`,
  );
  if (bindings.length > 0) await session.queryAsync(`SET ${bindings.join(', ')}`);
  return parseRows((await session.queryAsync(text, { format: 'JSONEachRow' })).text());
}

function moveAside(directory: string): string {
  const aside = `${directory}.damaged`;
  rmSync(aside, { recursive: true, force: true });
  renameSync(directory, aside);
  return aside;
}

const noteOn = (aside: string): string =>
  `The column store was damaged and is being rebuilt. You can delete ${aside}.`;

/** The store is disposable, so one that does not open is moved aside for an empty one. */
function openOrReplace(directory: string, open: () => Session, logger: Logger): Session {
  try {
    return open();
  } catch (error) {
    if (!existsSync(directory)) throw error;
  }
  const aside = moveAside(directory);
  try {
    const session = open();
    logger.warn(noteOn(aside));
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
): Promise<Engine> {
  // Loaded late: the engine costs 240 MB, which commands that only touch the record can do without.
  const chdb = await import('chdb');
  const settings = settingsFor(limits);

  function connect(own: Settings): Session {
    const session = new chdb.Session(directory);
    try {
      session.query('CREATE DATABASE IF NOT EXISTS footfall');
      session.query('USE footfall');
      const assignments = Object.entries(own).map(([name, value]) => `${name} = ${value}`);
      session.query(`SET ${assignments.join(', ')}`);
      return session;
    } catch (error) {
      session.close();
      throw error;
    }
  }

  function connectAll() {
    try {
      const writer = openOrReplace(directory, () => connect(settings.writing), logger);
      const readers = Array.from({ length: READERS }, () => connect(settings.reading));
      return {
        all: [writer, ...readers],
        writing: new Pool([writer]),
        reading: new Pool(readers, limits.waitingQueries),
      };
    } catch (error) {
      const message = `Cannot open the column store in ${directory}: ${messageOf(error)}`;
      throw new Refusal('UNAVAILABLE', message);
    }
  }

  let sessions: ReturnType<typeof connectAll> | undefined = connectAll();

  async function use<Result>(
    pool: 'writing' | 'reading',
    task: (session: Session) => Promise<Result>,
  ): Promise<Result> {
    if (!sessions) throw new Unreachable('The column store is closed.');
    return sessions[pool].use(task);
  }

  const isPresent = (): boolean => existsSync(join(directory, 'metadata', 'footfall.sql'));

  const engine: Engine = {
    select: (statement) => use('reading', (session) => run(session, statement)),
    execute: (statement) => use('writing', (session) => run(session, statement)),

    async insert(table, lines, format = 'JSONEachRow') {
      const values = Buffer.from(lines);
      await use('writing', (session) => session.insert({ table, values, format }));
    },

    isIntact: () => Promise.resolve(isPresent()),

    async open(suspectsDamage) {
      if (sessions && !isPresent()) {
        await engine.close();
        rmSync(directory, { recursive: true, force: true });
        logger.warn('The column store was deleted and is being rebuilt.');
      } else if (sessions && suspectsDamage && (await findDamagedTables(engine)).length > 0) {
        await engine.close();
        logger.warn(noteOn(moveAside(directory)));
      }
      sessions ??= connectAll();
    },

    async close() {
      const closing = sessions;
      sessions = undefined;
      await Promise.all([closing?.writing.drain(), closing?.reading.drain()]);
      for (const session of closing?.all ?? []) session.close();
      await chdb.drainPending();
    },
  };
  return engine;
}
