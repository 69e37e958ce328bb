import type { ObjectRef } from '@pothos/core';
import type { GraphQLResolveInfo } from 'graphql';
import { openToHolder, siteNeeds, type Builder, type SchemaTypes } from '../../api/builder.ts';
import { selectedFields } from '../../api/look-ahead.ts';
import { withValues } from '../../columns/sql.ts';
import { lookUp } from '../../shared/objects.ts';
import type { Catalogue } from '../catalogue.ts';
import { valueOf, type Figures } from '../figures.ts';
import type { StatsInputs } from './inputs.ts';

/** The keys of the metrics that a query selects on the `Metrics` at `path`. */
export const selectedMetrics = (info: GraphQLResolveInfo, path: string[] = []): string[] =>
  selectedFields(info, path).flatMap(({ name, args }) => {
    if (name === 'values') return args.of as string[];
    return name === 'sql' ? [] : [name];
  });

export function addMetricsType(
  builder: Builder,
  catalogue: Catalogue,
  inputs: StatsInputs,
): ObjectRef<SchemaTypes, Figures> {
  const ref = builder.objectRef<Figures>('Metrics');
  builder.objectType(ref, {
    description: 'Figures over a set of hits. Only the selected ones are computed.',
    ...openToHolder,
    fields: (t) => ({
      ...Object.fromEntries(
        [...catalogue.metrics.values()].map((metric) => [
          metric.key,
          metric.unit === 'count'
            ? t.field({
                type: 'Count',
                description: metric.description,
                resolve: (figures) => valueOf(figures, metric) ?? 0,
              })
            : t.float({
                nullable: true,
                description: metric.description,
                resolve: (figures) => valueOf(figures, metric),
              }),
        ]),
      ),
      values: t.floatList({
        nullable: { list: false, items: true },
        description: 'For a client that chooses its metrics at run time: one value for each.',
        args: { of: t.arg({ type: [inputs.Metric], required: true, description: 'The metrics.' }) },
        resolve: (figures, { of }) =>
          of.map((key) => valueOf(figures, lookUp(catalogue.metrics, key))),
      }),
      sql: t.string({
        description: 'The ClickHouse statement that computed these figures. For admins.',
        authScopes: ({ scope }) => siteNeeds('manage')(scope.site),
        resolve: ({ statement }) => withValues(statement),
      }),
    }),
  });
  return ref;
}
