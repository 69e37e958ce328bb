import { formatCount, formatDuration, formatMoney, formatPercent, locale } from '$lib/format';
import type {
  Comparator,
  QuickWinOutcome,
  QuickWinPriority,
  QuickWinUnit,
} from '$lib/generated/graphql';
import { formatDay } from '$lib/format-day';
import type { QuickWin } from './quick-win';

const decimal = new Intl.NumberFormat(locale, { maximumFractionDigits: 2 }).format;

const formats: Record<QuickWinUnit, (value: number, currency: string) => string> = {
  MONEY: (value, currency) => formatMoney(value, currency),
  NUMBER: (value) => decimal(value),
  PERCENT: formatPercent,
  POINTS: (value) => `${decimal(Math.round(value * 10) / 10)} points`,
  RATIO: (value) => `${decimal(value)}×`,
  SECONDS: (value) => formatDuration(value * 1000),
};

export const unitNames: Record<Exclude<QuickWinUnit, 'MONEY'>, string | undefined> = {
  NUMBER: undefined,
  PERCENT: 'percent',
  POINTS: 'percentage points',
  RATIO: 'multiples of the other rate',
  SECONDS: 'seconds',
};

export const comparisons: Record<Comparator, string> = {
  EQ: 'exactly',
  GE: 'at least',
  GT: 'above',
  LE: 'at most',
  LT: 'below',
  NE: 'other than',
};

export const priorities: Record<QuickWinPriority, string> = {
  CRITICAL: 'Critical',
  RECOMMENDED: 'Recommended',
  OPPORTUNITY: 'Opportunity',
};

const outcomes: Record<QuickWinOutcome, string> = {
  FAILED: 'Could not be measured',
  FIRED: 'Raised',
  INCONCLUSIVE: 'Too close to call',
  NOT_EVALUATED: 'Not evaluated yet',
  NO_DATA: 'No data',
  SAMPLE_TOO_SMALL: 'Sample too small',
  WITHIN_THRESHOLD: 'Fine',
};

export const formatValue = (
  { unit }: QuickWin,
  value: number | null | undefined,
  currency: string,
): string => (value == null ? '–' : formats[unit](value, currency));

export const thresholdOf = (win: QuickWin, currency: string): string =>
  `${comparisons[win.firesWhen]} ${formatValue(win, win.threshold, currency)}`;

export function sampleOf({ sampleSize, minimumSample, sampleOf: noun }: QuickWin): string {
  if (sampleSize == null) return '–';
  const needed = sampleSize < minimumSample ? ` of ${formatCount(minimumSample)}` : '';
  return `${formatCount(sampleSize)}${needed} ${noun}`;
}

export function statusOf({ state, snoozedUntil, outcome }: QuickWin): string {
  if (state === 'DISMISSED') return 'Dismissed';
  return snoozedUntil ? `Snoozed until ${formatDay(snoozedUntil)}` : outcomes[outcome];
}
