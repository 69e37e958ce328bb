import { DAY } from '../../server/shared/clock.ts';
import { besideTopPages } from '../beside-top-pages.ts';
import { DOMAIN } from '../data-set.ts';
import { dateOf } from '../questions.ts';
import type { Section } from '../section.ts';
import { withServer, type Server } from '../servers.ts';

const DAYS = 30;

const topPages =
  'breakdown(by: [PAGE_URL], first: 10) { nodes { keys metrics { visitors pageviews } } }';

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

async function ask<Stats>(
  server: Server,
  end: number,
  selection: string,
  filter = {},
): Promise<Stats> {
  const { site } = await server.graphql<{ site: { stats: Stats } }>(
    `query ($domain: String!, $range: DateRange!, $filter: StatsFilter) {
      site(domain: $domain) { stats(range: $range, filter: $filter) { ${selection} } }
    }`,
    { domain: DOMAIN, range: { from: dateOf(end - DAYS * DAY), to: dateOf(end - DAY) }, filter },
  );
  return site.stats;
}

interface Wholes {
  totals: { visitors: number; sessions: number };
  funnel: { totals: { stages: { visitors: number }[] } };
  journeys: { sessions: number };
}

/** Those who enter a funnel or a journey at a page are that page's visitors and sessions. */
async function checkWholes(server: Server, end: number): Promise<void> {
  const { totals, funnel, journeys } = await ask<Wholes>(
    server,
    end,
    `totals { visitors sessions } journeys(anchor: ${page('/products/*')}) { sessions } ${reports.funnel}`,
    { pageUrl: ['/products/*'] },
  );
  const { stages } = funnel.totals;
  if (!stages.at(-1)?.visitors)
    throw new Error('Nobody finishes the funnel. Load the data afresh.');
  if (stages[0]?.visitors === totals.visitors && journeys.sessions === totals.sessions) return;
  throw new Error(`The reports disagree: ${JSON.stringify({ totals, stages, journeys })}`);
}

/** Each report at 30 days, as a multiple of the top-pages panel. Lower is better. */
export const behaviourSection: Section = ({ directory, dataSet: { end } }) =>
  withServer(directory, async (server) => {
    await checkWholes(server, end);
    const { table, worstRatio } = await besideTopPages(
      (selection) => ask(server, end, selection),
      topPages,
      reports,
    );
    return { table, figures: { worstBehaviourRatio: worstRatio } };
  });
