import { each, sql } from './bulk.ts';
import type { Transaction } from './record.ts';

/** Skips repeats, and goals that were deleted meanwhile. Returns the sessions that gained one. */
export async function insertCompletions(
  transaction: Transaction,
  completions: [hitId: number, goalId: number][],
): Promise<number[]> {
  if (completions.length === 0) return [];
  const added = await transaction.$queryRaw<{ sessionId: number | bigint }[]>(sql`
    INSERT INTO "GoalCompletion" ("hitId", "goalId", at)
    SELECT hit.id, goal.id, hit.at FROM ${each(completions)} AS wanted
    CROSS JOIN "Hit" AS hit ON hit.id = wanted.value ->> 0
    CROSS JOIN "Goal" AS goal ON goal.id = wanted.value ->> 1
    WHERE true ON CONFLICT DO NOTHING
    RETURNING (SELECT "sessionId" FROM "Hit" WHERE id = "hitId") AS "sessionId"`);
  return added.map(({ sessionId }) => Number(sessionId));
}
