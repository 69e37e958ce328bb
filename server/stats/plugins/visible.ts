// Holds the lists of the record, which run no report, to the plugins' conditions.
import type { Columns } from '../../columns/columns.ts';
import { parameter, sql, type Sql } from '../../columns/sql.ts';
import type { Projector } from '../../projection/projector.ts';
import type { Hooks } from '../../shared/hooks.ts';
import type { Asker } from '../report.ts';
import type { StatsHooks } from './hooks.ts';
import { conditionFor } from './reports.ts';

export interface SieveDependencies {
  columns: Columns;
  projector: Projector;
  plugins: Hooks<StatsHooks>;
}

/** Rows with the columns of a hit, and which of their columns holds the ids of a list. */
export interface Sifted {
  from: Sql;
  id: Sql;
  /** Narrows the search, such as to a span of time. */
  where: Sql;
}

/** Gives those of the ids that the caller may see. Undefined when they may see all. */
export async function sieveFor(
  { columns, projector, plugins }: SieveDependencies,
  asker: Asker,
  { from, id, where }: Sifted,
): Promise<((ids: number[]) => Promise<number[]>) | undefined> {
  const condition = await conditionFor(asker, plugins);
  if (!condition) return undefined;
  await projector.catchUp(asker.site.id);
  return async (ids) => {
    const rows = await columns.select<{ kept: number }>(sql`
      SELECT DISTINCT ${id} AS kept FROM ${from}
      WHERE site_id = ${parameter('UInt32', asker.site.id)} AND ${where} AND ${condition}
        AND ${id} IN ${parameter('Array(UInt64)', ids)}`);
    return rows.map(({ kept }) => Number(kept));
  };
}
