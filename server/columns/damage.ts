import type { Columns } from './columns.ts';
import { faultOf } from './faults.ts';
import { quoteName, raw, sql } from './sql.ts';

/** Reads every file of every table, so it is for after a statement has hinted at damage. */
export async function findDamagedTables(columns: Columns): Promise<string[]> {
  const tables = await columns.execute<{ name: string }>(sql`
    SELECT name FROM system.tables
    WHERE database = currentDatabase() AND endsWith(engine, 'MergeTree')`);
  const damaged: string[] = [];
  for (const { name } of tables) {
    try {
      const [verdict] = await columns.execute<{ result: number }>(
        raw(`CHECK TABLE ${quoteName(name)} SETTINGS check_query_single_value_result = 1`),
      );
      if (verdict?.result === 0) damaged.push(name);
    } catch (error) {
      if (faultOf(error) !== 'damaged') throw error;
      damaged.push(name);
    }
  }
  return damaged;
}
