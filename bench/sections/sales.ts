import { Decimal, type Money } from '../../server/shared/money.ts';
import { askerOf, besideTopPages, stats, topTen } from '../beside-top-pages.ts';
import type { Section } from '../section.ts';
import { withServer } from '../servers.ts';

const rate = '{ current previous rateChange }';
const money = '{ current { amount } previous { amount } rateChange }';
const performer = '{ name unitsSold revenue { amount } }';
const top = `{ current ${performer} previous ${performer} revenueChange { rateChange } }`;
const series = 'series { start metrics { sales revenue { amount } } }';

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
  products: stats(topTen('PRODUCT', 'revenue { amount } sales unitsSold addsToCart')),
};

interface Totals {
  sales: { series: { metrics: { revenue: Money } }[] };
  stats: { totals: { pageviews: number; sales: number; revenue: Money } };
}

/** The Sales panels at 30 days, each as a multiple of the top-pages panel. Lower is better. */
export const salesSection: Section = ({ directory, dataSet: { end } }) =>
  withServer(directory, async (server) => {
    const ask = askerOf(server, end);
    const answer = await ask<Totals>(
      `sales(range: $range) { ${series} }
       ${stats('totals { pageviews sales revenue { amount } }')}`,
    );
    const { totals } = answer.stats;
    if (totals.sales === 0) throw new Error(`${directory} has no orders. Load it afresh.`);
    const charted = Decimal.sum(
      ...answer.sales.series.map(({ metrics }) => metrics.revenue.amount),
    );
    if (!charted.equals(totals.revenue.amount)) {
      throw new Error(`The chart adds up to ${charted.toFixed()}, not ${totals.revenue.amount}.`);
    }

    const { table, worstRatio } = await besideTopPages(ask, panels);
    return {
      table,
      figures: {
        salesPer100Hits: (100 * totals.sales) / totals.pageviews,
        worstSalesPanelRatio: worstRatio,
      },
    };
  });
