import { DAY } from '../../server/shared/clock.ts';
import { besideTopPages } from '../beside-top-pages.ts';
import { DOMAIN } from '../data-set.ts';
import { dateOf } from '../questions.ts';
import type { Section } from '../section.ts';
import { withServer, type Server } from '../servers.ts';

const DAYS = 30;

const rows = (metrics = 'count visitors'): string =>
  `{ totalCount nodes { keys metrics { ${metrics} } } }`;
const spread = '{ p75 rating samples good needsImprovement poor }';
const vitals = `{ samples lcp ${spread} inp ${spread} cls ${spread} }`;
const pages =
  'breakdown(by: [PAGE_URL], first: 10) { nodes { keys metrics { visitors pageviews } } }';
const stats = (selection: string, filter = '{}'): string =>
  `stats(range: $range, filter: ${filter}) { ${selection} }`;

const panels = {
  'event names': stats(`events { names(first: 10) ${rows()} }`),
  'event series': stats('events { totals { count visitors } series { start metrics { count } } }'),
  'event pages': stats(`events { breakdown(by: [PAGE_URL], first: 10) ${rows()} }`),
  'event properties': stats(`events { properties(first: 10) ${rows('count sum average')} }`),
  'property values': stats(
    `events(name: "Colour chosen") { values(property: "colour", first: 10) ${rows()} }`,
  ),
  'pages with an event': stats(pages, '{ event: "Colour chosen" }'),
  'pages with a property': stats(pages, '{ eventProperty: "colour=green" }'),
  'web vitals': stats(`webVitals { totals ${vitals} }`),
  'web vitals series': stats('series { start metrics { lcp } }'),
  'web vitals by page and device': stats(
    `webVitals { breakdown(first: 10) { totalCount nodes { keys vitals ${vitals} } } }`,
  ),
};

interface Totals {
  totals: { pageviews: number };
  events: { totals: { count: number }; names: { nodes: { metrics: { count: number } }[] } };
  webVitals: { totals: { samples: number } };
}

async function ask<Stats>(server: Server, end: number, selection: string): Promise<Stats> {
  const { site } = await server.graphql<{ site: { stats: Stats } }>(
    `query ($domain: String!, $range: DateRange!) { site(domain: $domain) { ${selection} } }`,
    { domain: DOMAIN, range: { from: dateOf(end - DAYS * DAY), to: dateOf(end - DAY) } },
  );
  return site.stats;
}

/** Events and web vitals at 30 days, each as a multiple of the top-pages panel. Lower is better. */
export const eventsSection: Section = ({ directory, dataSet: { end } }) =>
  withServer(directory, async (server) => {
    const { totals, events, webVitals } = await ask<Totals>(
      server,
      end,
      stats(`totals { pageviews } webVitals { totals { samples } }
        events { totals { count } names { nodes { metrics { count } } } }`),
    );
    const { count } = events.totals;
    if (count === 0) throw new Error(`${directory} has no events. Load it afresh.`);
    const named = events.names.nodes.reduce((sum, { metrics }) => sum + metrics.count, 0);
    if (named !== count) throw new Error(`The names add up to ${named} events, not ${count}.`);

    const { table, worstRatio } = await besideTopPages(
      (selection) => ask(server, end, selection),
      stats(pages),
      panels,
    );
    return {
      table,
      figures: {
        eventsPer100Hits: (100 * count) / totals.pageviews,
        measuredPer100Hits: (100 * webVitals.totals.samples) / totals.pageviews,
        worstEventsPanelRatio: worstRatio,
      },
    };
  });
