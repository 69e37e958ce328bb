import type { ClickHouseClient } from '@clickhouse/client';
import { Readable } from 'node:stream';
import { text as readText } from 'node:stream/consumers';
import { MINUTE, SECOND } from '../shared/clock.ts';
import type { ClickHouseConfig } from '../shared/config.ts';
import { messageOf, Refusal } from '../shared/errors.ts';
import type { Limits } from '../shared/limits.ts';
import { onCluster, readCluster } from './cluster.ts';
import type { Cluster, Engine } from './columns.ts';
import { findDamagedTables } from './damage.ts';
import { tablesWithBrokenParts } from './ensure-table.ts';
import { Unreachable } from './faults.ts';
import { Pool } from './pool.ts';
import { settingsFor, type Settings } from './settings.ts';
import { parameter, parseRows, quoteName, raw, render, splitLongLists, type Sql } from './sql.ts';

const READERS = 8;
const WRITERS = 4;
const WRITE_TIMEOUT = 5 * MINUTE;
/** Half of what the server takes for one parameter by default (`http_max_field_value_size`). */
const PARAMETER_BYTES = 64 * 1024;
/** AUTHENTICATION_FAILED, REQUIRED_PASSWORD and ACCESS_DENIED. */
const DENIED = ['516', '194', '497'];

/** The answer is buffered, so that a failure is a status and never follows some of the rows. */
const overHttp = { default_format: 'JSONEachRow', wait_end_of_query: 1 };

/** Reaches a ClickHouse server over HTTP. Nothing is sent before `open`. */
export async function connectRemoteColumns(
  { url, database, cluster: clusterName }: ClickHouseConfig,
  limits: Limits,
): Promise<Engine> {
  const { createClient, ClickHouseError, ClickHouseLogLevel } = await import('@clickhouse/client');
  const connect = (name: string, connections: number, timeout: number): ClickHouseClient =>
    createClient({
      url: url.origin,
      username: decodeURIComponent(url.username) || 'default',
      password: decodeURIComponent(url.password),
      database: name,
      application: 'footfall',
      max_open_connections: connections,
      request_timeout: timeout,
      use_multipart_params_auto: true,
      // It would print statements, with their values, beside Footfall's own log.
      log: { level: ClickHouseLogLevel.OFF },
    });
  const reader = connect(database, READERS, limits.queryTime + 5 * SECOND);
  const writer = connect(database, WRITERS, WRITE_TIMEOUT);
  // For what has to work before Footfall's database exists.
  const outsider = connect('system', 1, limits.queryTime);
  const reading = new Pool(Array<ClickHouseClient>(READERS).fill(reader), limits.waitingQueries);

  const settings = settingsFor(limits);
  let cluster: Cluster | undefined;
  let ofCluster: Settings = {};
  const withSettings = (own: Settings): Settings => ({ ...overHttp, ...own, ...ofCluster });

  async function answerOf<Row>(request: () => Promise<string>): Promise<Row[]> {
    try {
      return parseRows(await request());
    } catch (error) {
      if (!(error instanceof ClickHouseError)) {
        throw new Unreachable(`No answer from ClickHouse at ${url.origin}: ${messageOf(error)}`);
      }
      if (!DENIED.includes(error.code)) throw error;
      const message = 'ClickHouse refuses the user or password in CLICKHOUSE_URL';
      throw new Refusal('UNAVAILABLE', `${message} (${error.type}).`);
    }
  }

  function bind(statement: Sql, own: Settings) {
    const { text, parameters } = render(splitLongLists(statement, PARAMETER_BYTES));
    return { query: text, query_params: parameters, clickhouse_settings: withSettings(own) };
  }

  const send = <Row>(client: ClickHouseClient, statement: Sql, values?: Readable): Promise<Row[]> =>
    answerOf(async () => {
      const request = bind(statement, settings.writing);
      return readText((await client.exec(values ? { ...request, values } : request)).stream);
    });

  async function createDatabase(): Promise<void> {
    // Asked first, because a user who has been given a database may not be allowed to create one.
    const [known] = await send<{ result: number }>(
      outsider,
      raw(`EXISTS DATABASE ${quoteName(database)}`),
    );
    if (known?.result) return;
    const creation = `CREATE DATABASE IF NOT EXISTS ${quoteName(database)}${onCluster(engine)}`;
    await send(outsider, raw(creation));
  }

  const engine: Engine = {
    get cluster() {
      return cluster;
    },

    select: (statement) =>
      reading.use((client) =>
        answerOf(async () => {
          const request = bind(statement, settings.reading);
          return (await client.query({ ...request, format: 'JSONEachRow' })).text();
        }),
      ),

    execute: (statement) => send(writer, statement),

    async insert(table, lines, format = 'JSONEachRow') {
      const values = Readable.from([Buffer.from(lines)], { objectMode: false });
      await send(writer, raw(`INSERT INTO ${table} FORMAT ${format}`), values);
    },

    async isIntact() {
      const broken = await send(outsider, tablesWithBrokenParts(parameter('String', database)));
      return broken.length === 0 || cluster !== undefined;
    },

    async open(suspectsDamage) {
      if (clusterName) {
        const ask = <Row>(statement: Sql): Promise<Row[]> => send(outsider, statement);
        ({ cluster, settings: ofCluster } = await readCluster(ask, clusterName, database));
      }
      await createDatabase();
      // Replicas fetch damaged parts from each other.
      if (!suspectsDamage || cluster) return;
      for (const table of await findDamagedTables(engine)) {
        await send(writer, raw(`DROP TABLE IF EXISTS ${quoteName(table)} SYNC`));
      }
    },

    async close() {
      await Promise.all([reader, writer, outsider].map((client) => client.close()));
    },
  };
  return engine;
}
