import type { FieldRef, ObjectRef } from '@pothos/core';
import type { GraphQLResolveInfo } from 'graphql';
import { openToHolder, siteNeeds, type Builder, type SchemaTypes } from '../../api/builder.ts';
import { selectedFields } from '../../api/look-ahead.ts';
import { withValues } from '../../columns/sql.ts';
import { moneyOf } from '../../shared/money.ts';
import { lookUp } from '../../shared/objects.ts';
import type { Catalogue, Metric } from '../catalogue.ts';
import { valueOf, type Figures } from '../figures.ts';
import type { ChangeTypes } from './change.ts';
import type { StatsInputs } from './inputs.ts';

/** The keys of the metrics that a query selects on the `Metrics` at `path`. */
export const selectedMetrics = (info: GraphQLResolveInfo, path: string[] = []): string[] =>
  selectedFields(info, path).flatMap(({ name, args }) => {
    if (name === 'values') return args.of as string[];
    return name === 'sql' ? [] : [name];
  });

function fieldOf(
  t: PothosSchemaTypes.ObjectFieldBuilder<SchemaTypes, Figures>,
  metric: Metric,
  Money: ChangeTypes['Money'],
): FieldRef<SchemaTypes> {
  const { unit, description, isSum } = metric;
  if (unit === 'count') {
    return t.field({
      type: 'Count',
      description,
      resolve: (figures) => valueOf(figures, metric) ?? 0,
    });
  }
  if (unit !== 'money') {
    return t.float({ nullable: true, description, resolve: (figures) => valueOf(figures, metric) });
  }
  return t.field({
    type: Money,
    nullable: !isSum as true,
    description,
    resolve(figures) {
      const amount = valueOf(figures, metric);
      return amount === null ? null : moneyOf(amount, figures.scope.site.currency);
    },
  });
}

export function addMetricsType(
  builder: Builder,
  catalogue: Catalogue,
  inputs: StatsInputs & ChangeTypes,
): ObjectRef<SchemaTypes, Figures> {
  const ref = builder.objectRef<Figures>('Metrics');
  builder.objectType(ref, {
    description: 'Figures over a set of hits. Only the selected ones are computed.',
    ...openToHolder,
    fields: (t) => ({
      ...Object.fromEntries(
        [...catalogue.metrics.values()].map((metric) => [
          metric.key,
          fieldOf(t, metric, inputs.Money),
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
