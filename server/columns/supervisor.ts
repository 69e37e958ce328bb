import { SECOND } from '../shared/clock.ts';
import { messageOf, Refusal } from '../shared/errors.ts';
import type { Limits } from '../shared/limits.ts';
import type { Logger } from '../shared/logger.ts';
import { repeat, within } from '../shared/timers.ts';
import type { Columns, Engine } from './columns.ts';
import { faultOf, limitOf, type Fault } from './faults.ts';

/** Creates what is missing and has it filled again. Says whether anything was. */
export type Check = (columns: Columns) => Promise<boolean>;

export interface SupervisedColumns extends Columns {
  /** Runs the checks now and after each fault. A store that is merely down is checked later. */
  start(checks: Check[]): Promise<void>;
  /** False from a fault until the checks have passed again. */
  isUp(): boolean;
}

const WATCH = 2 * SECOND;
/** No server restarts as fast as this, so none can come back with less and answer unnoticed. */
const TRUST = SECOND / 5;

const REBUILDING = 'The column store was lost or damaged, and is being rebuilt.';
const causes: Record<Fault, string> = {
  unreachable: 'The column store cannot be reached.',
  busy: 'The column store is busy or partly down.',
  full: "The column store's disk is full.",
  missing: REBUILDING,
  damaged: REBUILDING,
};

function unavailable(fault: Fault, cause?: unknown): Refusal {
  const message = `${causes[fault]} No data is lost. Try again shortly.`;
  return Object.assign(new Refusal('UNAVAILABLE', message), { cause });
}

/** Turns the engine's faults into errors that say to try again, and repairs what they point at. */
export function superviseColumns(
  engine: Engine,
  { limits, logger }: { limits: Limits; logger: Logger },
): SupervisedColumns {
  let checks: Check[] = [];
  let isDue = true;
  let suspectsDamage = false;
  let checking: Promise<void> | undefined;
  /** Goes up whenever the checks find a loss. */
  let losses = 0;
  let watching: ReturnType<typeof repeat> | undefined;
  let lastLook: { at: number; done: Promise<void> } | undefined;

  function notice(error: unknown): unknown {
    const fault = faultOf(error);
    if (!fault) return error;
    if (!isDue) logger.warn({ cause: messageOf(error) }, causes[fault]);
    // A server that was out of reach may come back with less than it had.
    if (fault !== 'busy' && fault !== 'full') isDue = true;
    if (fault === 'damaged') suspectsDamage = true;
    return unavailable(fault, error);
  }

  async function runChecks(): Promise<void> {
    try {
      await engine.open(suspectsDamage);
      for (const check of checks) if (await check(engine)) losses++;
      isDue = suspectsDamage = false;
    } catch (error) {
      throw notice(error);
    }
  }

  const checkIfDue = (): Promise<void> | undefined =>
    isDue ? (checking ??= runChecks().finally(() => (checking = undefined))) : undefined;

  /** Work that a loss overlaps is refused, because it may have seen tables that are still empty. */
  async function use<Result>(work: () => Promise<Result>): Promise<Result> {
    const before = losses;
    const checked = checkIfDue()?.then(() => true);
    if (checked && !(await within(limits.catchUpTime, checked))) throw unavailable('busy');
    if (losses > before) throw unavailable('missing');
    const result = await work().catch((error: unknown) => {
      throw notice(error);
    });
    await checking;
    if (losses > before) throw unavailable('missing');
    return result;
  }

  async function look(): Promise<void> {
    try {
      if (!isDue && !(await engine.isIntact())) isDue = true;
    } catch (error) {
      throw notice(error);
    }
  }

  function lookForLoss(): Promise<void> {
    const now = performance.now();
    if (!lastLook || now - lastLook.at > TRUST) lastLook = { at: now, done: look() };
    return lastLook.done;
  }

  async function watch(): Promise<void> {
    try {
      await lookForLoss();
      await checkIfDue();
    } catch (error) {
      if (!(notice(error) instanceof Refusal)) throw error;
    }
  }

  return {
    get cluster() {
      return engine.cluster;
    },
    isUp: () => !isDue,
    execute: (statement) => use(() => engine.execute(statement)),
    insert: (...rows) => use(() => engine.insert(...rows)),

    async select<Row>(statement: Parameters<Columns['select']>[0]) {
      try {
        await lookForLoss();
        return await use(() => engine.select<Row>(statement));
      } catch (error) {
        throw limitOf(error, limits) ?? error;
      }
    },

    async start(given) {
      checks = given;
      try {
        await checkIfDue();
      } catch (error) {
        if (!(error instanceof Refusal && faultOf(error.cause))) throw error;
        logger.warn({ cause: messageOf(error.cause) }, 'Starting without the column store');
      }
      watching = repeat(WATCH, logger, watch);
    },

    async close() {
      await watching?.stop();
      await checking?.catch(() => undefined);
      await engine.close();
    },
  };
}
