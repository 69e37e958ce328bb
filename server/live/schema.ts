import type { ObjectRef } from '@pothos/core';
import { openToHolder, siteNeeds } from '../api/builder.ts';
import type { Builder, Context, SchemaTypes } from '../api/builder.ts';
import { may } from '../api/caller.ts';
import type { SharedEvent } from '../api/shared-event.ts';
import type { GoalTypes } from '../goals/schema/goal.ts';
import type { Site } from '../record/record.ts';
import type { Hooks } from '../shared/hooks.ts';
import type { Sites } from '../sites/sites.ts';
import type { StatsHooks } from '../stats/plugins/hooks.ts';
import { conditionFor } from '../stats/plugins/reports.ts';
import type { LiveGoal } from './goal-counts.ts';
import type { LiveValues } from './live-site.ts';
import type { Live } from './live.ts';
import type { LiveHit } from './traffic.ts';

const VISITORS = 'Visitors who were active in the last five minutes.';
const TRAFFIC = 'The latest 100 pageviews with activity in the last ten minutes, newest first.';
const GOALS = "Each active goal, oldest first, with its completions since the site's midnight.";
const STREAMED = 'Sent at once, and then on every change.';

const valueOf = <Name extends keyof LiveValues>(
  event: SharedEvent<LiveValues[Name]>,
): LiveValues[Name] => event.update.value;

const addLiveHit = (builder: Builder): ObjectRef<SchemaTypes, LiveHit> =>
  builder.objectRef<LiveHit>('LiveHit').implement({
    description: 'A pageview that is going on, or has just ended.',
    ...openToHolder,
    fields: (t) => ({
      id: t.exposeID('id', { description: 'The same for a pageview in every update of its site.' }),
      at: t.expose('at', { type: 'DateTime', description: 'When the page was opened.' }),
      timeOnPage: t.exposeInt('timeOnPage', { description: 'In milliseconds, so far.' }),
      activeAt: t.expose('activeAt', { type: 'DateTime', description: '`at` plus `timeOnPage`.' }),
      pageUrl: t.exposeString('pageUrl', { description: "The page's path." }),
      pageId: t.exposeString('pageId', {
        nullable: true,
        description: "The site's own id for the page.",
      }),
      referrer: t.exposeString('referrer', {
        nullable: true,
        description: 'Where the session came from; null for direct traffic.',
      }),
      visitor: t.id({
        nullable: true,
        description: "The visitor's id; null for viewers.",
        resolve: ({ siteId, visitor }, _args, { caller }) =>
          may(caller, siteId, 'analyse') ? visitor : null,
      }),
      isEntry: t.exposeBoolean('isEntry', { description: 'Whether it opened its session.' }),
      isCheckout: t.exposeBoolean('isCheckout', {
        description: "Whether its page type is `checkout`, or it is in the site's `checkoutPages`.",
      }),
      isExit: t.exposeBoolean('isExit', {
        description: 'Whether it is the last pageview of a visitor who is no longer live.',
      }),
    }),
  });

export function addLiveSchema(
  builder: Builder,
  { live, sites, plugins }: { live: Live; sites: Sites; plugins: Hooks<StatsHooks> },
  { Goal }: GoalTypes,
): void {
  const Hit = addLiveHit(builder);
  const GoalCount = builder.objectRef<LiveGoal>('LiveGoal').implement({
    description: 'How a goal is doing today.',
    ...openToHolder,
    fields: (t) => ({
      goal: t.field({ type: Goal, description: 'The goal.', resolve: ({ goal }) => goal }),
      count: t.expose('count', { type: 'Count', description: "Since the site's midnight." }),
    }),
  });

  const read = async <Name extends keyof LiveValues>(site: Site, name: Name, { caller }: Context) =>
    live.read(site, name, await conditionFor({ caller, site }, plugins));

  builder.prismaObjectFields('Site', (t) => ({
    liveVisitors: t.field({
      type: 'Count',
      description: VISITORS,
      authScopes: siteNeeds('view', { links: 'withToday' }),
      resolve: (site, _args, context) => read(site, 'visitors', context),
    }),
    liveTraffic: t.field({
      type: [Hit],
      description: TRAFFIC,
      authScopes: siteNeeds('view', { links: 'withToday' }),
      resolve: (site, _args, context) => read(site, 'traffic', context),
    }),
    liveGoals: t.field({
      type: [GoalCount],
      description: GOALS,
      authScopes: siteNeeds('view', { links: 'withToday' }),
      resolve: (site, _args, context) => read(site, 'goals', context),
    }),
  }));

  builder.objectField('Today', 'liveVisitors', (t) =>
    t.field({
      type: 'Count',
      description: VISITORS,
      resolve: ({ site }, _args, context) => read(site, 'visitors', context),
    }),
  );

  const watch =
    <Name extends keyof LiveValues>(name: Name) =>
    async (_root: unknown, args: { site: string }, { caller }: Context) => {
      const site = await sites.authorise(caller, args.site, 'view');
      return live.watch(caller, site, name, await conditionFor({ caller, site }, plugins));
    };

  builder.subscriptionType({ description: 'Follows a site as things happen.' });
  builder.subscriptionFields((t) => {
    const common = {
      authScopes: { authenticated: true },
      args: { site: t.arg.string({ required: true, description: "The site's domain." }) },
    };
    return {
      liveVisitors: t.field({
        ...common,
        type: 'Count',
        description: `${VISITORS} ${STREAMED}`,
        subscribe: watch('visitors'),
        resolve: valueOf<'visitors'>,
      }),
      liveTraffic: t.field({
        ...common,
        type: [Hit],
        description: `${TRAFFIC} ${STREAMED}`,
        subscribe: watch('traffic'),
        resolve: valueOf<'traffic'>,
      }),
      liveGoals: t.field({
        ...common,
        type: [GoalCount],
        description: `${GOALS} ${STREAMED}`,
        subscribe: watch('goals'),
        resolve: valueOf<'goals'>,
      }),
    };
  });
}
