// What `import … from 'footfall'` gives. It must not load the server.
import { sql as joinFragments, type Sql } from './columns/sql.ts';
import type { FootfallConfig, Plugin } from './plugins/plugin.ts';

export { parameter } from './columns/sql.ts';
export { rateOf, type Estimate } from './quick-wins/estimates.ts';
export type { FootfallConfig, Plugin, Sql };
export type { TrackerOptions } from './collect/tracker-options.ts';
export type { CartInput, OrderInput } from './commerce/inputs.ts';
export type { GoalDraft } from './goals/goal-input.ts';
export type { GoalType } from './goals/goal-types.ts';
export type { Integration, PredefinedGoal } from './integrations/integration.ts';
export type { QuickWinRule, RuleContext } from './quick-wins/rule.ts';
export type { HitMeasures } from './stats/measures.ts';
export type * from './stats/plugins/hooks.ts';
export type { TelemetryPayload } from './telemetry/payload.ts';
export type { BackgroundMigration, VersionChange } from './upkeep/upgrade/hooks.ts';

export const defineConfig = (config: FootfallConfig): FootfallConfig => config;

export const definePlugin = (plugin: Plugin): Plugin => plugin;

/** ClickHouse SQL. Only other fragments and `parameter(…)` can be spliced in. */
export function sql(strings: TemplateStringsArray, ...fragments: Sql[]): Sql {
  // A config is loaded without a type check, and a plain value would vanish from the statement.
  if (fragments.some((fragment: Sql | undefined) => !Array.isArray(fragment?.parts))) {
    throw new TypeError("Wrap a value in sql`…` with parameter, as in parameter('String', value).");
  }
  return joinFragments(strings, ...fragments);
}
