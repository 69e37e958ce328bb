import { openToHolder, type Builder } from '../../api/builder.ts';
import type { Database } from '../../record/record.ts';
import type { Clock } from '../../shared/clock.ts';
import { badInput } from '../../shared/errors.ts';
import { lookUp } from '../../shared/objects.ts';
import { leader } from '../../stats/cards.ts';
import type { Catalogue } from '../../stats/catalogue.ts';
import { against, compare } from '../../stats/compare.ts';
import { series, totals } from '../../stats/figures.ts';
import { dayAt, periodOf } from '../../stats/period.ts';
import { selectedMetrics } from '../../stats/schema/metrics.ts';
import type { StatsTypes } from '../../stats/schema/types.ts';
import type { Stats } from '../../stats/stats.ts';
import { bestDevice, completing, fixed, type BestDevice, type GoalCard } from '../card.ts';
import { GOAL_FILTER, unitOf } from '../catalogue.ts';

interface Dependencies {
  database: Database;
  stats: Stats;
  catalogue: Catalogue;
  clock: Clock;
}

export function addGoalCard(
  builder: Builder,
  { database, stats, catalogue, clock }: Dependencies,
  types: StatsTypes,
): void {
  const Device = builder.objectRef<BestDevice>('GoalDevice').implement({
    description: 'How well a goal does on one class of device.',
    ...openToHolder,
    fields: (t) => ({
      device: t.exposeString('device', { description: 'The class of device.' }),
      conversionRate: t.exposeFloat('conversionRate', { description: 'Percent.' }),
    }),
  });

  const GoalStats = builder.objectRef<GoalCard>('GoalStats').implement({
    description: "A goal's figures, each against the period before. Viewers may read them too.",
    ...openToHolder,
    fields: (t) => {
      const change = (description: string, keyOf: (card: GoalCard) => string) =>
        t.field({
          type: types.RateChange,
          description,
          resolve(card, _args, context) {
            const metric = lookUp(catalogue.metrics, keyOf(card));
            const [current, previous] = metric.needsFilter
              ? [completing(card.goal, card.current), completing(card.goal, card.previous)]
              : [card.current, card.previous];
            return compare(stats.of(context), { current, previous, fixed }, metric);
          },
        });
      return {
        range: t.field({
          type: types.Range,
          description: 'The days that it covers.',
          resolve: ({ current }) => current.period.range,
        }),
        conversions: change('Completions.', () => 'conversions'),
        conversionRate: change('Percent of `audience`.', () => 'conversionRate'),
        audience: change("All of the goal's conversion metric.", ({ goal }) => unitOf(goal)),
        visitors: change('All visitors, converting or not.', () => 'visitors'),
        firstTimeVisitors: change('All new visitors.', () => 'firstTimeVisitors'),
        sessions: change('All sessions.', () => 'sessions'),
        pageviews: change('All pageviews.', () => 'pageviews'),
        today: t.field({
          type: 'Count',
          description: "Completions since the site's midnight, whatever the range.",
          async resolve({ goal, current }, _args, context) {
            const { timezone } = current.site;
            const day = dayAt(clock.now(), timezone);
            const period = periodOf({ from: day, to: day }, timezone);
            const scope = completing(goal, { ...current, period });
            const today = await totals(stats.of(context), {
              scope,
              metrics: ['conversions'],
              fixed,
            });
            return Number(today.values.conversions ?? 0);
          },
        }),
        topPage: t.field({
          type: types.Leader,
          nullable: true,
          description: 'The page with the most completions.',
          resolve: ({ goal, current }, _args, context) =>
            leader(stats.of(context), { scope: completing(goal, current), fixed }, 'pageUrl'),
        }),
        bestDevice: t.field({
          type: Device,
          nullable: true,
          description: 'The class of device with the highest conversion rate.',
          resolve: (card, _args, context) => bestDevice(stats.of(context), card),
        }),
        series: t.field({
          type: [types.Bucket],
          description: 'The hits that completed it, over time.',
          resolve: ({ goal, current }, _args, context, info) =>
            series(stats.of(context), {
              scope: completing(goal, current),
              metrics: selectedMetrics(info, ['metrics']),
              fixed,
            }),
        }),
      };
    },
  });

  builder.prismaObjectField('Goal', 'stats', (t) =>
    t.field({
      type: GoalStats,
      description: 'Its figures. For a breakdown, use the filter `goalId` on `Site.stats`.',
      args: {
        range: t.arg({ type: types.DateRange, description: 'By default since it was made.' }),
        filter: t.arg({ type: types.StatsFilter, description: 'Which hits to keep.' }),
        previous: t.arg({ type: types.DateRange, description: 'Other days to compare with.' }),
      },
      async resolve(goal, { range, filter, previous }, { caller }) {
        if (filter?.[GOAL_FILTER] != null) {
          throw badInput("A goal's figures take no goalId.", ['filter', GOAL_FILTER]);
        }
        const site = await database.site.findUniqueOrThrow({ where: { id: goal.siteId } });
        const [from, to] = [goal.createdAt.getTime(), clock.now()];
        const lifetime = { from: dayAt(from, site.timezone), to: dayAt(to, site.timezone) };
        const current = await stats.scope(caller, site, { range: range ?? lifetime, filter });
        return { goal, ...against(current, previous, fixed) };
      },
    }),
  );
}
