// Results are judged when they are read, so a new threshold holds at once.
import type { QuickWin } from '../record/record.ts';
import type { QuickWinRule } from './rule.ts';

export const outcomes = {
  FIRED: { description: 'The whole interval is past the threshold, on a large enough sample.' },
  WITHIN_THRESHOLD: { description: 'The value is on the good side of the threshold.' },
  INCONCLUSIVE: { description: 'The value is past the threshold, but not its whole interval.' },
  SAMPLE_TOO_SMALL: { description: 'The sample is below the minimum.' },
  NO_DATA: { description: 'There is nothing to measure, or the shop does not send what it takes.' },
  FAILED: { description: "It could not be measured. The server's log says why." },
  NOT_EVALUATED: { description: 'It has not been measured yet.' },
};

export const states = {
  ACTIVE: { description: 'It is raised whenever it fires.' },
  SNOOZED: { description: 'It is hidden until `snoozedUntil`.' },
  DISMISSED: { description: 'It is hidden until it is restored.' },
};

export interface Judgement {
  threshold: number;
  outcome: keyof typeof outcomes;
  state: keyof typeof states;
}

/** Whether a comparison holds for every value from `low` to `high`. */
const holds: Record<
  QuickWinRule['firesWhen'],
  (low: number, high: number, threshold: number) => boolean
> = {
  GT: (low, _high, threshold) => low > threshold,
  GE: (low, _high, threshold) => low >= threshold,
  LT: (_low, high, threshold) => high < threshold,
  LE: (_low, high, threshold) => high <= threshold,
  EQ: (low, high, threshold) => low === threshold && high === threshold,
  NE: (low, high, threshold) => low > threshold || high < threshold,
};

function outcomeOf(rule: QuickWinRule, threshold: number, row?: QuickWin): Judgement['outcome'] {
  if (!row?.evaluatedAt) return 'NOT_EVALUATED';
  const { value, sampleSize, low, high } = row;
  if (sampleSize === null) return 'FAILED';
  if (value === null) return 'NO_DATA';
  if (sampleSize < rule.minimumSample) return 'SAMPLE_TOO_SMALL';
  if (!holds[rule.firesWhen](value, value, threshold)) return 'WITHIN_THRESHOLD';
  return holds[rule.firesWhen](low ?? value, high ?? value, threshold) ? 'FIRED' : 'INCONCLUSIVE';
}

function stateOf(row: QuickWin | undefined, now: number): Judgement['state'] {
  if (row?.dismissedAt) return 'DISMISSED';
  return row?.snoozedUntil && row.snoozedUntil.getTime() > now ? 'SNOOZED' : 'ACTIVE';
}

export function judge(rule: QuickWinRule, row: QuickWin | undefined, now: number): Judgement {
  const threshold = row?.customThreshold ?? rule.threshold;
  return { threshold, outcome: outcomeOf(rule, threshold, row), state: stateOf(row, now) };
}
