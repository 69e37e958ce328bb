import { admins, analysts, type AccessTable } from '../support/access-table.ts';

const home = { kind: 'PAGE', value: '/' };
const steps = [home, { kind: 'PURCHASE' }];

let funnels = 0;
const input = () => ({ name: `Funnel ${++funnels}`, steps });

async function saved({ server, site }) {
  const { id } = await server.app.funnels.create({ caller: { kind: 'operator' }, site }, input());
  return String(id);
}

export default {
  rows: [
    [analysts, 'Stats', 'funnel journeys retention whatChanged'],
    [analysts, 'Site', 'funnels'],
    [analysts, 'Funnel', 'id name steps windowSeconds'],
    [analysts, 'Step', 'kind value'],
    [analysts, 'FunnelReport', 'breakdown totals'],
    [analysts, 'FunnelRow', 'figures key'],
    [analysts, 'FunnelFigures', 'conversionRate medianTime revenue stages'],
    [analysts, 'FunnelStage', 'dropOff medianTime share step visitors'],
    [analysts, 'Journeys', 'ended paths sessions'],
    [analysts, 'JourneyPath', 'ended pages sessions'],
    [analysts, 'CohortReport', 'cohorts interval isCookieless'],
    [analysts, 'Cohort', 'periods size start'],
    [analysts, 'CohortPeriod', 'cumulativeRevenue customers isPartial rate start visitors'],
    [analysts, 'ChangeExplanation', 'change difference drivers offsets previous'],
    [analysts, 'Mover', 'change difference dimension key share'],
    [admins, 'FunnelPayload', 'funnel'],
    [admins, 'Mutation', 'funnelCreate funnelDelete funnelUpdate'],
  ],
  async prepare(fixture) {
    const { server, site, day } = fixture;
    // It follows the hit that completes the goal, by which analysts filter.
    await server.record(site.domain, [{ at: `${day}T12:02:00Z`, path: '/next' }]);
    await saved(fixture);
  },
  args: {
    'Stats.funnel': () => ({ steps }),
    'Stats.journeys': () => ({ anchor: home }),
    'FunnelReport.breakdown': () => ({ by: 'DEVICE' }),
    'Mutation.funnelCreate': () => ({ funnel: input() }),
    'Mutation.funnelUpdate': async (fixture) => ({ id: await saved(fixture), funnel: input() }),
    'Mutation.funnelDelete': async (fixture) => ({ id: await saved(fixture) }),
  },
} satisfies AccessTable;
