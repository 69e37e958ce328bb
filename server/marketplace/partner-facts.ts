import { z } from 'zod';
import { DAY } from '../shared/clock.ts';
import { badInput } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';
import { Decimal } from '../shared/money.ts';
import { groupBy } from '../shared/objects.ts';
import { displayName, validate } from '../shared/validate.ts';
import { amount } from './costs.ts';
import { adTypes, type Fact, type Measure } from './facts.ts';
import type { FactSource } from './imports.ts';
import type { Marketplace } from './marketplaces.ts';

const money = amount.nullish();
const cost = amount.refine((text) => new Decimal(text).lte(0), 'Must be negative or 0').nullish();
const units = z.int().min(0).nullish();

const adFigures = z.object({
  type: z.enum(adTypes),
  attributionWindow: z.literal([1, 7, 14]).nullish(),
  spend: cost,
  sales: money,
  units,
});

/** Spend has no window, so a kind that gives it for two of them has repeated it. */
function givesSpendOnce(ads: z.output<typeof adFigures>[]): boolean {
  const spending = ads.filter(({ spend }) => Number(spend ?? 0) !== 0);
  return [...groupBy(spending, ({ type }) => type).values()].every(
    (own) => new Set(own.map(({ attributionWindow }) => attributionWindow ?? 7)).size === 1,
  );
}

const dailyFact = z.object({
  date: z.string(),
  sku: displayName.nullish(),
  asin: displayName.nullish(),
  parentAsin: displayName.nullish(),
  title: displayName.nullish(),
  units,
  revenue: money,
  promotions: money,
  refundUnits: units,
  refundMoney: cost,
  referralAndFulfillment: money,
  warehouse: money,
  reimbursements: money,
  sellableReturns: units,
  inventory: units,
  ads: z.array(adFigures).refine(givesSpendOnce, 'Must give the spend for one window').nullish(),
  fees: z.array(z.object({ label: displayName, amount })).nullish(),
});

const call = z.object({ facts: z.array(dailyFact).min(1).max(limits.marketplaceFacts) });

const plainMeasures = [
  'units',
  'revenue',
  'promotions',
  'refundUnits',
  'refundMoney',
  'referralAndFulfillment',
  'warehouse',
  'reimbursements',
  'sellableReturns',
  'inventory',
] as const;

function valuesOf(fact: z.output<typeof dailyFact>): Fact['values'] {
  const values: Fact['values'] = {};
  function add(measure: Measure, value: string | number | null | undefined): void {
    if (value != null) values[measure] = Decimal.sum(values[measure] ?? 0, value).toFixed();
  }
  for (const measure of plainMeasures) add(measure, fact[measure]);
  for (const fee of fact.fees ?? []) add(`other:${fee.label}`, fee.amount);
  for (const ad of fact.ads ?? []) {
    add(`adSpend:${ad.type}`, ad.spend);
    add(`adSales:${ad.type}:${ad.attributionWindow ?? 7}`, ad.sales);
    add(`adUnits:${ad.type}:${ad.attributionWindow ?? 7}`, ad.units);
  }
  return values;
}

/** A partner's call, as if it were a file. A day and product is sent whole, and so replaced. */
export function partnerFacts(marketplace: Marketplace, input: unknown, now: number): FactSource {
  const daily = validate(call, { facts: input }).facts;
  const keys = new Set<string>();
  const products = daily.map(({ sku, asin, parentAsin, title }) => ({
    marketplace,
    sku: sku ?? undefined,
    asin: asin ?? undefined,
    parentAsin: parentAsin ?? undefined,
    title: title ?? undefined,
  }));
  const facts = daily.map((fact, index): Fact => {
    const refuse = (cause: string): never => {
      throw badInput(`facts.${index}.date: ${cause}.`, ['facts', String(index), 'date']);
    };
    const key = `${fact.date} ${fact.sku ? `sku ${fact.sku}` : `asin ${fact.asin ?? ''}`}`;
    // East of Greenwich, today is still to come in UTC.
    if (Date.parse(fact.date) > now + DAY) refuse(`${fact.date} is in the future`);
    if (keys.has(key)) refuse('This product and day is in the list twice');
    keys.add(key);
    const [sku, asin] = [fact.sku ?? undefined, fact.asin ?? undefined];
    return { key, marketplace, when: fact.date, sku, asin, values: valuesOf(fact) };
  });
  return {
    name: 'Daily facts',
    kind: 'PARTNER',
    batches: [{ facts, products: products.filter(({ sku, asin }) => sku ?? asin), costs: [] }],
    summary: () => ({ rows: facts.length, notes: [] }),
  };
}
