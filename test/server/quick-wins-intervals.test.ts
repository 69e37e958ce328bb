import { expect, test } from 'vitest';
import { excessOf, rateOf, ratioOf } from '../../server/quick-wins/estimates.ts';

const WHOLE = 60;

/** The binomial distribution. */
function chances(rate) {
  const all = [(1 - rate) ** WHOLE];
  for (let k = 1; k <= WHOLE; k++) all.push((all[k - 1] * (WHOLE - k + 1) * rate) / k / (1 - rate));
  return all;
}

/** How often the interval holds the truth, over every possible pair of samples. */
function coverage(estimate, [first, second], truth) {
  let covered = 0;
  for (const [a, chanceOfA] of chances(first).entries()) {
    for (const [b, chanceOfB] of chances(second).entries()) {
      const { low, high } = estimate({ part: a, whole: WHOLE }, { part: b, whole: WHOLE });
      if (low <= truth && truth <= high) covered += chanceOfA * chanceOfB;
    }
  }
  return covered;
}

test("each end of a rate's interval is 1.96 of its own standard errors away", () => {
  const { low, high } = rateOf({ part: 12, whole: 80 });
  const score = (end) => (0.15 - end) / Math.sqrt((end * (1 - end)) / 80);
  expect(score(low / 100)).toBeCloseTo(1.96, 3);
  expect(score(high / 100)).toBeCloseTo(-1.96, 3);
});

test.each([
  [0.5, 0.5],
  [0.8, 0.35],
  [0.1, 0.25],
])('intervals for rates of %d and %d hold the truth about 95 times in 100', (a, b) => {
  const excess = 100 * (a - (a + b) / 2);
  for (const share of [coverage(excessOf, [a, b], excess), coverage(ratioOf, [a, b], a / b)]) {
    expect(share).toBeGreaterThan(0.935);
    expect(share).toBeLessThan(0.965);
  }
});

test('a ratio has an interval when its numerator is 0, and no value when its denominator is', () => {
  const [none, some] = [0, 30].map((part) => ({ part, whole: 300 }));
  expect(ratioOf(none, some)).toMatchObject({ value: 0, low: 0, high: expect.closeTo(0.13, 1) });
  expect(ratioOf(some, none).value).toBeNull();
});
