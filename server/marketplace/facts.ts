// What a seller's file says, in terms that no longer depend on its layout or language.
import type { Marketplace } from './marketplaces.ts';

export type FileKind =
  | 'TRANSACTIONS'
  | 'SETTLEMENT'
  | 'ALL_ORDERS'
  | 'ADS'
  | 'INVENTORY_LEDGER'
  | 'MANAGE_INVENTORY'
  | 'RETURNS'
  | 'REIMBURSEMENTS'
  | 'STORAGE_FEES'
  | 'BUSINESS_REPORT'
  | 'COST_SHEET';

export const adTypes = ['products', 'brands', 'brandsVideo', 'display'] as const;
export type AdType = (typeof adTypes)[number];

export type AttributionWindow = 1 | 7 | 14;

/** Money has the sign of its effect on the seller, so costs are negative. Units are positive. */
export type Measure =
  | 'revenue'
  | 'units'
  | 'promotions'
  | 'refundMoney'
  | 'refundUnits'
  | 'referralAndFulfillment'
  | 'warehouse'
  | 'reimbursements'
  | 'sellableReturns'
  /** Sellable units at the end of the day. A balance, not a flow. */
  | 'inventory'
  /** The lump that Amazon invoices for ads, which repeats what the ads reports say. */
  | 'adInvoice'
  | `adSpend:${AdType}`
  | `adSales:${AdType}:${AttributionWindow}`
  | `adUnits:${AdType}:${AttributionWindow}`
  /** A row of Fees and Adjustments, by its label. */
  | `other:${string}`
  /** Not profit. */
  | `aside:${'tax' | 'transfer' | 'debt' | 'reserve' | 'adInvoice'}`;

export interface Fact {
  /**
   * Names the row among those of its kind and marketplace, the same however the file was saved.
   * Of rows with one key, the latest import's counts. Identical rows in one file differ in it.
   */
  key: string;
  marketplace: Marketplace;
  /** An instant in milliseconds, or a day (YYYY-MM-DD) that no time zone moves. */
  when: number | string;
  sku?: string;
  asin?: string;
  /**
   * Ads only, 0 to 255. Several reports repeat one spend: for a marketplace, day and programme
   * (Brands and Brands Video are one), only the facts of the highest rank count.
   */
  rank?: number;
  /** Ads only: `id:` or else `name:`, then the programme and the campaign's id or name. */
  campaign?: string;
  /** Amazon's id of the order, on a row that sells. */
  order?: string;
  /** Decimal strings in the marketplace's currency, with at most four decimals. */
  values: Partial<Record<Measure, string>>;
}

export interface ProductNote {
  marketplace: Marketplace;
  sku?: string;
  asin?: string;
  parentAsin?: string;
  title?: string;
}

export interface UnitCost {
  marketplace: Marketplace;
  sku: string;
  /** Positive. */
  unitCost: string;
  /** A day; without it, since ever. */
  validFrom?: string;
}

export interface Batch {
  facts: Fact[];
  products: ProductNote[];
  costs: UnitCost[];
}

/** Known once the last batch has been read. */
export interface FileSummary {
  rows: number;
  /** The sum of the file's own total column, which the facts were checked against. */
  total?: string;
  /** The period that the file states, where it does. */
  period?: { from: string; to: string };
  /** What the seller should know, such as rows that were left out and why. */
  notes: string[];
}

export interface SellerFile {
  /** With the member's name, for a file from an archive. */
  name: string;
  kind: FileKind;
  /** Throws a refusal that names the line, the column and the cause. */
  batches: AsyncIterable<Batch>;
  summary(): FileSummary;
}

/** For a file that does not say. Without it, the refusal's `field` is the one that is needed. */
export interface Hints {
  marketplace?: Marketplace;
  date?: string;
}
