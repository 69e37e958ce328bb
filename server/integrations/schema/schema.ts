import type { Builder } from '../../api/builder.ts';
import type { GoalTypes } from '../../goals/schema/goal.ts';
import { addConnector, addConnectorReport } from './connector.ts';
import { addPredefinedGoals } from './goals.ts';
import { addRegistry } from './registry.ts';
import { addWebhooks } from './webhooks.ts';

type Dependencies = Parameters<typeof addConnectorReport>[1] & Parameters<typeof addWebhooks>[1];

export function addIntegrationsSchema(
  builder: Builder,
  dependencies: Dependencies,
  goalTypes: GoalTypes,
): void {
  const PredefinedGoalType = addRegistry(builder, dependencies.integrations);
  addConnectorReport(builder, dependencies, PredefinedGoalType);
  addConnector(builder, dependencies.integrations);
  addPredefinedGoals(builder, dependencies, { ...goalTypes, PredefinedGoalType });
  addWebhooks(builder, dependencies);
}
