import { openToHolder, type Builder } from '../../api/builder.ts';
import { limits } from '../../shared/limits.ts';
import { lookUp } from '../../shared/objects.ts';
import type { Catalogue } from '../../stats/catalogue.ts';
import { against, otherDays } from '../../stats/compare.ts';
import type { Stats } from '../../stats/stats.ts';
import { whatChanged, type Explanation, type Mover } from '../what-changed.ts';
import { forAnalysts, type BehaviourTypes } from './types.ts';

const DIFFERENCE = "This period less the other, in the metric's unit.";

export function addWhatChanged(
  builder: Builder,
  { stats, catalogue }: { stats: Stats; catalogue: Catalogue },
  types: BehaviourTypes,
): void {
  const MoverType = builder.objectRef<Mover>('Mover').implement({
    description: 'A value of a dimension whose figure has changed.',
    ...openToHolder,
    fields: (t) => ({
      dimension: t.expose('dimension', { type: types.Dimension, description: 'Of which.' }),
      key: t.exposeString('key', {
        nullable: true,
        description: 'The value; null where it is unknown, or for direct traffic.',
      }),
      change: t.expose('change', { type: types.RateChange, description: 'As in a breakdown.' }),
      difference: t.exposeFloat('difference', { description: DIFFERENCE }),
      share: t.exposeFloat('share', {
        nullable: true,
        description: 'As a percentage of the whole difference; null when that is 0.',
      }),
    }),
  });

  const ExplanationType = builder.objectRef<Explanation>('ChangeExplanation').implement({
    description: "Where a metric's change comes from. Values of different dimensions overlap.",
    ...openToHolder,
    fields: (t) => ({
      change: t.expose('change', { type: types.RateChange, description: 'Of the whole.' }),
      difference: t.exposeFloat('difference', { description: DIFFERENCE }),
      previous: t.expose('previous', { type: types.Stats, description: 'The other period.' }),
      drivers: t.expose('drivers', {
        type: [MoverType],
        description:
          'Those that moved as the whole did, or rose if it did not move. Large differences that are also a large part of their value come first.',
      }),
      offsets: t.expose('offsets', {
        type: [MoverType],
        description: 'Those that moved the other way, ranked in the same manner.',
      }),
    }),
  });

  builder.objectField(types.Stats, 'whatChanged', (t) =>
    t.field({
      ...forAnalysts,
      type: ExplanationType,
      description: 'What explains the change of a metric; by default against the previous period.',
      args: {
        metric: t.arg({ type: types.Metric, required: true, description: 'A count or a sum.' }),
        by: t.arg({
          type: [types.Dimension],
          description:
            'Where to look. By default referrers, pages, channels, countries and devices.',
        }),
        with: t.arg({ type: types.Baseline, description: 'A period that follows from this one.' }),
        range: t.arg({ type: types.DateRange, description: 'Any other days, instead of `with`.' }),
        first: t.arg.int({
          required: true,
          defaultValue: 10,
          description: `The length of each list, at most ${limits.pageSize}.`,
        }),
      },
      resolve: (scope, args, context) =>
        whatChanged(stats.of(context), against(scope, otherDays(scope, args)), {
          ...args,
          metric: lookUp(catalogue.metrics, args.metric),
        }),
    }),
  );
}
