import { LRUCache } from 'lru-cache';
import type { Columns } from '../columns/columns.ts';
import { join, raw, render, sql, type Sql } from '../columns/sql.ts';
import type { Projection } from '../projection/projection.ts';
import { HOUR, type Clock } from '../shared/clock.ts';
import type { Config } from '../shared/config.ts';
import type { Scope } from './report.ts';
import type { StatementRow } from './statement.ts';
import { inScope } from './time-sql.ts';

type Range = Pick<Scope, 'site' | 'period'>;

/** The rows of a statement that reads nothing outside `range`: kept ones, or else those of `run`. */
export type CachedRows = (
  range: Range,
  statement: Sql,
  run: () => Promise<StatementRow[]>,
) => Promise<StatementRow[]>;

interface Dependencies {
  columns: Columns;
  projections: Projection[];
  config: Config;
  clock: Clock;
}

/** Holds a plugin's SQL, which may look at more than its row, to a stated age. */
const MAX_AGE = HOUR;

/**
 * Keeps the answers about ranges that have ended. Nothing has to invalidate them: each is filed
 * under a digest of its range's rows, which a late hit or order, an import, an erasure or a rebuild
 * changes, on whichever node it happens. Returns a function that opens the cache for one request.
 */
export function createResultCache(dependencies: Dependencies): () => CachedRows {
  const { columns, projections, config, clock } = dependencies;
  if (config.cacheBytes === 0) return () => (_range, _statement, run) => run();

  const kept = new LRUCache<string, string>({
    maxSize: config.cacheBytes,
    ttl: MAX_AGE,
    sizeCalculation: (rows, key) => 2 * (rows.length + key.length),
  });

  /** A write brings a higher revision, and a removal lowers the count. */
  async function digestOf(range: Range): Promise<string> {
    const tables = projections.map(
      ({ table }, index) => sql`
        SELECT ${raw(String(index))} AS source, count(), max(revision)
        FROM ${raw(table.name)} WHERE ${inScope(range)}`,
    );
    const statement = sql`SELECT * FROM (${join(tables, ' UNION ALL ')}) ORDER BY source`;
    return JSON.stringify(await columns.select(statement));
  }

  return () => {
    const digests = new Map<string, Promise<string>>();

    return async (range, statement, run) => {
      // Each hit changes a running range, so its digest would be paid for and never match.
      if (range.period.end > clock.now()) return run();

      const name = [range.site.id, range.period.start, range.period.end].join();
      if (!digests.has(name)) digests.set(name, digestOf(range));
      // The digest comes first, so that the rows filed under it are never older than it.
      const key = JSON.stringify([await digests.get(name), render(statement)]);
      const known = kept.get(key);
      if (known) return JSON.parse(known) as StatementRow[];

      const rows = await run();
      kept.set(key, JSON.stringify(rows));
      return rows;
    };
  };
}
