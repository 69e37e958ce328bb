import type { Columns } from '../server/columns/columns.ts';
import { join, parameter, raw, sql, type Sql } from '../server/columns/sql.ts';
import { DOMAIN, saveDataSet, type DataSet } from './data-set.ts';
import { withApp } from './workspace.ts';

/** Copies that shared their seconds would sit side by side, and compress better than real rows. */
const SHIFT_SECONDS = 97;

const ids = ['id', 'visitor_id', 'session_id', 'frequent_id'];
const times = ['at', 'previous_at', 'previous_view_at'];

async function multiplyTable(
  columns: Columns,
  table: { name: string; columns: string[] },
  { siteId, hits, copies }: { siteId: number; hits: number; copies: number },
): Promise<void> {
  const shifted = (names: string[], step: number): Sql[] =>
    names
      .filter((name) => table.columns.includes(name))
      .map((name) =>
        raw(`if(original.${name} = 0, 0, original.${name} + copy * ${step}) AS ${name}`),
      );
  const idStep = 2 * hits;
  const name = raw(table.name);
  await columns.execute(sql`
    INSERT INTO ${name}
    SELECT original.* REPLACE (${join([...shifted(ids, idStep), ...shifted(times, SHIFT_SECONDS)])})
    FROM (
      SELECT * FROM ${name} FINAL
      WHERE site_id = ${parameter('UInt32', siteId)} AND id <= ${parameter('UInt64', idStep)}
    ) AS original
    ARRAY JOIN range(1, ${parameter('UInt32', copies)}) AS copy`);
  await columns.execute(sql`OPTIMIZE TABLE ${name} FINAL`);
}

/**
 * Repeats the rows of visitors as other visitors, in the column store alone. Reports read nothing else,
 * so they can be timed at a size that would take long to load.
 */
export async function multiply(
  directory: string,
  dataSet: Required<DataSet>,
  copies: number,
): Promise<Required<DataSet>> {
  if (copies <= dataSet.copies) return dataSet;
  await withApp(directory, async ({ columns, sites }) => {
    const { id: siteId } = await sites.require(DOMAIN);
    const tables = await columns.execute<{ name: string; columns: string[] }>(sql`
      SELECT table AS name, groupArray(system.columns.name) AS columns FROM system.columns
      WHERE database = currentDatabase() GROUP BY table
      HAVING has(columns, 'visitor_id')`);
    for (const table of tables) {
      console.error(`Copying ${table.name}…`);
      await multiplyTable(columns, table, { siteId, hits: dataSet.hits, copies });
    }
  });
  saveDataSet(directory, { ...dataSet, copies });
  return { ...dataSet, copies };
}
