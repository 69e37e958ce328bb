import type { GraphQLSchema } from 'graphql';
import { addAccessSchema } from '../access/schema.ts';
import { addShareSchema } from '../access/share-schema.ts';
import { createBuilder } from '../api/create-builder.ts';
import type { App } from '../app.ts';
import { addCollectSchema } from '../collect/schema.ts';
import { addCommerceSchema } from '../commerce/schema/schema.ts';
import { addGoalsSchema } from '../goals/schema/schema.ts';
import { addIntegrationsSchema } from '../integrations/schema/schema.ts';
import { addLiveSchema } from '../live/schema.ts';
import { addMarketplaceSchema } from '../marketplace/schema/schema.ts';
import { addProjectionSchema } from '../projection/schema.ts';
import { addQueryStatisticsSchema } from '../query-statistics/schema.ts';
import { addQuickWinsSchema } from '../quick-wins/schema.ts';
import { addSegmentsSchema } from '../segments/schema.ts';
import { addSessionsSchema } from '../sessions/schema.ts';
import { addSitesSchema } from '../sites/schema.ts';
import { addStatsSchema } from '../stats/schema/schema.ts';
import { denyByDefault } from './deny-by-default.ts';

export function createSchema(app: App): GraphQLSchema {
  const builder = createBuilder(app.database);
  addSitesSchema(builder, app);
  addAccessSchema(builder, app);
  addCollectSchema(builder, app);
  addProjectionSchema(builder, app);
  const types = addStatsSchema(builder, app);
  const goalTypes = addGoalsSchema(builder, app, types);
  addLiveSchema(builder, app, goalTypes);
  addIntegrationsSchema(builder, app, goalTypes);
  addCommerceSchema(builder, app, types);
  addQuickWinsSchema(builder, app, types);
  addMarketplaceSchema(builder, app, types);
  addSegmentsSchema(builder, app, types);
  addShareSchema(builder, app, types);
  addSessionsSchema(builder, app, types);
  addQueryStatisticsSchema(builder, app);
  return denyByDefault(builder.toSchema());
}
