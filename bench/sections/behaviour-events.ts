import { askerOf, besideTopPages, stats, topTen } from '../beside-top-pages.ts';
import type { Section } from '../section.ts';
import { withServer } from '../servers.ts';

const rows = (metrics = 'count visitors'): string =>
  `{ totalCount nodes { keys metrics { ${metrics} } } }`;
const spread = '{ p75 rating samples good needsImprovement poor }';
const vitals = `{ samples lcp ${spread} inp ${spread} cls ${spread} }`;
const pages = topTen('PAGE_URL');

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

/** Events and web vitals at 30 days, each as a multiple of the top-pages panel. Lower is better. */
export const eventsSection: Section = ({ directory, dataSet: { end } }) =>
  withServer(directory, async (server) => {
    const ask = askerOf(server, end);
    const answer = await ask<{ stats: Totals }>(
      stats(`totals { pageviews } webVitals { totals { samples } }
        events { totals { count } names { nodes { metrics { count } } } }`),
    );
    const { totals, events, webVitals } = answer.stats;
    const { count } = events.totals;
    if (count === 0) throw new Error(`${directory} has no events. Load it afresh.`);
    const named = events.names.nodes.reduce((sum, { metrics }) => sum + metrics.count, 0);
    if (named !== count) throw new Error(`The names add up to ${named} events, not ${count}.`);

    const { table, worstRatio } = await besideTopPages(ask, panels);
    return {
      table,
      figures: {
        eventsPer100Hits: (100 * count) / totals.pageviews,
        measuredPer100Hits: (100 * webVitals.totals.samples) / totals.pageviews,
        worstEventsPanelRatio: worstRatio,
      },
    };
  });
