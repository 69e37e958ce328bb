import { randomBytes } from 'node:crypto';
import { everywhere, storageOf } from './cluster.ts';
import type { Columns } from './columns.ts';
import { createTable, dropTable, type TableShape } from './ensure-table.ts';
import { parameter, raw, sql } from './sql.ts';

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
  const prefix = `${table.name}_staging_${siteId}_`;
  const earlier = await columns.execute<{ staging: string }>(sql`
    SELECT DISTINCT replaceRegexpOne(name, '_local$', '') AS staging FROM system.tables
    WHERE database = currentDatabase() AND startsWith(name, ${parameter('String', prefix)})`);
  for (const { staging } of earlier) await dropTable(columns, staging);

  const staging = prefix + randomBytes(6).toString('hex');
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
    await columns.execute(
      raw(`ALTER TABLE ${everywhere(columns, name)} DROP PARTITION ID '${id}'`),
    );
  }
}
