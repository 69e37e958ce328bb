import { completing } from '../../goals/card.ts';
import type { Goals } from '../../goals/goals.ts';
import { lookUp } from '../../shared/objects.ts';
import type { Catalogue } from '../../stats/catalogue.ts';
import { compare, type Comparison } from '../../stats/compare.ts';
import { series, totals, valueOf } from '../../stats/figures.ts';
import type { Row } from '../../stats/report.ts';
import type { Reports } from '../../stats/stats.ts';
import type { Figure, Section } from './document.ts';
import { bucketFormat, formatChange, formatRange, formatValue } from './wording.ts';
import { rowName, shortened } from './wording.ts';

const ROWS = 5;
/** Each goal takes a statement of its own. */
const GOALS = 10;

export interface Sources {
  reports: Reports;
  catalogue: Catalogue;
  goals: Goals;
  comparison: Comparison;
}

type Make = (sources: Sources) => Promise<Section>;

const labelsOf = ({ catalogue }: Sources, keys: string[]): string[] =>
  keys.map((key) => lookUp(catalogue.metrics, key).label);

function valuesOf(sources: Sources, row: Pick<Row, 'values'>, keys: string[]): string[] {
  const { currency } = sources.comparison.current.site;
  return keys
    .map((key) => lookUp(sources.catalogue.metrics, key))
    .map((metric) => formatValue(valueOf(row, metric), metric.unit, currency));
}

const figures =
  (title: string, keys: string[]): Make =>
  async ({ reports, catalogue, comparison }) => {
    async function figureOf(key: string): Promise<Figure> {
      const metric = lookUp(catalogue.metrics, key);
      const { current, rateChange, verdict } = await compare(reports, comparison, metric);
      return {
        label: metric.label,
        value: formatValue(current, metric.unit, comparison.current.site.currency),
        change: rateChange === null ? undefined : formatChange(rateChange),
        verdict,
      };
    }
    const note = `Compared with ${formatRange(comparison.previous.period.range)}.`;
    return { kind: 'figures', title, note, figures: await Promise.all(keys.map(figureOf)) };
  };

const chart: Make = async ({ reports, comparison: { current: scope } }) => {
  const interval = scope.period.days === 1 ? 'HOUR' : 'DAY';
  const points = await series(reports, { scope, metrics: ['visitors'], interval });
  const label = bucketFormat(scope.period);
  const bars = points.map(({ start, figures: { values } }) => ({
    label: label(start),
    count: values.visitors ?? 0,
  }));
  const best = bars.reduce((most, bar) => (bar.count > most.count ? bar : most));
  return {
    kind: 'chart',
    title: `Visitors by ${interval.toLowerCase()}`,
    bars: best.count > 0 ? bars : [],
    note: `Busiest: ${best.label}, with ${formatValue(best.count, 'count')}.`,
  };
};

/** By the first metric. Most visits have no campaign, so `onlyKnown` leaves that row out. */
const top =
  (title: string, dimension: string, metrics: [string, string], onlyKnown = false): Make =>
  async (sources) => {
    const report = { scope: sources.comparison.current, by: [dimension] };
    const result = await sources.reports.run({
      ...report,
      metrics,
      orderBy: metrics.map((metric) => ({ metric, direction: 'DESC' })),
      having: [{ metric: metrics[1], is: 'GT', value: 0 }],
      page: { offset: 0, size: ROWS + 1 },
    });
    const kept = result.rows.filter(({ keys }) => !onlyKnown || keys[0] !== null).slice(0, ROWS);
    const rows = (await sources.reports.present(kept, report)).map((row) => ({
      name: rowName(dimension, row.keys[0] ?? null),
      values: valuesOf(sources, row, metrics),
    }));
    return { kind: 'table', title, columns: labelsOf(sources, metrics), rows };
  };

const goalTable: Make = async (sources) => {
  const { current } = sources.comparison;
  const metrics = ['conversions', 'conversionRate'];
  const active = (await sources.goals.activeOf(current.site.id)).toSorted((a, b) => a.id - b.id);
  const rows = await Promise.all(
    active.slice(0, GOALS).map(async (goal) => {
      const found = await totals(sources.reports, { scope: completing(goal, current), metrics });
      return { name: shortened(goal.title), values: valuesOf(sources, found, metrics) };
    }),
  );
  const rest = active.length - rows.length;
  const note = rest > 0 ? `The dashboard has ${rest} more.` : undefined;
  return { kind: 'table', title: 'Goals', columns: labelsOf(sources, metrics), rows, note };
};

const traffic: [string, string] = ['visitors', 'pageviews'];

export const blocks = {
  SUMMARY: {
    description: 'Visitors, pageviews, sessions and bounce rate, against the period before.',
    make: figures('Summary', [...traffic, 'sessions', 'bounceRate']),
  },
  CHART: { description: 'Visitors by hour in a daily report, and else by day.', make: chart },
  PAGES: { description: 'The top pages.', make: top('Top pages', 'pageUrl', traffic) },
  REFERRERS: { description: 'The top referrers.', make: top('Referrers', 'referrer', traffic) },
  CAMPAIGNS: {
    description: 'The top campaigns.',
    make: top('Campaigns', 'campaign', traffic, true),
  },
  COUNTRIES: { description: 'The top countries.', make: top('Countries', 'countryCode', traffic) },
  DEVICES: { description: 'The classes of device.', make: top('Devices', 'device', traffic) },
  GOALS: { description: `Conversions of the first ${GOALS} active goals.`, make: goalTable },
  SALES: {
    description: 'Revenue, sales, order value and conversion rate, against the period before.',
    make: figures('Sales', ['revenue', 'sales', 'avgOrderValue', 'salesConversionRate']),
  },
  PRODUCTS: {
    description: 'The top products by revenue.',
    make: top('Top products', 'product', ['revenue', 'unitsSold']),
  },
} satisfies Record<string, { description: string; make: Make }>;

export type BlockName = keyof typeof blocks;

export const blockNames = Object.keys(blocks) as BlockName[];
