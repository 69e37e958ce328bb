// Several reports state the same money. For each quantity and day, only the best of them counts.
import { groupBy } from '../shared/objects.ts';
import { daysIn, type DaySpan } from './days.ts';
import type { FileKind } from './facts.ts';

export type Source = FileKind | 'PARTNER';

/** Best first. */
export const sources: readonly Source[] = [
  'ADS',
  'TRANSACTIONS',
  'SETTLEMENT',
  'ALL_ORDERS',
  'REIMBURSEMENTS',
  'STORAGE_FEES',
  'RETURNS',
  'INVENTORY_LEDGER',
  'MANAGE_INVENTORY',
  'BUSINESS_REPORT',
  'COST_SHEET',
  'PARTNER',
];

/** The groups of measures that are taken from one source together. */
export const quantities = [
  'SALES',
  'REFUNDS',
  'FEES',
  'WAREHOUSE',
  'REIMBURSEMENTS',
  'RETURNS',
  'INVENTORY',
  'SPONSORED_PRODUCTS',
  'SPONSORED_BRANDS',
  'SPONSORED_DISPLAY',
  'AD_INVOICES',
] as const;
export type Quantity = (typeof quantities)[number];

const byName: Partial<Record<string, Quantity>> = {
  revenue: 'SALES',
  units: 'SALES',
  promotions: 'SALES',
  refundMoney: 'REFUNDS',
  refundUnits: 'REFUNDS',
  warehouse: 'WAREHOUSE',
  reimbursements: 'REIMBURSEMENTS',
  sellableReturns: 'RETURNS',
  inventory: 'INVENTORY',
  adInvoice: 'AD_INVOICES',
};

export function quantityOf(measure: string): Quantity {
  const [name = '', type] = measure.split(':');
  if (!/^ad(Spend|Sales|Units)$/.test(name)) return byName[name] ?? 'FEES';
  if (type === 'products') return 'SPONSORED_PRODUCTS';
  return type === 'display' ? 'SPONSORED_DISPLAY' : 'SPONSORED_BRANDS';
}

/** These list all that was posted, so where they have no refund, there was none. */
const posted: Quantity[] = ['SALES', 'REFUNDS', 'FEES', 'WAREHOUSE', 'REIMBURSEMENTS'];
export const alwaysCovered: Partial<Record<Source, Quantity[]>> = {
  TRANSACTIONS: [...posted, 'AD_INVOICES'],
  SETTLEMENT: [...posted, 'AD_INVOICES'],
};

/** The days, in the marketplace's zone, for which a file speaks about a quantity. */
export interface Claim {
  source: Source;
  /** Orders the layouts of one source. The highest wins. */
  rank: number;
  quantity: Quantity;
  spans: DaySpan[];
}

export interface Verdict extends Omit<Claim, 'spans'> {
  won: number[];
  lost: number[];
}

export function settleClaims(claims: Claim[]): Verdict[] {
  const taken = new Map<Quantity, Set<number>>();
  const advertised = claims.filter(({ quantity }) => quantity.startsWith('SPONSORED_'));
  // An invoice repeats the spend of every kind of ad.
  taken.set('AD_INVOICES', new Set(advertised.flatMap(({ spans }) => spans.flatMap(daysIn))));

  const groups = groupBy(claims, ({ source, rank, quantity }) => `${source} ${rank} ${quantity}`);
  return [...groups.values()]
    .sort(([a], [b]) => sources.indexOf(a.source) - sources.indexOf(b.source) || b.rank - a.rank)
    .map((group) => {
      const [{ source, rank, quantity }] = group;
      const days = [...new Set(group.flatMap(({ spans }) => spans.flatMap(daysIn)))];
      const before = taken.get(quantity) ?? new Set();
      taken.set(quantity, new Set([...before, ...days]));
      const won = days.filter((day) => !before.has(day));
      return { source, rank, quantity, won, lost: days.filter((day) => before.has(day)) };
    });
}
