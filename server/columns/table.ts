import { createHash } from 'node:crypto';
import type { Columns, RowFormat } from './columns.ts';
import { parameter, raw, sql } from './sql.ts';

/**
 * A table of facts. Each row belongs to a site and a second (`at`), and is replaced by a row with
 * the same `id` and a higher `revision`, so writing it again is always safe.
 */
export interface Table<Row> {
  name: string;
  /** Raise it when the same record would give other rows, to have every site rebuilt. */
  version: number;
  columns: Record<keyof Row, string>;
  format?: RowFormat;
}

export interface Fact {
  site_id: number;
  at: number;
  id: number;
  revision: number;
}

export const factColumns: Record<keyof Fact, string> = {
  site_id: 'UInt32',
  at: 'UInt32 CODEC(Delta, LZ4)',
  id: 'UInt64 CODEC(Delta, ZSTD)',
  revision: 'UInt64',
};

/** Creates the table afresh if it is missing, damaged or of another version, after `noteLoss`. */
export function prepareTable<Row>(
  columns: Columns,
  table: Table<Row>,
  noteLoss: () => Promise<void>,
): Promise<void> {
  const definition = `(${Object.entries<string>(table.columns)
    .map(([name, type]) => `${name} ${type}`)
    .join(', ')})
    ENGINE = ReplacingMergeTree(revision)
    PARTITION BY (site_id, toYYYYMM(toDateTime(at, 'UTC')))
    ORDER BY (site_id, at, id)
    SETTINGS fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1,
      old_parts_lifetime = 1`;
  return ensureTable(columns, { ...table, definition }, noteLoss);
}

/** `prepareTable` for a table of any shape. */
export async function ensureTable(
  columns: Columns,
  table: { name: string; version: number; definition: string },
  noteLoss: () => Promise<void>,
): Promise<void> {
  const { definition } = table;
  const fingerprint = createHash('sha256').update(`${table.version}${definition}`).digest('hex');

  const kept = await columns.execute(sql`
    SELECT 1 FROM system.tables
    WHERE database = currentDatabase() AND name = ${parameter('String', table.name)}
      AND comment = ${parameter('String', fingerprint)}
      AND name NOT IN (SELECT table FROM system.detached_parts WHERE startsWith(reason, 'broken'))`);
  if (kept.length > 0) return;

  await noteLoss();
  await columns.execute(raw(`DROP TABLE IF EXISTS ${table.name} SYNC`));
  await columns.execute(raw(`CREATE TABLE ${table.name} ${definition} COMMENT '${fingerprint}'`));
}

/** Replaces one site's month in a single step, so that reports see either the old rows or the new. */
export async function replaceMonth(
  columns: Columns,
  { name, format }: { name: string; format?: RowFormat },
  { siteId, month }: { siteId: number; month: number },
  batches: AsyncIterable<string>,
): Promise<void> {
  const staging = `${name}_staging_${siteId}`;
  const partition = `PARTITION (${siteId}, ${month})`;
  await columns.execute(raw(`DROP TABLE IF EXISTS ${staging} SYNC`));
  await columns.execute(raw(`CREATE TABLE ${staging} AS ${name}`));
  let isEmpty = true;
  for await (const lines of batches) {
    await columns.insert(staging, lines, format);
    isEmpty = false;
  }
  const swap = isEmpty ? `DROP ${partition}` : `REPLACE ${partition} FROM ${staging}`;
  await columns.execute(raw(`ALTER TABLE ${name} ${swap}`));
  await columns.execute(raw(`DROP TABLE ${staging} SYNC`));
}

export async function dropOtherSites(
  columns: Columns,
  { name }: { name: string },
  siteIds: number[],
): Promise<void> {
  const partitions = await columns.execute<{ id: string }>(sql`
    SELECT DISTINCT partition_id AS id FROM system.parts
    WHERE active AND database = currentDatabase() AND table = ${parameter('String', name)}`);
  const known = new Set(siteIds);
  for (const { id } of partitions.filter((partition) => !known.has(parseInt(partition.id)))) {
    await columns.execute(raw(`ALTER TABLE ${name} DROP PARTITION ID '${id}'`));
  }
}
