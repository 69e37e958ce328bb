import type { ArgumentRef } from '@pothos/core';
import type { Builder, SchemaTypes } from '../../api/builder.ts';
import { badInput, limitExceeded } from '../../shared/errors.ts';
import { limits } from '../../shared/limits.ts';
import type { Interval } from '../buckets.ts';
import { PERIOD } from '../plan.ts';
import type { Direction, Having, Order, Report } from '../report.ts';
import type { StatsInputs } from './inputs.ts';

interface OrderInput {
  metric?: string | null;
  dimension?: string | null;
  direction?: Direction | null;
}

export interface TableArgs {
  by: string[];
  interval?: Interval | null;
  orderBy?: OrderInput[] | null;
  having?: Having[] | null;
  search?: string | null;
}

function orderOf({ metric, dimension, direction }: OrderInput): Order {
  if (metric && !dimension) return { metric, direction: direction ?? 'DESC' };
  if (dimension && !metric) return { dimension, direction: direction ?? 'ASC' };
  throw badInput('Each entry of orderBy names either a metric or a dimension.', ['orderBy']);
}

/** The part of a report that says which rows a table has, and in what order. */
export function tableOf(args: TableArgs): Omit<Report, 'scope' | 'metrics'> {
  const { by, interval, orderBy, having, search } = args;
  if (by.length === 0) throw badInput('by needs at least one dimension.', ['by']);
  if (by.length > limits.dimensions) {
    throw limitExceeded(`by has at most ${limits.dimensions} dimensions.`, ['by']);
  }
  if (interval && !by.includes(PERIOD)) {
    throw badInput('interval needs PERIOD among the dimensions.', ['interval']);
  }
  return {
    by,
    interval: interval ?? undefined,
    orderBy: orderBy?.map(orderOf),
    having: having ?? [],
    search: search ?? undefined,
  };
}

type Args = { [Name in keyof TableArgs]-?: ArgumentRef<SchemaTypes, TableArgs[Name]> };

/** The arguments behind `TableArgs`, for a breakdown and its export. */
export function tableArguments(builder: Builder, inputs: StatsInputs): () => Args {
  const BreakdownOrder = builder.inputType('BreakdownOrder', {
    description: 'Sorts by one metric or by one dimension.',
    fields: (t) => ({
      metric: t.field({ type: inputs.Metric, description: 'It need not be selected.' }),
      dimension: t.field({ type: inputs.Dimension, description: 'It must be in `by`.' }),
      direction: t.field({
        type: inputs.OrderDirection,
        description: 'By default `DESC` for a metric and `ASC` for a dimension.',
      }),
    }),
  });
  const MetricCondition = builder.inputType('MetricCondition', {
    description: "A condition on one of a row's metrics.",
    fields: (t) => ({
      metric: t.field({
        type: inputs.Metric,
        required: true,
        description: 'It need not be selected.',
      }),
      is: t.field({ type: inputs.Comparator, required: true, description: 'The comparison.' }),
      value: t.float({ required: true, description: "In the metric's unit." }),
    }),
  });

  return () =>
    builder.args((arg) => ({
      by: arg.field({
        type: [inputs.Dimension],
        required: true,
        description: `From 1 to ${limits.dimensions} dimensions.`,
      }),
      interval: arg.field({ type: inputs.Interval, description: 'For the dimension `PERIOD`.' }),
      orderBy: arg.field({
        type: [BreakdownOrder],
        description:
          'By default pageviews, or revenue for products, descending. The keys settle ties.',
      }),
      having: arg.field({ type: [MetricCondition], description: 'Keep the rows that pass all.' }),
      search: arg.string({
        description: 'Keep the rows in which a key contains this, in any case.',
      }),
    }));
}
