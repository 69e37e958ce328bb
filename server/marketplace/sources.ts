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

const wonDays = (verdicts: Verdict[], isWanted: (verdict: Verdict) => boolean): Set<number> =>
  new Set(verdicts.filter(isWanted).flatMap(({ won }) => won));

/** An invoice repeats the spend of every kind of ad, so on these days it is set aside. */
export const advertisedDays = (verdicts: Verdict[]): Set<number> =>
  wonDays(verdicts, ({ quantity }) => quantity.startsWith('SPONSORED_'));

/** Nearly every order is shipped, and so posted, within this many days. */
const DAYS_IN_TRANSIT = 7;

/**
 * Where All Orders takes over from the postings, the orders of the days just before may be in
 * neither. For each such day, the day on which its orders that were not yet posted count.
 */
export function handovers(verdicts: Verdict[]): Map<number, number> {
  const ofSales = verdicts.filter(({ quantity }) => quantity === 'SALES');
  const ordered = wonDays(ofSales, ({ source }) => source === 'ALL_ORDERS');
  const posted = wonDays(ofSales, ({ source }) => source in alwaysCovered);
  const moves = new Map<number, number>();
  for (const first of ordered) {
    for (let day = first - 1; posted.has(day) && first - day <= DAYS_IN_TRANSIT; day--) {
      moves.set(day, first);
    }
  }
  return moves;
}
