import { createHash } from 'node:crypto';
import { everywhere, fullName, onCluster, replicated, storageOf } from './cluster.ts';
import type { Columns } from './columns.ts';
import { literal, parameter, quoteName, raw, sql, type Sql } from './sql.ts';

export interface TableShape {
  name: string;
  /** Raise it when the same record would give other rows. */
  version: number;
  /** What follows the name in `CREATE TABLE`. */
  definition: string;
  /** The column that spreads the rows over a cluster's shards. The default is `site_id`. */
  shardBy?: string;
}

const FINGERPRINT_LENGTH = 64;

/** Footfall's tables from which ClickHouse has set aside parts that it could not read. */
export const tablesWithBrokenParts = (database: Sql): Sql => sql`
  SELECT table FROM system.detached_parts
  WHERE database = ${database} AND startsWith(reason, 'broken') AND table IN (
    SELECT name FROM system.tables
    WHERE database = ${database} AND length(comment) = ${raw(`${FINGERPRINT_LENGTH}`)})`;

export async function createTable(
  columns: Columns,
  { name, definition, shardBy = 'site_id' }: TableShape,
  comment = '',
): Promise<void> {
  const { cluster } = columns;
  const create = (what: string) =>
    columns.execute(raw(`CREATE TABLE IF NOT EXISTS ${what} COMMENT ${literal(comment)}`));
  if (!cluster) return void (await create(`${name} ${definition}`));

  await create(`${everywhere(columns, name)} ${replicated(definition)}`);
  const target = [cluster.name, cluster.database, `${name}_local`].map(literal).join(', ');
  await create(`${fullName(columns, name)}${onCluster(columns)} AS ${storageOf(columns, name)}
    ENGINE = Distributed(${target}, intHash64(${quoteName(shardBy)}))`);
}

export async function dropTable(columns: Columns, name: string): Promise<void> {
  const drop = (what: string) => columns.execute(raw(`DROP TABLE IF EXISTS ${what} SYNC`));
  if (columns.cluster) await drop(fullName(columns, name) + onCluster(columns));
  await drop(everywhere(columns, name));
}

/**
 * Creates the table afresh if it is missing, damaged or of another version, after `noteLoss`, and
 * says whether it did. Several nodes may do so at once: each has the table filled afterwards.
 */
export async function ensureTable(
  columns: Columns,
  table: TableShape,
  noteLoss: () => Promise<void>,
): Promise<boolean> {
  const { cluster } = columns;
  // Other shards would put the same visitor elsewhere.
  const layout = cluster ? JSON.stringify([cluster, table.shardBy]) : '';
  const fingerprint = createHash('sha256')
    .update(`${table.version}${table.definition}${layout}`)
    .digest('hex');

  // Replicas fetch broken parts from each other.
  const isWhole = cluster
    ? sql`true`
    : sql`name NOT IN (${tablesWithBrokenParts(sql`currentDatabase()`)})`;
  const names = cluster ? [table.name, `${table.name}_local`] : [table.name];
  const found = await columns.execute<{ isSound: boolean | number }>(sql`
    SELECT comment = ${parameter('String', fingerprint)} AND ${isWhole} AS isSound
    FROM system.tables
    WHERE database = currentDatabase() AND name IN ${parameter('Array(String)', names)}`);
  if (found.filter(({ isSound }) => isSound).length === names.length) return false;

  await noteLoss();
  // A table that is merely missing is not dropped, for another node may just have created it.
  if (cluster || found.length > 0) await dropTable(columns, table.name);
  await createTable(columns, table, fingerprint);
  return true;
}

/** Changes when any node creates one of the tables afresh. */
export async function identityOf(columns: Columns, names: string[]): Promise<string> {
  const tables = await columns.select<{ uuid: string }>(sql`
    SELECT uuid FROM system.tables
    WHERE database = currentDatabase() AND name IN ${parameter('Array(String)', names)}
    ORDER BY name`);
  return tables.map(({ uuid }) => uuid).join();
}
