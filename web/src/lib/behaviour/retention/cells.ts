import { bucketFormat, formatCount, formatMoney, formatPercent } from '$lib/format';
import type { CohortsQuery } from '$lib/generated/graphql';
import type { ViewedSite } from '$lib/view/view';

type Report = NonNullable<CohortsQuery['site']>['stats']['retention'];
type Period = Report['cohorts'][number]['periods'][number];

export interface HeatRow {
  label: string;
  size: string;
  /** `heat` is from 0 to 1. */
  cells: { text: string; title: string; heat: number; isPartial: boolean }[];
}

interface Measure {
  value: string;
  label: string;
  needsSales: boolean;
  /** `level` is for each member, so that cohorts of different sizes compare. */
  read(
    period: Period,
    size: number,
    currency: string,
  ): { level: number; text: string; title: string };
}

const shareOf = (count: number, size: number) => ({
  level: count / size,
  text: formatPercent((100 * count) / size),
  title: `${formatCount(count)} of ${formatCount(size)}`,
});

export const measures: [Measure, ...Measure[]] = [
  {
    value: 'visitors',
    label: 'Returning visitors',
    needsSales: false,
    read: ({ visitors }, size) => shareOf(visitors, size),
  },
  {
    value: 'customers',
    label: 'Visitors who ordered',
    needsSales: true,
    read: ({ customers = 0 }, size) => shareOf(customers, size),
  },
  {
    value: 'revenue',
    label: 'Cumulative revenue',
    needsSales: true,
    read({ cumulativeRevenue }, size, currency) {
      const amount = Number(cumulativeRevenue?.amount ?? 0);
      return {
        level: amount / size,
        text: formatMoney(amount, currency, 'short'),
        title: `${formatMoney(amount, currency)}, or ${formatMoney(amount / size, currency)} each`,
      };
    },
  },
];

export function heatRows(report: Report, measure: Measure, site: ViewedSite): HeatRow[] {
  const labelOf = bucketFormat(report.interval, 'axis', site.timezone);
  const rows = report.cohorts.map(({ start, size, periods }) => ({
    label: labelOf(start),
    size: formatCount(size),
    cells: (size > 0 ? periods : []).map((period) => ({
      ...measure.read(period, size, site.currency),
      isPartial: period.isPartial,
    })),
  }));
  // A cohort's own period is often everyone, which would wash out the rest.
  const highest = Math.max(0, ...rows.flatMap(({ cells }) => cells.slice(1).map((it) => it.level)));
  const heatOf = (level: number): number => (level > 0 ? Math.min(1, level / highest) : 0);
  return rows.map((row) => ({
    ...row,
    cells: row.cells.map((cell) => ({ ...cell, heat: heatOf(cell.level) })),
  }));
}
