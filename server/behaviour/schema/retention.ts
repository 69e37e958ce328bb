import { openToHolder, type Builder } from '../../api/builder.ts';
import { selectedFields } from '../../api/look-ahead.ts';
import type { Clock } from '../../shared/clock.ts';
import type { Stats } from '../../stats/stats.ts';
import { retention, type Cohort, type CohortPeriod, type Cohorts } from '../retention.ts';
import { forAnalysts, type BehaviourTypes } from './types.ts';

const START = 'Where the day, week or month begins, which for the first may be before the range.';
const ofSales = ['customers', 'cumulativeRevenue'];

export function addRetention(
  builder: Builder,
  { stats, clock }: { stats: Stats; clock: Clock },
  types: BehaviourTypes,
): void {
  const Basis = builder.enumType('CohortBasis', {
    description: 'What puts a visitor into a cohort. The filter applies to it.',
    values: {
      FIRST_VISIT: { description: 'The beginning of their first session ever.' },
      FIRST_ORDER: { description: 'Their first order that is not cancelled.' },
    },
  });

  const Period = builder.objectRef<CohortPeriod>('CohortPeriod').implement({
    description: 'What the members of a cohort did in one day, week or month.',
    ...openToHolder,
    fields: (t) => ({
      start: t.expose('start', { type: 'DateTime', description: START }),
      visitors: t.expose('visitors', {
        type: 'Count',
        description: "Those who began a session in it. In the cohort's own period, all of them.",
      }),
      rate: t.exposeFloat('rate', {
        nullable: true,
        description: '`visitors` as a percentage of the cohort; null for an empty one.',
      }),
      customers: t.expose('customers', { type: 'Count', description: 'Those who ordered in it.' }),
      cumulativeRevenue: t.expose('cumulativeRevenue', {
        type: types.Money,
        description: 'Of their orders in this period and those before it.',
      }),
      isPartial: t.exposeBoolean('isPartial', {
        description: 'Whether the range cuts it short, or it is not over yet.',
      }),
    }),
  });

  const CohortType = builder.objectRef<Cohort>('Cohort').implement({
    description: 'The visitors who first came, or first ordered, in one day, week or month.',
    ...openToHolder,
    fields: (t) => ({
      start: t.expose('start', { type: 'DateTime', description: START }),
      size: t.expose('size', { type: 'Count', description: 'How many they are.' }),
      periods: t.expose('periods', {
        type: [Period],
        description: 'Its own, and each later one of the range that has begun.',
      }),
    }),
  });

  const Report = builder.objectRef<Cohorts>('CohortReport').implement({
    description: 'Who comes back.',
    ...openToHolder,
    fields: (t) => ({
      interval: t.expose('interval', { type: types.Interval, description: 'Of each period.' }),
      isCookieless: t.exposeBoolean('isCookieless', {
        description:
          'True when the site is in cookieless mode. It forgets its visitors every day, so these figures say nothing about them.',
      }),
      cohorts: t.expose('cohorts', {
        type: [CohortType],
        description: 'One for each period of the range that has begun, empty ones included.',
      }),
    }),
  });

  builder.objectField(types.Stats, 'retention', (t) =>
    t.field({
      ...forAnalysts,
      type: Report,
      description: 'Cohorts of new visitors or new customers, followed to the end of the range.',
      args: {
        by: t.arg({
          type: Basis,
          required: true,
          defaultValue: 'FIRST_VISIT',
          description: 'What forms the cohorts.',
        }),
        interval: t.arg({
          type: types.Interval,
          description: 'Not `HOUR`. By default days up to 14 days, weeks up to 182, then months.',
        }),
      },
      resolve(scope, args, context, info) {
        const selected = selectedFields(info, ['cohorts', 'periods']);
        const withSales = selected.some(({ name }) => ofSales.includes(name));
        return retention(stats.of(context), scope, { ...args, withSales, now: clock.now() });
      },
    }),
  );
}
