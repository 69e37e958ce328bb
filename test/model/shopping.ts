// What a shop sends, and what it amounts to. Money is in whole numbers throughout.
import fc from 'fast-check';

export const decimals = { USD: 2, EUR: 2, JPY: 0, KWD: 3 };

const MINUTE = 60_000;
const RATE_DECIMALS = 6;

/** `1250n` with two decimals is "12.50". */
export function written(units, places) {
  const digits = String(units).padStart(places + 1, '0');
  return places > 0 ? `${digits.slice(0, -places)}.${digits.slice(-places)}` : digits;
}

const halfUp = (part, whole) => (2n * part + whole) / (2n * whole);

/** Two share a name, and one goes by two. The last is what reports call it. */
const products = [
  [{ productId: '1', name: 'Mug' }, 'Mug'],
  [{ productId: '1', name: 'Mug', variation: 'Grün' }, 'Mug (Grün)'],
  [{ productId: '10', name: 'Mug' }, 'Mug'],
  [{ productId: 'sku*', name: "É'clair" }, "É'clair"],
  [{ productId: '7' }, '7'],
];

const lines = fc.array(
  fc.record({
    product: fc.constantFrom(...products),
    quantity: fc.integer({ min: 1, max: 4 }),
    thousandths: fc.constantFrom(0n, 333n, 1000n, 19_990n, 250_005n),
  }),
  { maxLength: 3 },
);

export const itemsOf = (some) =>
  some.map(({ product, quantity, thousandths }) => ({
    ...product[0],
    quantity,
    price: written(thousandths, 3),
  }));

/** At a hit, just or well before it, soon after, or long after its session. */
const momentNear = (hits) =>
  fc
    .tuple(
      fc.constantFrom(...hits),
      fc.constantFrom(0, -1, -45 * MINUTE, 900, 10 * MINUTE, 3000 * MINUTE),
    )
    .map(([{ visitor, at }, delay]) => ({ visitor, at: at + delay }));

export const cartUpdatesNear = (hits) =>
  fc.uniqueArray(
    fc.tuple(momentNear(hits), lines).map(([moment, some]) => ({ ...moment, lines: some })),
    { minLength: 70, maxLength: 70, selector: ({ visitor, at }) => `${visitor} ${at}` },
  );

export const ordersNear = (hits) =>
  fc.array(
    fc.record({
      moment: momentNear(hits),
      formerly: fc.oneof(fc.constant(undefined), fc.constant(undefined), momentNear(hits)),
      who: fc.constantFrom('known', 'known', 'known', 'known', 'stranger', 'nobody'),
      currency: fc.constantFrom(...Object.keys(decimals)),
      rate: fc.constantFrom(6700n, 500_000n, 1_084_500n, 151_370_001n),
      total: fc.oneof(fc.constantFrom(0n, 1n, 5n, 1001n), fc.bigInt({ min: 0n, max: 9_999_999n })),
      refundedThirds: fc.constantFrom(0n, 0n, 0n, 1n, 3n),
      isCancelled: fc.constantFrom(false, false, false, false, false, true),
      lines,
    }),
    { minLength: 45, maxLength: 45 },
  );

export const writtenRate = (rate) => written(rate, RATE_DECIMALS);

/** In minor units of the base currency, rounded once. */
export function revenueOf({ total, refunded, currency, rate }, base) {
  if (currency === base) return total - refunded;
  const scaled = (total - refunded) * rate * 10n ** BigInt(decimals[base]);
  return halfUp(scaled, 10n ** BigInt(decimals[currency] + RATE_DECIMALS));
}

/** The lines up to each one get their rounded share together. Free lines alone share equally. */
export function sharesOf(revenue, some) {
  const worth = some.map(({ quantity, thousandths }) => BigInt(quantity) * thousandths);
  const weights = worth.some((it) => it > 0n) ? worth : worth.map(() => 1n);
  const weightOf = (count) => weights.slice(0, count).reduce((sum, it) => sum + it, 0n);
  const upTo = (count) => halfUp(revenue * weightOf(count), weightOf(some.length));
  return some.map((_, index) => upTo(index + 1) - upTo(index));
}

export const meanOf = (units, count) => (count > 0 ? halfUp(units, BigInt(count)) : null);
