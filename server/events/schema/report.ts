import type { ObjectRef } from '@pothos/core';
import type { GraphQLResolveInfo } from 'graphql';
import { openToHolder, siteNeeds, type Builder, type SchemaTypes } from '../../api/builder.ts';
import { selectedFields } from '../../api/look-ahead.ts';
import { badInput, limitExceeded } from '../../shared/errors.ts';
import { limits } from '../../shared/limits.ts';
import { breakdown, type BreakdownRow } from '../../stats/breakdown.ts';
import type { Dimension } from '../../stats/catalogue.ts';
import { series, totals, type Figures, type SeriesPoint } from '../../stats/figures.ts';
import { tableOf } from '../../stats/schema/breakdown-args.ts';
import {
  addBreakdownPage,
  pageArguments,
  selectsTotalCount,
} from '../../stats/schema/breakdown-page.ts';
import type { StatsTypes } from '../../stats/schema/types.ts';
import type { Stats } from '../../stats/stats.ts';
import { byFrequency, byName, byProperty, byValueOf, eventReport, keyOf } from '../report.ts';
import type { EventScope, Figure } from '../report.ts';

function selectedFigures(info: GraphQLResolveInfo, paths: string[][], split?: Dimension): Figure[] {
  const fields = paths.flatMap((path) => selectedFields(info, path));
  return fields.map(({ name, args }) => {
    const figure = { name, property: args.property } as Figure;
    if ((name === 'sum' || name === 'average') && figure.property == null && split !== byProperty) {
      throw badInput(`${name} needs a property, except in the rows of properties.`, ['property']);
    }
    return figure;
  });
}

function addEventMetrics(builder: Builder): ObjectRef<SchemaTypes, Figures> {
  return builder.objectRef<Figures>('EventMetrics').implement({
    description: 'Figures over a set of events. Only the selected ones are computed.',
    ...openToHolder,
    fields(t) {
      const count = (name: Figure['name'], description: string) =>
        t.field({
          type: 'Count',
          description,
          resolve: ({ values }) => values[keyOf({ name })] ?? 0,
        });
      const number = (name: Figure['name'], description: string) =>
        t.float({
          nullable: true,
          description,
          args: {
            property: t.arg.string({
              description: "The property's name. In a row of `properties`, by default the row's.",
            }),
          },
          resolve: ({ values }, { property }) => values[keyOf({ name, property })],
        });
      return {
        count: count('count', 'Events.'),
        visitors: count('visitors', 'Their distinct visitors.'),
        sum: number('sum', "The total of a property's numbers; null without any."),
        average: number('average', 'Their mean, over the events that have one.'),
      };
    },
  });
}

interface TableArgs {
  first?: number | null;
  after?: string | null;
  search?: string | null;
}

export function addEventReport(builder: Builder, stats: Stats, types: StatsTypes): void {
  const Metrics = addEventMetrics(builder);

  const Bucket = builder.objectRef<SeriesPoint>('EventBucket').implement({
    description: 'The events of an hour, day, week or month.',
    ...openToHolder,
    fields: (t) => ({
      start: t.expose('start', { type: 'DateTime', description: 'Where it begins.' }),
      metrics: t.expose('figures', { type: Metrics, description: 'Over its part of the range.' }),
    }),
  });

  const Row = builder.objectRef<BreakdownRow>('EventRow').implement({
    description: 'The events that share a name, a property, a value, or values of dimensions.',
    ...openToHolder,
    fields: (t) => ({
      keys: t.exposeStringList('shownKeys', {
        nullable: { list: false, items: true },
        description: 'What they share; null where it is unknown or missing.',
      }),
      metrics: t.expose('figures', { type: Metrics, description: 'Over the whole range.' }),
    }),
  });
  const type = addBreakdownPage(builder, 'EventRow', Row);

  const table =
    (by: Dimension | string[]) =>
    (events: EventScope, args: TableArgs, context: object, info: GraphQLResolveInfo) => {
      const split = Array.isArray(by) ? undefined : by;
      const paths = [
        ['nodes', 'metrics'],
        ['edges', 'node', 'metrics'],
      ];
      const report = {
        ...tableOf({ by: Array.isArray(by) ? by : [by.key], search: args.search }),
        ...byFrequency,
        ...eventReport(events, selectedFigures(info, paths, split), split),
        countRows: selectsTotalCount(info),
      };
      return breakdown(stats.of(context), report, args);
    };

  const Report = builder.objectRef<EventScope>('EventReport').implement({
    description: 'Reports on a set of events. Its tables list the commonest row first.',
    ...openToHolder,
    fields(t) {
      const args = () => ({
        ...pageArguments(builder),
        search: t.arg.string({ description: 'Keep the rows in which a key contains this.' }),
      });
      return {
        totals: t.field({
          type: Metrics,
          description: 'Over the whole range.',
          resolve: (events, _args, context, info) =>
            totals(stats.of(context), eventReport(events, selectedFigures(info, [[]]))),
        }),
        series: t.field({
          type: [Bucket],
          description: 'Every bucket of the range, empty ones included.',
          args: {
            interval: t.arg({
              type: types.Interval,
              description: 'By default it follows the range.',
            }),
          },
          resolve: (events, { interval }, context, info) =>
            series(stats.of(context), {
              ...eventReport(events, selectedFigures(info, [['metrics']])),
              interval: interval ?? undefined,
            }),
        }),
        names: t.field({
          type,
          description: 'A row for each name.',
          args: args(),
          resolve: table(byName),
        }),
        properties: t.field({
          type,
          description: 'A row for each property. An event counts under every one that it has.',
          args: args(),
          resolve: table(byProperty),
        }),
        values: t.field({
          type,
          description: 'A row for each value of a property, as text, and one for events without.',
          args: { property: t.arg.string({ required: true, description: 'Its name.' }), ...args() },
          resolve: (events, given, ...rest) =>
            table(byValueOf(given.property))(events, given, ...rest),
        }),
        breakdown: t.field({
          type,
          description: 'A row for each page, channel or the like that has events.',
          args: {
            by: t.arg({
              type: [types.Dimension],
              required: true,
              description: `From 1 to ${limits.dimensions} dimensions.`,
            }),
            ...args(),
          },
          resolve: (events, given, ...rest) => table(given.by)(events, given, ...rest),
        }),
      };
    },
  });

  builder.objectField(types.Stats, 'events', (t) =>
    t.field({
      type: Report,
      description: 'The events that happened on these hits. For analysts.',
      authScopes: ({ site }) => siteNeeds('analyse')(site),
      args: {
        name: t.arg({ type: ['Match'], description: 'Keep the events with such a name.' }),
        property: t.arg({
          type: ['Match'],
          description: 'Keep the events with such a property, as `name` or `name=value`.',
        }),
      },
      resolve(scope, args) {
        const [name, property] = [args.name ?? [], args.property ?? []];
        if (name.length + property.length > limits.filterConditions) {
          throw limitExceeded(`name and property have at most ${limits.filterConditions} entries.`);
        }
        return { scope, name, property };
      },
    }),
  );
}
