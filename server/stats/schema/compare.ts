import { openToHolder, type Builder } from '../../api/builder.ts';
import { lookUp } from '../../shared/objects.ts';
import type { Catalogue } from '../catalogue.ts';
import { against, compare, otherDays, type Comparison } from '../compare.ts';
import type { Stats } from '../stats.ts';
import type { StatsTypes } from './types.ts';

export function addCompare(
  builder: Builder,
  { stats, catalogue }: { stats: Stats; catalogue: Catalogue },
  types: StatsTypes,
): void {
  const ComparisonType = builder.objectRef<Comparison>('Comparison').implement({
    description: 'Two periods under one filter. Each takes one statement, whatever is selected.',
    ...openToHolder,
    fields: (t) => ({
      ...Object.fromEntries(
        [...catalogue.metrics.values()].map((metric) => [
          metric.key,
          t.field({
            type: metric.unit === 'money' ? types.MoneyChange : types.RateChange,
            description: metric.description,
            resolve: async (comparison, _args, context) => ({
              ...(await compare(stats.of(context), comparison, metric)),
              currency: comparison.current.site.currency,
            }),
          }),
        ]),
      ),
      changes: t.field({
        type: [types.RateChange],
        description: 'For a client that chooses its metrics at run time: one change for each.',
        args: { of: t.arg({ type: [types.Metric], required: true, description: 'The metrics.' }) },
        resolve: (comparison, { of }, context) =>
          Promise.all(
            of.map((key) => compare(stats.of(context), comparison, lookUp(catalogue.metrics, key))),
          ),
      }),
      previous: t.expose('previous', {
        type: types.Stats,
        description: 'The period compared with, for its range, series or breakdowns.',
      }),
    }),
  });

  builder.objectField(types.Stats, 'compare', (t) =>
    t.field({
      type: ComparisonType,
      description: 'How each metric has changed; by default against the previous period.',
      args: {
        with: t.arg({ type: types.Baseline, description: 'A period that follows from this one.' }),
        range: t.arg({ type: types.DateRange, description: 'Any other days, instead of `with`.' }),
      },
      resolve(current, args) {
        // The compare card shows bounces to viewers too.
        return against(current, otherDays(current, args), ['bounces']);
      },
    }),
  );
}
