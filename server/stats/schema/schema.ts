import { openToHolder, siteNeeds, type Builder } from '../../api/builder.ts';
import type { Clock } from '../../shared/clock.ts';
import { automaticInterval } from '../buckets.ts';
import type { Catalogue } from '../catalogue.ts';
import { series, totals } from '../figures.ts';
import { periodBefore, periodOf } from '../period.ts';
import type { Stats } from '../stats.ts';
import { addBreakdown } from './breakdown.ts';
import { addDevices, addToday } from './cards.ts';
import { addCatalogue } from './catalogue.ts';
import { addCompare } from './compare.ts';
import { addCsv } from './csv.ts';
import { selectedMetrics } from './metrics.ts';
import { addSuggestions } from './suggestions.ts';
import { addStatsTypes, type StatsTypes } from './types.ts';

export function addStatsSchema(
  builder: Builder,
  dependencies: { stats: Stats; catalogue: Catalogue; clock: Clock },
): StatsTypes {
  const { stats, catalogue } = dependencies;
  const types = addStatsTypes(builder, catalogue);

  builder.prismaObjectField('Site', 'stats', (t) =>
    t.field({
      type: types.Stats,
      description: 'Reports on the hits in a range that pass a filter.',
      authScopes: siteNeeds('view'),
      args: {
        range: t.arg({ type: types.DateRange, required: true, description: 'The days.' }),
        filter: t.arg({ type: types.StatsFilter, description: 'Which hits to keep.' }),
      },
      resolve: (site, args, { caller }) => stats.scope(caller, site, args),
    }),
  );

  const Lag = builder.objectRef<number>('Lag').implement({
    description: 'How far reports are behind, as during an import or a rebuild.',
    ...openToHolder,
    fields: (t) => ({
      pendingHits: t.field({
        type: 'Count',
        description: 'About this many acknowledged hits are not in the figures yet.',
        resolve: (pendingHits) => pendingHits,
      }),
    }),
  });

  builder.objectFields(types.Stats, (t) => ({
    range: t.field({
      type: types.Range,
      description: 'The days that it covers.',
      resolve: ({ period }) => period.range,
    }),
    interval: t.field({
      type: types.Interval,
      description:
        'What `series` uses by default: hours up to 2 days, days up to 48, weeks up to 364.',
      resolve: ({ period }) => automaticInterval(period),
    }),
    lag: t.field({
      type: Lag,
      nullable: true,
      description: 'Null when the figures hold every write acknowledged before this request.',
      resolve: async ({ site }, _args, context) =>
        (await stats.of(context).pendingHits(site)) || null,
    }),
    totals: t.field({
      type: types.Metrics,
      description: 'Over the whole range.',
      resolve: (scope, _args, context, info) =>
        totals(stats.of(context), { scope, metrics: selectedMetrics(info) }),
    }),
    previous: t.field({
      type: types.Stats,
      description: 'The same filter over `range`, or over as many days just before this range.',
      args: { range: t.arg({ type: types.DateRange, description: 'Any other days.' }) },
      resolve: (scope, { range }) => ({
        ...scope,
        period: range ? periodOf(range, scope.site.timezone) : periodBefore(scope.period),
      }),
    }),
    series: t.field({
      type: [types.Bucket],
      description: 'Every bucket of the range, empty ones included.',
      args: {
        interval: t.arg({ type: types.Interval, description: 'By default it follows the range.' }),
      },
      resolve: (scope, { interval }, context, info) =>
        series(stats.of(context), {
          scope,
          metrics: selectedMetrics(info, ['metrics']),
          interval: interval ?? undefined,
        }),
    }),
  }));

  addBreakdown(builder, stats, types);
  addCompare(builder, dependencies, types);
  addToday(builder, dependencies, types);
  addDevices(builder, stats, types);
  addSuggestions(builder, dependencies, types);
  addCsv(builder, dependencies, types);
  addCatalogue(builder, catalogue, types);
  return types;
}
