import type { GoalInput } from '../../goals/goal-input.ts';
import type { Goals } from '../../goals/goals.ts';
import type { HookFiring } from '../../goals/hook-firing.ts';
import type { Database, Goal } from '../../record/record.ts';
import { DAY, SECOND } from '../../shared/clock.ts';
import { HISTORY } from '../demo.ts';
import type { DemoPart } from '../part.ts';
import { randomOf } from '../random.ts';
import type { Pageview } from '../visit.ts';
import { NEWSLETTER_SIGN_UP } from './events.ts';

const HOOK = 'contact_form_sent';
const ADD_TO_CART = '.add-to-cart';
const NEWSLETTER = '#newsletter';

const drafts: GoalInput[] = [
  {
    title: 'Order placed',
    type: 'visits',
    page: '/checkout/thank-you',
    conversionMetric: 'SESSIONS',
  },
  { title: 'Add to cart', type: 'clicks', selector: ADD_TO_CART, page: '/products/*' },
  { title: 'Newsletter form seen', type: 'views', selector: NEWSLETTER, page: '/blog/*' },
  { title: 'Contact form sent', type: 'hook', hook: HOOK },
  { title: 'Signed up for the newsletter', type: 'event', event: NEWSLETTER_SIGN_UP },
];

interface Dependencies {
  database: Database;
  goals: Goals;
  hookFiring: HookFiring;
}

const staysAnd = ({ id, timeOnPage }: Pageview, seconds: number, chance: number): boolean =>
  timeOnPage > seconds * SECOND && randomOf(id, 'goals')() < chance;

/** One goal of each type. */
export function demoGoals({ database, goals, hookFiring }: Dependencies): DemoPart {
  let active: Goal[] = [];
  const idsOf = (selector: string): number[] =>
    active.filter((goal) => goal.selector === selector).map(({ id }) => id);

  return {
    async prepare(site) {
      const where = { siteId: site.id };
      if ((await database.goal.count({ where })) === 0) {
        for (const draft of drafts) await goals.create(site, { ...draft, status: 'ACTIVE' });
        // A goal's card starts on the day that the goal was made.
        const start = new Date(Math.floor(site.createdAt.getTime() / DAY) * DAY - HISTORY);
        await database.goal.updateMany({ where, data: { createdAt: start, startedAt: start } });
      }
      active = await goals.activeOf(site.id);
    },

    goalIdsOf(pageview, { pageviews }) {
      const { type } = pageview.page;
      const next = pageviews[pageviews.indexOf(pageview) + 1]?.page.type;
      if (type === 'product' && (next === 'cart' || staysAnd(pageview, 20, 0.04))) {
        return idsOf(ADD_TO_CART);
      }
      return type === 'post' && staysAnd(pageview, 60, 0.55) ? idsOf(NEWSLETTER) : [];
    },

    async afterVisits(site, visits) {
      for (const { visitor, pageviews } of visits) {
        const form = pageviews.find((it) => it.page.path === '/contact' && staysAnd(it, 8, 0.7));
        if (!form) continue;
        const at = new Date(form.at + form.timeOnPage);
        await hookFiring.fire(site, { hook: HOOK, visitor: visitor.id, at });
      }
    },
  };
}
