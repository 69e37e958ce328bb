import type { Projector } from '../projection/projector.ts';
import type { Database, Goal } from '../record/record.ts';
import type { Period } from '../stats/period.ts';

export interface LiveGoal {
  goal: Goal;
  count: number;
}

/** The record counts them, because only it knows which completions are repeats. */
export async function countGoals(
  { database, projector }: { database: Database; projector: Projector },
  siteId: number,
  { start, end }: Period,
): Promise<LiveGoal[]> {
  const goals = await database.goal.findMany({
    where: { siteId, status: 'ACTIVE' },
    orderBy: { id: 'asc' },
  });
  if (goals.length === 0) return [];

  await projector.file(siteId);
  const groups = await database.goalCompletion.groupBy({
    by: ['goalId'],
    where: {
      goalId: { in: goals.map(({ id }) => id) },
      at: { gte: new Date(start), lt: new Date(end) },
    },
    _count: true,
  });
  const counts = new Map(groups.map(({ goalId, _count }) => [goalId, _count]));
  return goals.map((goal) => ({ goal, count: counts.get(goal.id) ?? 0 }));
}
