import type { Builder } from '../api/builder.ts';
import type { GoalTypes } from '../goals/schema/goal.ts';

export function addLiveSchema(_builder: Builder, _dependencies: object, _types: GoalTypes): void {}
