import { randomBytes } from 'node:crypto';
import { everywhere, storageOf } from './cluster.ts';
import type { Columns } from './columns.ts';
import { createTable, dropTable, type TableShape } from './ensure-table.ts';
import { parameter, raw, sql } from './sql.ts';

const stagingPrefix = (name: string, siteId: number): string => `${name}_staging_${siteId}_`;

async function dropStaging(columns: Columns, name: string, siteId: number): Promise<void> {
  const prefix = parameter('String', stagingPrefix(name, siteId));
  const found = await columns.execute<{ staging: string }>(sql`
    SELECT DISTINCT replaceRegexpOne(name, '_local$', '') AS staging FROM system.tables
    WHERE database = currentDatabase() AND startsWith(name, ${prefix})`);
  for (const { staging } of found) await dropTable(columns, staging);
}

async function dropPartition(columns: Columns, name: string, id: string): Promise<void> {
  await columns.execute(raw(`ALTER TABLE ${everywhere(columns, name)} DROP PARTITION ID '${id}'`));
}

/**
 * Replaces a partition of one site in a single step, so that reports see either the old rows or the
 * new. `fill` writes the new ones to the table that it is given, and says whether there were any.
 */
export async function replacePartition(
  columns: Columns,
  table: TableShape,
  { siteId, partition }: { siteId: number; partition: string },
  fill: (staging: string) => Promise<boolean>,
): Promise<void> {
  // Each attempt has a table of its own and drops those of earlier ones. That clears up after a
  // crash, and keeps a node that has stalled from swapping in old rows later.
  await dropStaging(columns, table.name, siteId);

  const staging = stagingPrefix(table.name, siteId) + randomBytes(6).toString('hex');
  await createTable(columns, { ...table, name: staging });
  try {
    const swap = (await fill(staging))
      ? `REPLACE PARTITION ${partition} FROM ${storageOf(columns, staging)}`
      : `DROP PARTITION ${partition}`;
    await columns.execute(raw(`ALTER TABLE ${everywhere(columns, table.name)} ${swap}`));
  } finally {
    // If this fails too, the next attempt sees to it.
    await dropTable(columns, staging).catch(() => undefined);
  }
}

/** `knownSites` is asked after the partitions are listed, so that a site added meanwhile is safe. */
export async function dropOtherSites(
  columns: Columns,
  { name }: { name: string },
  knownSites: () => Promise<number[]>,
): Promise<void> {
  const partitions = await columns.execute<{ id: string }>(
    columns.cluster
      ? raw(`SELECT DISTINCT _partition_id AS id FROM ${name}`)
      : sql`SELECT DISTINCT partition_id AS id FROM system.parts
          WHERE active AND database = currentDatabase() AND table = ${parameter('String', name)}`,
  );
  const known = new Set(await knownSites());
  for (const { id } of partitions.filter((partition) => !known.has(parseInt(partition.id)))) {
    await dropPartition(columns, name, id);
  }
}

/** For a table whose partitions each hold one site. Also drops what a crash left of a rebuild. */
export async function dropSite(columns: Columns, name: string, siteId: number): Promise<void> {
  await dropStaging(columns, name, siteId);
  const partitions = await columns.execute<{ id: string }>(sql`
    SELECT DISTINCT _partition_id AS id FROM ${raw(name)}
    WHERE site_id = ${parameter('UInt32', siteId)}`);
  for (const { id } of partitions) await dropPartition(columns, name, id);
}
