import { expect, test } from 'vitest';
import { read, settlementHeader, tabs, usTransactions } from '../support/seller-files.ts';

test.each([
  ['Coupon Redemption Fee: Save 5% on Storage Bins', 'other:Coupon Redemption Fee'],
  ['Save $2 on storage bins', 'other:Coupon fees'],
])('"%s" is no warehouse fee', async (description, measure) => {
  const row = `Mar 4, 2025 1:00:00 AM PST|77|Service Fee|||${description}||||0|0|0|0|0|0|0|0|-7.00|-7.00`;
  expect((await read(usTransactions(row))).sums).toEqual({ [measure]: -7 });
});

test("a coupon's name does not make it a warehouse fee in a settlement either", async () => {
  const file = tabs(
    settlementHeader,
    '7|2025-03-01 00:00:00 UTC|2025-03-15 00:00:00 UTC|-0.60|USD|||||||||',
    '7|||||CouponRedemptionFee||Amazon.com|CouponRedemptionFee|Save 5% on Storage Bins|-0.60|2025-03-04 09:00:00 UTC||',
  );
  expect((await read(file)).sums).toEqual({ 'other:Coupon fees': -0.6 });
});
