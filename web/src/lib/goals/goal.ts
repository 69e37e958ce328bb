import { setConditions } from '$lib/filters/actions';
import { toCondition, toFilter } from '$lib/filters/conditions';
import type { GoalCardQueryVariables, GoalsQuery, GoalTypesQuery } from '$lib/generated/graphql';
import { comparedRange } from '$lib/range/comparison';
import { allowed, GOAL_FILTER } from '$lib/view/catalogue';
import type { View } from '$lib/view/view';

export type Goal = NonNullable<GoalsQuery['site']>['goals']['nodes'][number];
export type GoalTypeEntry = NonNullable<GoalTypesQuery['site']>['goalTypes'][number];
export type GoalOffer = NonNullable<GoalTypesQuery['site']>['predefinedGoals'][number];

/** The conditions that a goal's own figures follow: all but those about goals. */
export const otherConditions = ({ conditions }: View): View['conditions'] =>
  conditions.filter(({ filter }) => filter.key !== GOAL_FILTER);

export const goalVariables = (view: View, { id }: Goal): GoalCardQueryVariables => ({
  ...view.scope,
  id,
  filter: toFilter(otherConditions(view)),
  previous: comparedRange(view.scope.range, view.comparison),
});

/** Filters by the goal, or stops doing so. Undefined for a caller who may not use the filter. */
export function goalToggle(view: View, { id }: Goal): (() => void) | undefined {
  const [filter] = allowed(view.catalogue.filters, [GOAL_FILTER]);
  if (!filter) return undefined;
  const picked = view.scope.filter.goalId === id ? [] : [toCondition(filter, id)];
  return () => setConditions([...otherConditions(view), ...picked]);
}
