import type { Goal } from '../record/record.ts';
import type { Scope } from '../stats/report.ts';
import type { Reports } from '../stats/stats.ts';
import { GOAL_FILTER } from './catalogue.ts';

/** The value behind the GraphQL type `GoalStats`. Its scopes leave the goal out of their filter. */
export interface GoalCard {
  goal: Goal;
  current: Scope;
  previous: Scope;
}

/** The card shows these to viewers too. */
export const fixed = [GOAL_FILTER, 'conversions', 'conversionRate'];

export const completing = ({ id }: Goal, scope: Scope): Scope => ({
  ...scope,
  filter: { ...scope.filter, [GOAL_FILTER]: String(id) },
});

export interface BestDevice {
  device: string;
  conversionRate: number;
}

export async function bestDevice(
  reports: Reports,
  { goal, current }: GoalCard,
): Promise<BestDevice | null> {
  const { rows } = await reports.run({
    scope: completing(goal, current),
    fixed,
    by: ['device'],
    metrics: ['conversionRate'],
    orderBy: ['conversionRate', 'conversions'].map((metric) => ({ metric, direction: 'DESC' })),
    page: { offset: 0, size: 1 },
  });
  const [best] = rows;
  if (!best?.keys[0]) return null;
  return { device: best.keys[0], conversionRate: Number(best.values.conversionRate) };
}
