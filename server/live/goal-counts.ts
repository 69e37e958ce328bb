import type { Projector } from '../projection/projector.ts';
import type { Database, Goal, Site } from '../record/record.ts';
import type { Period } from '../stats/period.ts';
import type { Narrowing } from './narrowing.ts';

export interface LiveGoal {
  goal: Goal;
  count: number;
}

interface Stores {
  database: Database;
  projector: Projector;
}

/** The record knows which completions are repeats, and need not wait for the column store. */
async function countAll(
  { database, projector }: Stores,
  siteId: number,
  { start, end }: Period,
  goals: Goal[],
): Promise<Map<number, number>> {
  await projector.file(siteId);
  const groups = await database.goalCompletion.groupBy({
    by: ['goalId'],
    where: {
      goalId: { in: goals.map(({ id }) => id) },
      at: { gte: new Date(start), lt: new Date(end) },
    },
    _count: true,
  });
  return new Map(groups.map(({ goalId, _count }) => [goalId, _count]));
}

export async function countGoals(
  stores: Stores,
  site: Site,
  period: Period,
  narrowing: Narrowing | undefined,
): Promise<LiveGoal[]> {
  const goals = await stores.database.goal.findMany({
    where: { siteId: site.id, status: 'ACTIVE' },
    orderBy: { id: 'asc' },
  });
  if (goals.length === 0) return [];
  const counts = await (narrowing?.countCompletions(site, period) ??
    countAll(stores, site.id, period, goals));
  return goals.map((goal) => ({ goal, count: counts.get(goal.id) ?? 0 }));
}
