import pg from 'pg';
import { SECOND } from '../../shared/clock.ts';
import { messageOf } from '../../shared/errors.ts';
import { UNREACHABLE } from '../location.ts';

// Ids and times are far below 2^53, and Prisma takes a number as a time but not a string of digits.
pg.types.setTypeParser(pg.types.builtins.INT8, Number);

/**
 * A generic plan does not take a new site for an empty one until the statistics catch up. The
 * timeouts free the locks of a node that froze or lost its network.
 */
const SESSION_SETTINGS = `
  SET default_transaction_isolation = 'read committed';
  SET plan_cache_mode = force_generic_plan;
  SET jit = off;
  SET idle_in_transaction_session_timeout = '30s';
  SET tcp_keepalives_idle = 10;
  SET tcp_keepalives_interval = 5;
  SET tcp_keepalives_count = 3;
  SELECT set_config('synchronous_commit', 'on', false)
  WHERE current_setting('synchronous_commit') = 'off'`;

const settingsFor = (url: string): pg.ClientConfig => ({
  connectionString: url,
  application_name: 'footfall',
  connectionTimeoutMillis: 10 * SECOND,
  keepAlive: true,
  keepAliveInitialDelayMillis: 10 * SECOND,
});

/** An error on an idle connection would end the process. Its next query fails, which is enough. */
const ignore = (): void => undefined;

export function createPool(url: string, max: number): pg.Pool {
  const onConnect = (client: pg.ClientBase): unknown => client.query(SESSION_SETTINGS);
  return new pg.Pool({ ...settingsFor(url), max, onConnect }).on('error', ignore);
}

export async function connect(url: string, more: pg.ClientConfig = {}): Promise<pg.Client> {
  const client = new pg.Client({ ...settingsFor(url), ...more }).on('error', ignore);
  try {
    await client.connect();
    await client.query(SESSION_SETTINGS);
    return client;
  } catch (error) {
    await client.end();
    throw error;
  }
}

export async function withClient<Result>(
  url: string,
  use: (client: pg.Client) => Promise<Result>,
): Promise<Result> {
  const client = await connect(url);
  try {
    return await use(client);
  } finally {
    await client.end();
  }
}

/** Lost connections, a server that is out of room, starting or stopping, and a demoted primary. */
const PASSING_STATES = /^(08|53|57P|25P03|25006)/;
const SOCKET_FAULTS = /^(E[A-Z_]+|DatabaseNotReachable|ConnectionClosed|SocketTimeout)$/;
/** The driver gives these no code. */
const DRIVER_FAULTS = /Connection terminated|not queryable|timeout exceeded|timeout expired/;

function isPassing(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  const details = { ...error, ...(error.cause as object | undefined) } as Record<string, unknown>;
  const code = details.originalCode ?? details.code ?? details.kind;
  if (typeof code !== 'string') return DRIVER_FAULTS.test(error.message);
  return PASSING_STATES.test(code) || SOCKET_FAULTS.test(code);
}

/** Throws the error again, marked for `isRecordUnreachable` if trying later may help. */
export function rethrowMarked(error: unknown): never {
  if (!isPassing(error)) throw error;
  const marked = new Error(`PostgreSQL is unavailable: ${messageOf(error)}`, { cause: error });
  throw Object.assign(marked, { code: UNREACHABLE });
}

export async function rowsOf<Row extends object>(
  pool: pg.Pool,
  text: string,
  values: unknown[],
): Promise<Row[]> {
  return (await pool.query<Row>(text, values).catch(rethrowMarked)).rows;
}
