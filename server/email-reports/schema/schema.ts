import type { Builder } from '../../api/builder.ts';
import { addDeliveries } from './deliveries.ts';
import { addMutations } from './mutations.ts';
import { addReports, type Dependencies } from './reports.ts';

export function addEmailReportsSchema(builder: Builder, dependencies: Dependencies): void {
  const types = addReports(builder, dependencies);
  addMutations(builder, dependencies, types);
  addDeliveries(builder, dependencies);
}
