import { mapValues } from '../../server/shared/objects.ts';
import { askerOf, besideTopPages, stats, type Ask } from '../beside-top-pages.ts';
import type { Section } from '../section.ts';
import { withServer } from '../servers.ts';

const page = (path: string): string => `{ kind: PAGE, value: "${path}" }`;
const steps = `[${['/products/*', '/cart', '/checkout'].map(page).join()}, { kind: PURCHASE }]`;
const figures = '{ stages { visitors dropOff medianTime } medianTime revenue { amount } }';
const paths = '{ sessions ended paths { pages sessions ended } }';
const cohorts = (fields: string): string => `{ cohorts { size periods { visitors ${fields} } } }`;
const whatChanged = (metric: string): string =>
  `whatChanged(metric: ${metric}) { difference drivers { dimension key difference share } }`;

/** Selections of `Stats`. The funnel starts at the commonest kind of page, and journeys at the top page. */
const reports = {
  funnel: `funnel(steps: ${steps}) { totals ${figures} }`,
  'funnel by channel': `funnel(steps: ${steps}) { breakdown(by: CHANNEL) { key figures ${figures} } }`,
  'journeys after': `journeys(anchor: ${page('/')}, first: 300) ${paths}`,
  'journeys before': `journeys(anchor: ${page('/cart')}, direction: BEFORE, first: 300) ${paths}`,
  retention: `retention(interval: DAY) ${cohorts('')}`,
  'retention with revenue': `retention(interval: DAY) ${cohorts('cumulativeRevenue { amount }')}`,
  'retention by first order': `retention(by: FIRST_ORDER) ${cohorts('cumulativeRevenue { amount }')}`,
  'what changed: pageviews': whatChanged('PAGEVIEWS'),
  'what changed: sessions': whatChanged('SESSIONS'),
  'what changed: visitors': whatChanged('VISITORS'),
  'what changed: revenue': whatChanged('REVENUE'),
};

interface Wholes {
  totals: { visitors: number; sessions: number };
  funnel: { totals: { stages: { visitors: number }[] } };
  journeys: { sessions: number };
}

/** Those who enter a funnel or a journey at a page are that page's visitors and sessions. */
async function checkWholes(ask: Ask): Promise<void> {
  const answer = await ask<{ stats: Wholes }>(
    stats(
      `totals { visitors sessions } journeys(anchor: ${page('/products/*')}) { sessions } ${reports.funnel}`,
      '{ pageUrl: "/products/*" }',
    ),
  );
  const { totals, funnel, journeys } = answer.stats;
  const { stages } = funnel.totals;
  if (!stages.at(-1)?.visitors)
    throw new Error('Nobody finishes the funnel. Load the data afresh.');
  if (stages[0]?.visitors === totals.visitors && journeys.sessions === totals.sessions) return;
  throw new Error(`The reports disagree: ${JSON.stringify({ totals, stages, journeys })}`);
}

/** Each report at 30 days, as a multiple of the top-pages panel. Lower is better. */
export const behaviourSection: Section = ({ directory, dataSet: { end } }) =>
  withServer(directory, async (server) => {
    const ask = askerOf(server, end);
    await checkWholes(ask);
    const { table, worstRatio } = await besideTopPages(
      ask,
      mapValues(reports, (selection) => stats(selection)),
    );
    return { table, figures: { worstBehaviourRatio: worstRatio } };
  });
