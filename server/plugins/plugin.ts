import type { TrackerHooks } from '../collect/tracker-script.ts';
import type { CommerceHooks } from '../commerce/commerce.ts';
import type { GoalHooks } from '../goals/goals.ts';
import type { IntegrationHooks } from '../integrations/integration.ts';
import type { LiveHooks } from '../live/live.ts';
import type { QuickWinHooks } from '../quick-wins/rule.ts';
import type { StatsHooks } from '../stats/plugins/hooks.ts';
import type { TelemetryHooks } from '../telemetry/hooks.ts';
import type { UpgradeHooks } from '../upkeep/upgrade/hooks.ts';

export interface Plugin
  extends
    StatsHooks,
    UpgradeHooks,
    GoalHooks,
    LiveHooks,
    TrackerHooks,
    CommerceHooks,
    QuickWinHooks,
    TelemetryHooks,
    IntegrationHooks {
  /** For the log. */
  name: string;
}

/** The default export of `footfall.config.ts`. */
export interface FootfallConfig {
  /** Their hooks run in this order. */
  plugins: Plugin[];
}
