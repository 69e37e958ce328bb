import type { ObjectRef } from '@pothos/core';
import { openToHolder, siteNeeds, type Builder, type SchemaTypes } from '../api/builder.ts';
import { limits } from '../shared/limits.ts';
import { mapValues } from '../shared/objects.ts';
import { breakdown, type BreakdownRow } from '../stats/breakdown.ts';
import { totals, type Figures } from '../stats/figures.ts';
import type { Scope } from '../stats/report.ts';
import { tableOf } from '../stats/schema/breakdown-args.ts';
import {
  addBreakdownPage,
  pageArguments,
  selectsTotalCount,
} from '../stats/schema/breakdown-page.ts';
import type { StatsTypes } from '../stats/schema/types.ts';
import type { Stats } from '../stats/stats.ts';
import { vitals } from './catalogue.ts';
import {
  bySamples,
  MEASURED,
  spreadOf,
  vitalsReport,
  type ratings,
  type Spread,
} from './report.ts';

function addVitals(builder: Builder): ObjectRef<SchemaTypes, Figures> {
  const Rating = builder.enumType('WebVitalRating', {
    description: "Where a value lies among its vital's thresholds.",
    values: {
      GOOD: { description: 'At most the lower threshold.' },
      NEEDS_IMPROVEMENT: { description: 'Between the two.' },
      POOR: { description: 'Above the upper threshold.' },
    } satisfies Record<(typeof ratings)[number], object>,
  });

  const Vital = builder.objectRef<Spread>('WebVital').implement({
    description: 'How the measurements of one vital are spread.',
    ...openToHolder,
    fields: (t) => ({
      p75: t.exposeFloat('p75', {
        nullable: true,
        description: 'The lowest value that 75% of them do not exceed; null without any.',
      }),
      rating: t.expose('rating', { type: Rating, nullable: true, description: 'That of `p75`.' }),
      samples: t.expose('samples', { type: 'Count', description: 'Pageviews that measured it.' }),
      good: t.expose('good', { type: 'Count', description: 'Those that were good.' }),
      needsImprovement: t.expose('needsImprovement', {
        type: 'Count',
        description: 'Those between good and poor.',
      }),
      poor: t.expose('poor', { type: 'Count', description: 'Those that were poor.' }),
    }),
  });

  return builder.objectRef<Figures>('WebVitals').implement({
    description: 'The web vitals of a set of pageviews.',
    ...openToHolder,
    fields: (t) => ({
      samples: t.field({
        type: 'Count',
        description: 'Pageviews that measured at least one vital.',
        resolve: ({ values }) => values[MEASURED] ?? 0,
      }),
      ...mapValues(vitals, ({ title, unit, thresholds: [good, poor] }, name) =>
        t.field({
          type: Vital,
          description: `${title}${unit === 'milliseconds' ? ', in milliseconds' : ''}. Good up to ${good}, poor above ${poor}.`,
          resolve: (figures) => spreadOf(figures, name),
        }),
      ),
    }),
  });
}

export function addWebVitalsSchema(
  builder: Builder,
  { stats }: { stats: Stats },
  types: StatsTypes,
): void {
  const Vitals = addVitals(builder);

  const Row = builder.objectRef<BreakdownRow>('WebVitalsRow').implement({
    description: 'The measured pageviews that share one value of each dimension.',
    ...openToHolder,
    fields: (t) => ({
      keys: t.exposeStringList('shownKeys', {
        nullable: { list: false, items: true },
        description: 'One value for each dimension in `by`; null where it is unknown.',
      }),
      vitals: t.expose('figures', { type: Vitals, description: 'Over the whole range.' }),
    }),
  });
  const Connection = addBreakdownPage(builder, 'WebVitalsRow', Row);

  const Report = builder.objectRef<Scope>('WebVitalsReport').implement({
    description:
      'How fast and how steady pages were. For a series, use the metrics of `Stats.series`.',
    ...openToHolder,
    fields: (t) => ({
      totals: t.field({
        type: Vitals,
        description: 'Over the whole range.',
        resolve: (scope, _args, context) => totals(stats.of(context), { ...vitalsReport, scope }),
      }),
      breakdown: t.field({
        type: Connection,
        description: 'A row for each combination that has measurements, those with the most first.',
        args: {
          by: t.arg({
            type: [types.Dimension],
            required: true,
            defaultValue: ['pageUrl', 'device'],
            description: `From 1 to ${limits.dimensions} dimensions.`,
          }),
          search: t.arg.string({ description: 'Keep the rows in which a key contains this.' }),
          ...pageArguments(builder),
        },
        resolve(scope, args, context, info) {
          const table = { ...tableOf(args), ...bySamples, countRows: selectsTotalCount(info) };
          return breakdown(stats.of(context), { ...table, ...vitalsReport, scope }, args);
        },
      }),
    }),
  });

  builder.objectField(types.Stats, 'webVitals', (t) =>
    t.field({
      type: Report,
      description: 'LCP, INP and CLS of these hits, once the site measures them. For analysts.',
      authScopes: ({ site }) => siteNeeds('analyse')(site),
      resolve: (scope) => scope,
    }),
  );
}
