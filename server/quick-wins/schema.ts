import type { Builder } from '../api/builder.ts';
import type { StatsTypes } from '../stats/schema/types.ts';

export function addQuickWinsSchema(_builder: Builder, _app: object, _types: StatsTypes): void {}
