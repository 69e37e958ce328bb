import { Decimal as Base } from 'decimal.js';

/** Wide enough that no product of two stated amounts is ever rounded. */
export const Decimal = Base.clone({ precision: 60, rounding: Base.ROUND_HALF_UP });
export type Decimal = Base;

export interface Money {
  amount: string;
  currency: string;
}

// From ISO 4217. `Intl` follows habit instead, and changes its mind between versions of Node.
const unusualDecimals = new Map(
  Object.entries({
    0: 'BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX UYI VND VUV XAF XOF XPF',
    3: 'BHD IQD JOD KWD LYD OMR TND',
    4: 'CLF UYW',
  }).flatMap(([decimals, codes]) => codes.split(' ').map((code) => [code, Number(decimals)])),
);

export const decimalsOf = (currency: string): number => unusualDecimals.get(currency) ?? 2;

/** Cents, or whatever the currency's smallest unit is. Halves round away from zero. */
export const toMinorUnits = (amount: Base.Value, currency: string): number =>
  new Decimal(amount)
    .times(10 ** decimalsOf(currency))
    .round()
    .toNumber();

export const moneyOf = (amount: Base.Value, currency: string): Money => ({
  amount: new Decimal(amount).toFixed(decimalsOf(currency)),
  currency,
});

export const fromMinorUnits = (units: number, currency: string): Money =>
  moneyOf(new Decimal(units).dividedBy(10 ** decimalsOf(currency)), currency);

/** Splits whole units in proportion to the weights, so that the parts add up exactly. */
export function allocate(units: number, weights: Base.Value[]): number[] {
  const isWeightless = weights.every((weight) => new Decimal(weight).isZero());
  const shares = weights.map((weight) => new Decimal(isWeightless ? 1 : weight));
  const whole = Decimal.sum(0, ...shares);
  let [running, given] = [new Decimal(0), 0];
  return shares.map((share) => {
    running = running.plus(share);
    const part = running.times(units).dividedBy(whole).round().toNumber() - given;
    given += part;
    return part;
  });
}
