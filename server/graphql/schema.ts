import type { GraphQLSchema } from 'graphql';
import { addAccessSchema } from '../access/schema.ts';
import { createBuilder } from '../api/create-builder.ts';
import type { App } from '../app.ts';
import { addCollectSchema } from '../collect/schema.ts';
import { addProjectionSchema } from '../projection/schema.ts';
import { addSitesSchema } from '../sites/schema.ts';
import { addStatsSchema } from '../stats/schema/schema.ts';
import { denyByDefault } from './deny-by-default.ts';

export function createSchema(app: App): GraphQLSchema {
  const builder = createBuilder(app.database);
  addSitesSchema(builder, app);
  addAccessSchema(builder, app);
  addCollectSchema(builder, app);
  addProjectionSchema(builder, app);
  addStatsSchema(builder, app);
  return denyByDefault(builder.toSchema());
}
