import fc from 'fast-check';
import { expect } from 'vitest';
import { postHits } from '../../support/hits.ts';
import type { Feature } from '../feature.ts';

/** One goal for each way to complete one, and for each unit. */
const drafts = {
  visit: { type: 'VISITS', page: '/blog/*', conversionMetric: 'SESSIONS' },
  click: { type: 'CLICKS', selector: 'a', conversionMetric: 'VISITORS' },
  hook: { type: 'HOOK', hook: 'paid', page: '/', conversionMetric: 'PAGEVIEWS' },
};
const units = {
  VISITORS: (hit) => hit.visitor,
  SESSIONS: (hit) => hit.session,
  PAGEVIEWS: (hit) => hit,
};

const CREATE = `mutation ($site: String!, $goal: GoalInput!) {
  goalCreate(site: $site, goal: $goal) { goal { id conversionMetric } }
}`;
const FIRE = `mutation ($site: String!, $visitor: ID!, $at: DateTime) {
  hookFire(site: $site, hook: "paid", visitor: $visitor, at: $at) { goalIds }
}`;

const hitsOf = (facts) => facts.filter(({ kind }) => kind === 'hit');

export default {
  order: 1,

  async prepare(world, server) {
    world.goals = {};
    for (const [name, draft] of Object.entries(drafts)) {
      const goal = { ...draft, status: 'ACTIVE' };
      const { goalCreate } = await server.graphql(CREATE, { site: world.domain, goal });
      world.goals[name] = goalCreate.goal;
    }
  },

  /** Completions are no facts of their own: they mark the hits that are there. */
  async happen({ domain: site, facts, goals }, server, draw) {
    const hits = hitsOf(facts);
    const some = (length) =>
      draw(fc.shuffledSubarray(hits, { minLength: length })).slice(0, length);
    for (const hit of hits) {
      hit.goalIds = hit.page.pageUrl.startsWith('/blog/') ? [goals.visit.id] : [];
    }

    const clicked = [...some(45), ...some(45)];
    const claims = clicked.map(({ input: { id, url, visitor } }) => ({
      ...{ site, id, url, visitor },
      goals: [goals.click.id],
    }));
    expect((await postHits(server.url, claims)).body.errors).toEqual([]);
    for (const hit of clicked) hit.goalIds.push(goals.click.id);

    const isHome = (hit) => hit.page.pageUrl === '/';
    for (const hit of [...some(5), ...some(hits.length).filter(isHome).slice(0, 15)]) {
      await server.graphql(FIRE, { site, visitor: hit.visitor, at: hit.input.at });
      if (isHome(hit)) hit.goalIds.push(goals.hook.id);
    }
    return [];
  },

  metrics: {
    conversions: (facts) => hitsOf(facts).length,
    conversionRate(facts, ignoring, { world, filter }) {
      const goal = Object.values(world.goals).find(({ id }) => id === filter.goalId);
      const count = (some) => new Set(hitsOf(some).map(units[goal.conversionMetric])).size;
      const all = count(ignoring('goalId'));
      return all > 0 ? (100 * count(facts)) / all : null;
    },
  },
  needsFilter: { conversions: 'goalId', conversionRate: 'goalId' },

  filters: {
    goalId: {
      values: ({ goals }) => fc.constantFrom(...Object.values(goals).map(({ id }) => id)),
      passes: ({ goalIds = [] }, id) => goalIds.includes(id),
    },
  },
} satisfies Feature;
