import {
  formatCount,
  formatDuration,
  formatMoney,
  formatPercent,
  formatShortCount,
  formatWait,
} from '$lib/format';
import type { MetricUnit } from '$lib/generated/graphql';

export interface Unit {
  exact(value: number): string;
  short(value: number): string;
  /** The unit in which an axis up to `highest` has whole, round ticks. */
  axisUnit(highest: number): number;
}

interface Measured {
  key?: string;
  unit: MetricUnit;
  currency: string;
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

const money = (currency: string): Unit => ({
  exact: (amount) => formatMoney(amount, currency),
  short: (amount) => formatMoney(amount, currency, 'short'),
  axisUnit: () => 1,
});

const units: Partial<Record<MetricUnit, Unit>> = { PERCENT: percent, MILLISECONDS: duration };

/** Web vitals are told apart by far less than a second, or than 1. */
const wait: Unit = { exact: formatWait, short: formatWait, axisUnit: () => 1 };
const shift: Unit = { exact: formatCount, short: formatCount, axisUnit: () => 0.01 };
const ownUnits: Record<string, Unit> = { lcp: wait, inp: wait, cls: shift };

/** A unit without a format of its own reads as a plain number. */
export const unitOf = ({ key = '', unit, currency }: Measured): Unit =>
  unit === 'MONEY' ? money(currency) : (ownUnits[key] ?? units[unit] ?? count);

export const formatMetric = (
  metric: Measured,
  value: number | null | undefined,
  style: 'exact' | 'short' = 'exact',
): string => (value == null ? '–' : unitOf(metric)[style](value));
