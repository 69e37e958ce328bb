import type { ObjectRef } from '@pothos/core';
import { openToHolder, type Builder, type SchemaTypes } from '../../api/builder.ts';
import type { Leader } from '../cards.ts';
import type { Catalogue } from '../catalogue.ts';
import type { Figures, SeriesPoint } from '../figures.ts';
import type { DateRange } from '../period.ts';
import type { Scope } from '../report.ts';
import { tableArguments } from './breakdown-args.ts';
import { addChangeTypes, type ChangeTypes } from './change.ts';
import { addStatsInputs, type StatsInputs } from './inputs.ts';
import { addMetricsType } from './metrics.ts';

/** The types on which other features build their reports. */
export interface StatsTypes extends StatsInputs, ChangeTypes {
  Stats: ObjectRef<SchemaTypes, Scope>;
  Metrics: ObjectRef<SchemaTypes, Figures>;
  Bucket: ObjectRef<SchemaTypes, SeriesPoint>;
  Range: ObjectRef<SchemaTypes, DateRange>;
  Leader: ObjectRef<SchemaTypes, Leader>;
  tableArguments: ReturnType<typeof tableArguments>;
}

export function addStatsTypes(builder: Builder, catalogue: Catalogue): StatsTypes {
  const inputs = { ...addStatsInputs(builder, catalogue), ...addChangeTypes(builder) };
  const Metrics = addMetricsType(builder, catalogue, inputs);

  const Stats = builder.objectRef<Scope>('Stats').implement({
    description: 'A range and a filter. Only the metrics that a query selects are computed.',
    ...openToHolder,
  });

  const Bucket = builder.objectRef<SeriesPoint>('Bucket').implement({
    description: 'An hour, day, week or month of a series.',
    ...openToHolder,
    fields: (t) => ({
      start: t.expose('start', {
        type: 'DateTime',
        description: 'Where it begins. The first week or month may begin before the range.',
      }),
      metrics: t.expose('figures', { type: Metrics, description: 'Over its part of the range.' }),
    }),
  });

  const Range = builder.objectRef<DateRange>('Range').implement({
    description: "Days in the site's time zone, both ends included.",
    ...openToHolder,
    fields: (t) => ({
      from: t.expose('from', { type: 'Date', description: 'The first day.' }),
      to: t.expose('to', { type: 'Date', description: 'The last day.' }),
      fromHour: t.int({
        description: 'The first hour of the first day.',
        resolve: ({ fromHour }) => fromHour ?? 0,
      }),
      toHour: t.int({
        description: 'The last hour of the last day.',
        resolve: ({ toHour }) => toHour ?? 23,
      }),
    }),
  });

  const LeaderType = builder.objectRef<Leader>('Leader').implement({
    description: 'The value of a dimension that has the most of something.',
    ...openToHolder,
    fields: (t) => ({
      key: t.exposeString('key', { description: 'The value, such as a path.' }),
      count: t.expose('count', { type: 'Count', description: 'How many it has.' }),
    }),
  });

  return {
    ...inputs,
    Leader: LeaderType,
    Stats,
    Metrics,
    Bucket,
    Range,
    tableArguments: tableArguments(builder, inputs),
  };
}
