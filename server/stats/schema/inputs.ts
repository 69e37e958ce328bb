import type { InputObjectRef, EnumRef } from '@pothos/core';
import type { Builder, SchemaTypes } from '../../api/builder.ts';
import { mapValues } from '../../shared/objects.ts';
import type { Interval } from '../buckets.ts';
import { enumName, type Catalogue, type Entry, type FilterInputs } from '../catalogue.ts';
import type { DateRange } from '../period.ts';
import { comparisons, type Direction, type StatsFilter } from '../report.ts';

/** The input types that reports of any feature share. Enums stand for catalogue keys. */
export interface StatsInputs {
  DateRange: InputObjectRef<SchemaTypes, DateRange>;
  StatsFilter: InputObjectRef<SchemaTypes, StatsFilter>;
  Interval: EnumRef<SchemaTypes, Interval>;
  OrderDirection: EnumRef<SchemaTypes, Direction>;
  Comparator: EnumRef<SchemaTypes, keyof typeof comparisons>;
  Metric: EnumRef<SchemaTypes, string>;
  Dimension: EnumRef<SchemaTypes, string>;
}

function addFilter(builder: Builder, catalogue: Catalogue): StatsInputs['StatsFilter'] {
  const types = {
    Match: ['Match'] as ['Match'],
    ID: 'ID' as const,
    Inclusion: builder.enumType('Inclusion', {
      description: 'Which side of a condition to keep.',
      values: {
        ONLY: { description: 'Keep only these.' },
        EXCLUDE: { description: 'Keep all others.' },
      },
    }),
    EntryOrExit: builder.enumType('EntryOrExit', {
      description: 'An end of a session.',
      values: { ENTRY: { description: 'Its first hit.' }, EXIT: { description: 'Its last hit.' } },
    }),
    SecondsRange: builder.inputType('SecondsRange', {
      description: 'A span of seconds. Either end may be left open.',
      fields: (t) => ({
        min: t.int({ description: 'At least this many.' }),
        max: t.int({ description: 'At most this many.' }),
      }),
    }),
  } satisfies Record<keyof FilterInputs, unknown>;

  const ref = builder.inputRef<StatsFilter>('StatsFilter');
  builder.inputType(ref, {
    description:
      'Fields combine with AND. In one field, plain values combine with OR and `!` values all apply. An empty list sets no condition.',
    fields: (t) => ({
      ...Object.fromEntries(
        [...catalogue.filters.values()].map(({ key, input, description }) => [
          key,
          t.field({ type: types[input], description }),
        ]),
      ),
      and: t.field({ type: [ref], description: 'All of these must hold.' }),
      or: t.field({ type: [ref], description: 'At least one of these must hold.' }),
      not: t.field({ type: ref, description: 'This must not hold.' }),
    }),
  });
  return ref;
}

const enumValues = (entries: Iterable<Entry>): Record<string, { value: string }> =>
  Object.fromEntries(
    [...entries].map(({ key, description }) => [enumName(key), { value: key, description }]),
  );

export function addStatsInputs(builder: Builder, catalogue: Catalogue): StatsInputs {
  return {
    DateRange: builder.inputType('DateRange', {
      description: "Whole days in the site's time zone, both ends included.",
      fields: (t) => ({
        from: t.field({ type: 'Date', required: true, description: 'The first day.' }),
        to: t.field({ type: 'Date', required: true, description: 'The last day.' }),
        fromHour: t.int({ description: 'Start with this hour of the first day, 0 to 23.' }),
        toHour: t.int({ description: 'End with this hour of the last day, 0 to 23.' }),
      }),
    }),
    StatsFilter: addFilter(builder, catalogue),
    Interval: builder.enumType('Interval', {
      description: "The length of a bucket, in the site's time zone. Weeks start on Monday.",
      values: {
        HOUR: { description: 'Hours.' },
        DAY: { description: 'Days.' },
        WEEK: { description: 'Weeks, from Monday.' },
        MONTH: { description: 'Calendar months.' },
      },
    }),
    OrderDirection: builder.enumType('OrderDirection', {
      description: 'Which way to sort. Nulls come last either way.',
      values: { ASC: { description: 'Smallest first.' }, DESC: { description: 'Largest first.' } },
    }),
    Comparator: builder.enumType('Comparator', {
      description: 'How a figure stands to a value. A null figure passes none of them.',
      values: mapValues(comparisons, (operator) => ({ description: `figure ${operator} value` })),
    }),
    Metric: builder.enumType('Metric', {
      description: 'A figure that reports can compute.',
      values: enumValues(catalogue.metrics.values()),
    }),
    Dimension: builder.enumType('Dimension', {
      description: 'Something to split a report by.',
      values: enumValues(catalogue.dimensions.values()),
    }),
  };
}
