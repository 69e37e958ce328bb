import { admins, analysts, readers, type AccessTable } from '../support/access-table.ts';

const senders = ['ingest', ...admins];
const input = { type: 'visits', status: 'ACTIVE', page: '/' };
const addGoal = async ({ server, site }) => String((await server.app.goals.create(site, input)).id);

let completed;

export default {
  rows: [
    [readers, 'Site', 'goal goals goalTypes'],
    [
      readers,
      'Goal',
      `conversionMetric createdAt endedAt event hook id isServerSide page selector startedAt stats status
       title type`,
    ],
    [readers, 'GoalTypeEntry', 'description isServerSide label needs type'],
    [
      readers,
      'GoalStats',
      `audience bestDevice conversionRate conversions firstTimeVisitors pageviews range series
       sessions today topPage visitors`,
    ],
    [readers, 'GoalDevice', 'conversionRate device'],
    [readers, 'MetricEntry', 'needsFilter'],
    [analysts, 'Metrics', 'conversionRate conversions'],
    [analysts, 'Comparison', 'conversionRate conversions'],
    [admins, 'Mutation', 'goalCreate goalDelete goalUpdate'],
    [admins, 'GoalPayload', 'goal'],
    [senders, 'Query', 'goalHooks'],
    [senders, 'Mutation', 'hookFire'],
    [senders, 'HookFirePayload', 'goalIds'],
  ],
  async prepare(fixture) {
    completed = await addGoal(fixture);
    // Analysts see only the hits of this goal, so those carry what the other reports need.
    const details = {
      events: [{ id: 'e', name: 'n', properties: { seats: 3 } }],
      vitals: { lcp: 9 },
    };
    await fixture.server.record(fixture.site.domain, [
      { at: `${fixture.day}T12:01:00Z`, ...details },
    ]);
  },
  args: {
    // Conversions need this filter, and viewers may not use it.
    'Site.stats': ({ caller }) =>
      analysts.includes(caller) ? { filter: { goalId: completed } } : {},
    'Site.goal': () => ({ id: completed }),
    'Mutation.goalUpdate': async (fixture) => ({ id: await addGoal(fixture) }),
    'Mutation.goalDelete': async (fixture) => ({ id: await addGoal(fixture) }),
  },
} satisfies AccessTable;
