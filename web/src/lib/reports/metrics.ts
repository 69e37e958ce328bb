import { formatCount, formatDuration, formatPercent, formatShortCount } from '$lib/format';
import type { HeadlineMetricsFragment } from '$lib/generated/graphql';

export interface Unit {
  exact(value: number): string;
  short(value: number): string;
  /** An axis reaches at least this far, so that its ticks never format alike. */
  leastAxis: number;
}

const count: Unit = { exact: formatCount, short: formatShortCount, leastAxis: 4 };
const percent: Unit = { exact: formatPercent, short: formatPercent, leastAxis: 4 };
const duration: Unit = { exact: formatDuration, short: formatDuration, leastAxis: 4000 };

export interface Metric {
  key: Exclude<keyof HeadlineMetricsFragment, '__typename'>;
  label: string;
  unit: Unit;
  lowerIsBetter?: boolean;
}

const visitors: Metric = { key: 'visitors', label: 'Visitors', unit: count };

export const metrics: Metric[] = [
  visitors,
  { key: 'firstTimeVisitors', label: 'New visitors', unit: count },
  { key: 'sessions', label: 'Sessions', unit: count },
  { key: 'pageviews', label: 'Pageviews', unit: count },
  { key: 'bounceRate', label: 'Bounce rate', unit: percent, lowerIsBetter: true },
  { key: 'avgTimeOnPage', label: 'Time on page', unit: duration },
];

export const readMetric = (params: URLSearchParams): Metric =>
  metrics.find(({ key }) => key === params.get('metric')) ?? visitors;
