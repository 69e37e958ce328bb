import type { Columns, RowFormat } from './columns.ts';
import { ensureTable, type TableShape } from './ensure-table.ts';
import { replacePartition } from './partitions.ts';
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

/** A month that has had no write for this long is merged into one part, where `FINAL` is free. */
const QUIET_SECONDS = 1800;

function shapeOf<Row>({ cluster }: Columns, table: Table<Row>): TableShape {
  const declared = Object.entries<string>(table.columns).map(([name, type]) => `${name} ${type}`);
  // For `retireMovedRows`.
  if (cluster) declared.push('is_moved UInt8', 'INDEX by_revision revision TYPE minmax');
  const definition = `(${declared.join(', ')})
    ENGINE = ReplacingMergeTree(${cluster ? 'revision, is_moved' : 'revision'})
    PARTITION BY (site_id, toYYYYMM(toDateTime(at, 'UTC')))
    ORDER BY (site_id, at, id)
    SETTINGS fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1,
      old_parts_lifetime = 1, min_age_to_force_merge_seconds = ${QUIET_SECONDS},
      min_age_to_force_merge_on_partition_only = 1`;
  return { name: table.name, version: table.version, definition, shardBy: 'visitor_id' };
}

/** `ensureTable` for a table of facts. */
export const prepareTable = <Row>(
  columns: Columns,
  table: Table<Row>,
  noteLoss: () => Promise<void>,
): Promise<boolean> => ensureTable(columns, shapeOf(columns, table), noteLoss);

/**
 * A row replaces its older self only within a shard, and one that changes its visitor may change its
 * shard. So whatever `FINAL` still shows beside a row of this revision is marked as deleted.
 */
export async function retireMovedRows(
  columns: Columns,
  { name }: { name: string },
  stamp: Pick<Fact, 'site_id' | 'revision'>,
): Promise<void> {
  if (!columns.cluster) return;
  const [table, revision] = [raw(name), parameter('UInt64', stamp.revision)];
  const ofSite = sql`site_id = ${parameter('UInt32', stamp.site_id)}`;
  await columns.execute(sql`
    INSERT INTO ${table} (site_id, at, id, visitor_id, revision, is_moved)
    SELECT site_id, at, id, visitor_id, ${revision}, 1 FROM ${table} FINAL
    WHERE ${ofSite} AND revision < ${revision}
      AND (at, id) GLOBAL IN (SELECT at, id FROM ${table} WHERE ${ofSite} AND revision = ${revision})
    SETTINGS use_skip_indexes_if_final = 0`);
}

export function replaceMonth<Row>(
  columns: Columns,
  table: Table<Row>,
  { siteId, month }: { siteId: number; month: number },
  batches: AsyncIterable<string>,
): Promise<void> {
  const place = { siteId, partition: `(${siteId}, ${month})` };
  return replacePartition(columns, shapeOf(columns, table), place, async (staging) => {
    let hasRows = false;
    for await (const lines of batches) {
      await columns.insert(staging, lines, table.format);
      hasRows = true;
    }
    return hasRows;
  });
}
