import { parameter, sql, type Sql } from '../columns/sql.ts';
import type { Goal } from '../record/record.ts';
import type { CatalogueSection } from '../stats/catalogue.ts';
import { percent, type HitMeasures } from '../stats/measures.ts';
import type { Goals } from './goals.ts';

export const GOAL_FILTER = 'goalId';

/** The key of the metric that a goal's rate is measured in. */
export const unitOf = ({ conversionMetric }: Goal): 'visitors' | 'sessions' | 'pageviews' =>
  conversionMetric.toLowerCase() as Lowercase<Goal['conversionMetric']>;

function countUnits(hits: HitMeasures, goal: Goal): Sql {
  const unit = unitOf(goal);
  return unit === 'pageviews' ? hits.count() : hits[unit]();
}

export const goalsCatalogue = (goals: Goals): CatalogueSection => ({
  metrics: [
    {
      key: 'conversions',
      label: 'Conversions',
      description: 'Completions of the goal in the filter `goalId`, at most one for each hit.',
      unit: 'count',
      needs: 'analyse',
      needsFilter: GOAL_FILTER,
      sql: ({ hits }) => hits.count(),
    },
    {
      key: 'conversionRate',
      label: 'Conversion rate',
      description:
        "The visitors, sessions or pageviews (the goal's conversion metric) that completed the goal in the filter `goalId`, as a percentage of all that pass the other filters.",
      unit: 'percent',
      needs: 'analyse',
      needsFilter: GOAL_FILTER,
      async sql(measures, plan) {
        const { site, filter } = plan.report.scope;
        const goal = await goals.require(site.id, String(filter[GOAL_FILTER]));
        const all = measures.hitsWhere(await plan.conditionWithout(GOAL_FILTER));
        return percent(countUnits(measures.hits, goal), countUnits(all, goal));
      },
    },
  ],
  filters: [
    {
      key: GOAL_FILTER,
      label: 'Goal',
      description: 'The hits that completed this goal.',
      needs: 'analyse',
      level: 'hit',
      input: 'ID',
      async condition(given, site) {
        const { id } = await goals.require(site.id, given);
        return sql`has(goal_ids, ${parameter('UInt32', id)})`;
      },
    },
  ],
});
