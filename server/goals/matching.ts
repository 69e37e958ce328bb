import { fitsPathPattern } from '../collect/enrich/page-url.ts';
import type { MatchGoals } from '../collect/enricher.ts';
import type { WatchedGoal } from '../collect/tracker-options.ts';
import type { Goal } from '../record/record.ts';
import type { Logger } from '../shared/logger.ts';
import type { Arrival } from '../shared/traffic.ts';
import type { Goals } from './goals.ts';

export const coversPage = ({ page }: Goal, path: string): boolean =>
  page === null || fitsPathPattern(page, path);

/** Those that the tracker looks out for. A plugin's type is completed by `footfall.goal`. */
export const watchedGoals = (goals: Goal[]): WatchedGoal[] =>
  goals.flatMap(({ id, type, selector, page }) =>
    (type === 'clicks' || type === 'views') && selector
      ? [{ id, type, selector, page: page ?? undefined }]
      : [],
  );

/** Goals are matched when a hit is received, so a later change of status leaves it as it is. */
export function createGoalMatcher(goals: Goals, logger: Logger): MatchGoals {
  function isCompleted(goal: Goal, arrival: Arrival): boolean {
    try {
      return goals.types.get(goal.type)?.isCompletedBy?.(arrival, goal) ?? false;
    } catch (error) {
      logger.error({ err: error, goalType: goal.type }, 'A plugin failed');
      return false;
    }
  }

  return async (siteId, arrival, claimedIds = []) => {
    const onPage = (await goals.activeOf(siteId)).filter((goal) =>
      coversPage(goal, arrival.page.path),
    );
    const idsWhere = (test: (goal: Goal) => boolean): number[] | undefined => {
      const ids = onPage.filter(test).map(({ id }) => id);
      return ids.length > 0 ? ids : undefined;
    };
    return {
      goalIds: idsWhere(
        ({ id, type, event }) =>
          (claimedIds.includes(id) && goals.types.get(type)?.detectedBy === 'browser') ||
          (arrival.events?.some(({ name }) => name === event) ?? false),
      ),
      landingGoalIds: idsWhere((goal) => isCompleted(goal, arrival)),
    };
  };
}
