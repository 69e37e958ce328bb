import { each } from './bulk.ts';
import type { Transaction } from './record.ts';

/** Notes the keys of log lines that are not counted, and returns those that were not noted before. */
export async function noteDroppedLines(
  database: Transaction,
  siteId: number,
  keys: string[],
): Promise<Set<string>> {
  if (keys.length === 0) return new Set();
  const added = await database.$queryRaw<{ key: string }[]>`
    INSERT INTO "DroppedLine" ("siteId", key) SELECT ${siteId}, value FROM ${each(keys)}
    WHERE true ON CONFLICT DO NOTHING RETURNING key`;
  return new Set(added.map(({ key }) => key));
}
