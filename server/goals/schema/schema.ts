import type { Builder } from '../../api/builder.ts';
import type { StatsTypes } from '../../stats/schema/types.ts';
import { addGoalCard } from './card.ts';
import { addGoalTypes, type GoalTypes } from './goal.ts';
import { addHookFire } from './hook-fire.ts';
import { addGoalLists } from './list.ts';
import { addGoalMutations } from './mutations.ts';

type Dependencies = Parameters<typeof addGoalCard>[1] &
  Parameters<typeof addGoalLists>[1] &
  Parameters<typeof addHookFire>[1];

export function addGoalsSchema(
  builder: Builder,
  dependencies: Dependencies,
  statsTypes: StatsTypes,
): GoalTypes {
  const types = addGoalTypes(builder, dependencies.goals);
  addGoalLists(builder, dependencies, { ...types, ...statsTypes });
  addGoalMutations(builder, dependencies, types);
  addHookFire(builder, dependencies);
  addGoalCard(builder, dependencies, statsTypes);
  return types;
}
