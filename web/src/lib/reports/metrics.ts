import { formatCount, formatDuration, formatPercent, formatShortCount } from '$lib/format';
import type { HeadlineMetricsFragment } from '$lib/generated/graphql';

export interface Unit {
  exact(value: number): string;
  short(value: number): string;
  /** The unit in which an axis up to `highest` has whole, round ticks. */
  axisUnit(highest: number): number;
}

const SECOND = 1000;
const MINUTE = 60 * SECOND;

const count: Unit = { exact: formatCount, short: formatShortCount, axisUnit: () => 1 };
const percent: Unit = { exact: formatPercent, short: formatPercent, axisUnit: () => 1 };
const duration: Unit = {
  exact: formatDuration,
  short: formatDuration,
  axisUnit: (highest) => (highest > 2 * MINUTE ? MINUTE : SECOND),
};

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
