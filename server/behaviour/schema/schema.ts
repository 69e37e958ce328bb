import type { Builder } from '../../api/builder.ts';
import type { Clock } from '../../shared/clock.ts';
import type { Sites } from '../../sites/sites.ts';
import type { Catalogue } from '../../stats/catalogue.ts';
import type { StatsTypes } from '../../stats/schema/types.ts';
import type { Stats } from '../../stats/stats.ts';
import type { Funnels } from '../saved-funnels.ts';
import { addFunnelReport } from './funnel.ts';
import { addJourneys } from './journeys.ts';
import { addRetention } from './retention.ts';
import { addSavedFunnels } from './saved-funnels.ts';
import { addBehaviourTypes } from './types.ts';
import { addWhatChanged } from './what-changed.ts';

interface Dependencies {
  stats: Stats;
  catalogue: Catalogue;
  funnels: Funnels;
  sites: Sites;
  clock: Clock;
}

export function addBehaviourSchema(
  builder: Builder,
  dependencies: Dependencies,
  statsTypes: StatsTypes,
): void {
  const types = addBehaviourTypes(builder, statsTypes);
  addFunnelReport(builder, dependencies, types);
  addSavedFunnels(builder, dependencies, types);
  addJourneys(builder, dependencies, types);
  addRetention(builder, dependencies, types);
  addWhatChanged(builder, dependencies, types);
}
