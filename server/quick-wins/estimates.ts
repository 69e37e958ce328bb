// Values with their 95% intervals.

export interface Estimate {
  /** Null when there is nothing to measure. */
  value: number | null;
  sampleSize: number;
  low?: number;
  high?: number;
}

export interface Share {
  part: number;
  whole: number;
}

export interface Moments {
  count: number;
  mean: number | null;
  /** Of the sample, so divided by one less than the count. */
  variance: number | null;
}

const Z = 1.959_963_984_540_054;

export const nothing: Estimate = { value: null, sampleSize: 0 };

function wilson({ part, whole }: Share): { share: number; low: number; high: number } {
  // An order just after midnight can belong to a visitor from just before the window.
  const share = Math.min(part / whole, 1);
  const centre = share + Z ** 2 / (2 * whole);
  const reach = Z * Math.sqrt((share * (1 - share)) / whole + Z ** 2 / (4 * whole ** 2));
  const scale = 1 + Z ** 2 / whole;
  return {
    share,
    low: share === 0 ? 0 : (centre - reach) / scale,
    high: share === 1 ? 1 : (centre + reach) / scale,
  };
}

/** A percentage with Wilson's score interval. */
export function rateOf({ part, whole }: Share): Estimate {
  if (whole === 0) return nothing;
  const { low, high } = wilson({ part, whole });
  return { value: (100 * part) / whole, sampleSize: whole, low: 100 * low, high: 100 * high };
}

/**
 * A group's rate less that of everyone, in points. Everyone includes the group, so Newcombe's
 * interval is taken against the others, and scaled by their share as the difference itself is.
 */
export function excessOf(group: Share, others: Share): Estimate {
  if (group.whole === 0 || others.whole === 0) return nothing;
  const [own, rest] = [wilson(group), wilson(others)];
  const scale = (100 * others.whole) / (group.whole + others.whole);
  const gap = own.share - rest.share;
  return {
    value: scale * gap,
    sampleSize: Math.min(group.whole, others.whole),
    low: scale * (gap - Math.hypot(own.share - own.low, rest.high - rest.share)),
    high: scale * (gap + Math.hypot(own.high - own.share, rest.share - rest.low)),
  };
}

/** One rate over another. The interval is MOVER-R on Wilson's, which holds at a rate of 0 too. */
export function ratioOf(numerator: Share, denominator: Share): Estimate {
  const sampleSize = Math.min(numerator.whole, denominator.whole);
  if (sampleSize === 0 || denominator.part === 0) return { value: null, sampleSize };
  const [top, bottom] = [wilson(numerator), wilson(denominator)];
  const product = top.share * bottom.share;
  const term = (share: number, end: number): number => end * (2 * share - end);
  const root = (first: number, second: number): number =>
    product + Math.sqrt(Math.max(product ** 2 - first * second, 0));

  const [topLow, bottomLow] = [term(top.share, top.low), term(bottom.share, bottom.low)];
  return {
    value: top.share / bottom.share,
    sampleSize,
    low: top.share === 0 ? 0 : topLow / root(topLow, term(bottom.share, bottom.high)),
    high: root(term(top.share, top.high), bottomLow) / bottomLow,
  };
}

/** The mean of amounts that cannot be negative, with the normal interval. */
export function meanOf({ count, mean, variance }: Moments): Estimate {
  if (count === 0 || mean === null) return nothing;
  if (count === 1 || variance === null) return { value: mean, sampleSize: count };
  const reach = Z * Math.sqrt(variance / count);
  return { value: mean, sampleSize: count, low: Math.max(mean - reach, 0), high: mean + reach };
}
