// On a cluster, the rows of `hits` are in `hits_local` on each host, and `hits` is a Distributed
// table over those. Reports and inserts use the plain name, so their SQL is the same everywhere.
import { Refusal } from '../shared/errors.ts';
import type { Cluster, Columns } from './columns.ts';
import type { Settings } from './settings.ts';
import { parameter, quoteName, sql, type Sql } from './sql.ts';

export type Placement = Pick<Columns, 'cluster'>;

export const onCluster = ({ cluster }: Placement): string =>
  cluster ? ` ON CLUSTER ${quoteName(cluster.name)}` : '';

/** In full on a cluster, where each host runs the statement outside of any session. */
export const fullName = ({ cluster }: Placement, table: string): string =>
  cluster ? `${quoteName(cluster.database)}.${table}` : table;

/** The table that holds the rows. */
export const storageOf = (placement: Placement, table: string): string =>
  placement.cluster ? fullName(placement, `${table}_local`) : table;

/** What `ALTER TABLE`, `DROP TABLE` and the like take, to reach the rows wherever they are. */
export const everywhere = (placement: Placement, table: string): string =>
  storageOf(placement, table) + onCluster(placement);

/** `{uuid}` gives each table a path of its own in Keeper, also when a name is used again. */
export const replicated = (definition: string): string =>
  definition.replace(
    /ENGINE = (\w*MergeTree)(?:\((.*?)\))?/,
    (_, engine: string, own?: string) =>
      `ENGINE = Replicated${engine}('/clickhouse/tables/{uuid}/{shard}', '{replica}'${own ? `, ${own}` : ''})`,
  );

/** Newer servers refuse without it, and older ones do not know it. A shard may have no rows. */
const FROM_EMPTY = 'allow_replace_partition_from_empty_source';

/** The cluster's shape, and the settings under which each replica has every finished write. */
export async function readCluster(
  ask: <Row>(statement: Sql) => Promise<Row[]>,
  name: string,
  database: string,
): Promise<{ cluster: Cluster; settings: Settings }> {
  const shards = await ask<{ replicas: number }>(sql`
    SELECT count() AS replicas FROM system.clusters WHERE cluster = ${parameter('String', name)}
    GROUP BY shard_num`);
  const replicas = shards[0]?.replicas;
  if (!replicas) {
    throw new Refusal('UNAVAILABLE', `CLICKHOUSE_CLUSTER: the server knows no cluster "${name}".`);
  }
  if (shards.some((shard) => shard.replicas !== replicas)) {
    const message = `CLICKHOUSE_CLUSTER: the shards of "${name}" must have equally many replicas.`;
    throw new Refusal('UNAVAILABLE', message);
  }
  const known = await ask(
    sql`SELECT 1 FROM system.settings WHERE name = ${parameter('String', FROM_EMPTY)}`,
  );

  return {
    cluster: { name, database, shards: shards.length, replicas },
    settings: {
      distributed_foreground_insert: 1,
      insert_quorum: replicas,
      insert_quorum_timeout: 60_000,
      alter_sync: 2,
      // A subquery must see all shards, and not just the one that runs it.
      distributed_product_mode: 'global',
      parallel_distributed_insert_select: 0,
      skip_unavailable_shards: 0,
      // Rows that are arrays leave out the last column, `is_moved`.
      input_format_json_compact_allow_variable_number_of_columns: 1,
      ...(known.length > 0 ? { [FROM_EMPTY]: 1 } : {}),
    },
  };
}
