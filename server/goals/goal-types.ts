import type { Goal } from '../record/record.ts';
import type { Arrival } from '../shared/traffic.ts';

export interface GoalType {
  /** In camelCase. The enum `GoalType` spells it in upper case. */
  key: string;
  label: string;
  description: string;
  /** Only a type that the browser detects can be completed through `/collect`. */
  detectedBy: 'browser' | 'server';
  /** What a goal of this type cannot do without. */
  needs?: 'selector' | 'hook' | 'event' | 'page';
  /** For the server: whether a new hit on the goal's page completes it. */
  isCompletedBy?(hit: Arrival, goal: Goal): boolean;
}

export const builtInGoalTypes: GoalType[] = [
  {
    key: 'clicks',
    label: 'Clicks',
    description: 'A visitor clicks an element that matches a CSS selector.',
    detectedBy: 'browser',
    needs: 'selector',
  },
  {
    key: 'views',
    label: 'Views',
    description: 'An element that matches a CSS selector scrolls into view.',
    detectedBy: 'browser',
    needs: 'selector',
  },
  {
    key: 'visits',
    label: 'Visits',
    description: 'A visitor opens a page, such as the one that thanks them for an order.',
    detectedBy: 'server',
    needs: 'page',
    isCompletedBy: () => true,
  },
  {
    key: 'hook',
    label: 'Hook',
    description: 'Your server reports that something happened for a visitor.',
    detectedBy: 'server',
    needs: 'hook',
  },
  {
    key: 'event',
    label: 'Event',
    description: 'An event of a given name arrives, from the browser or from your server.',
    detectedBy: 'server',
    needs: 'event',
  },
];
