import { DAY } from '../../server/shared/clock.ts';
import { Decimal, type Money } from '../../server/shared/money.ts';
import { besideTopPages } from '../beside-top-pages.ts';
import { DOMAIN } from '../data-set.ts';
import { dateOf } from '../questions.ts';
import type { Section } from '../section.ts';
import { withServer, type Server } from '../servers.ts';

const DAYS = 30;

const rate = '{ current previous rateChange }';
const money = '{ current { amount } previous { amount } rateChange }';
const performer = '{ name unitsSold revenue { amount } }';
const top = `{ current ${performer} previous ${performer} revenueChange { rateChange } }`;
const series = 'series { start metrics { sales revenue { amount } } }';
const tableBy = (dimension: string, metrics: string): string =>
  `stats(range: $range) { breakdown(by: [${dimension}], first: 10) { nodes { keys metrics { ${metrics} } } } }`;

const topPages = tableBy('PAGE_URL', 'visitors pageviews');

/** Selections of `Site`. All but the table of products also ask about the period before. */
const panels = {
  figures: `sales(range: $range) {
    conversionRate ${rate} abandonedCarts ${rate} averageOrderValue ${money} revenue ${money}
  }`,
  chart: `sales(range: $range) { ${series} previous { ${series} } }`,
  funnel: `salesFunnel(range: $range) { stage visitors dropOff change ${rate} }`,
  'top performers': `sales(range: $range) {
    topProduct ${top} topCampaign ${top} topCountry ${top} topDevice ${top}
  }`,
  products: tableBy('PRODUCT', 'revenue { amount } sales unitsSold addsToCart'),
};

interface Totals {
  sales: { series: { metrics: { revenue: Money } }[] };
  stats: { totals: { pageviews: number; sales: number; revenue: Money } };
}

async function ask<Site>(server: Server, end: number, selection: string): Promise<Site> {
  const { site } = await server.graphql<{ site: Site }>(
    `query ($domain: String!, $range: DateRange!) { site(domain: $domain) { ${selection} } }`,
    { domain: DOMAIN, range: { from: dateOf(end - DAYS * DAY), to: dateOf(end - DAY) } },
  );
  return site;
}

/** The Sales panels at 30 days, each as a multiple of the top-pages panel. Lower is better. */
export const salesSection: Section = ({ directory, dataSet: { end } }) =>
  withServer(directory, async (server) => {
    const { sales, stats } = await ask<Totals>(
      server,
      end,
      `sales(range: $range) { ${series} }
       stats(range: $range) { totals { pageviews sales revenue { amount } } }`,
    );
    const { totals } = stats;
    if (totals.sales === 0) throw new Error(`${directory} has no orders. Load it afresh.`);
    const charted = Decimal.sum(...sales.series.map(({ metrics }) => metrics.revenue.amount));
    if (!charted.equals(totals.revenue.amount)) {
      throw new Error(`The chart adds up to ${charted.toFixed()}, not ${totals.revenue.amount}.`);
    }

    const { table, worstRatio } = await besideTopPages(
      (selection) => ask(server, end, selection),
      topPages,
      panels,
    );
    return {
      table,
      figures: {
        salesPer100Hits: (100 * totals.sales) / totals.pageviews,
        worstSalesPanelRatio: worstRatio,
      },
    };
  });
