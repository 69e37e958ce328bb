import type { Builder } from '../../api/builder.ts';
import { addMonthsSchema, type Dependencies } from './months.ts';
import { addRetentionSchema } from './retention.ts';
import { addVisitorsSchema } from './visitors.ts';

export function addArchivesSchema(builder: Builder, dependencies: Dependencies): void {
  addMonthsSchema(builder, dependencies);
  addRetentionSchema(builder, dependencies);
  addVisitorsSchema(builder, dependencies);
}
