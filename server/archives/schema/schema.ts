import type { Builder } from '../../api/builder.ts';
import type { StatsTypes } from '../../stats/schema/types.ts';
import { addMonthsSchema, type Dependencies } from './months.ts';
import { addRetentionSchema } from './retention.ts';
import { addStatsFields } from './stats.ts';
import { addVisitorsSchema } from './visitors.ts';

export function addArchivesSchema(
  builder: Builder,
  dependencies: Dependencies,
  types: StatsTypes,
): void {
  addMonthsSchema(builder, dependencies);
  addRetentionSchema(builder, dependencies);
  addVisitorsSchema(builder, dependencies);
  addStatsFields(builder, dependencies.database, types);
}
