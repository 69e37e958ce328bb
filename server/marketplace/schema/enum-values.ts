import type { Category, Unit } from '../report/metrics.ts';
import type { Granularity } from '../report/question.ts';
import type { Quantity, Source } from '../sources.ts';

type Described<Value extends string> = Record<Value, { description: string }>;

export const granularityValues = {
  DAILY: { description: 'Days.' },
  WEEKLY: { description: 'Weeks, from Monday.' },
  MONTHLY: { description: 'Calendar months.' },
  QUARTERLY: { description: 'Calendar quarters.' },
  YEARLY: { description: 'Calendar years.' },
} satisfies Described<Granularity>;

export const categoryValues = {
  QUANTITY: { description: 'Units sold.' },
  MONEY: { description: 'Sales and refunds in money.' },
  MARKETPLACE_COSTS: { description: "Refunded units, and Amazon's main fees and reimbursements." },
  ADVERTISING: { description: 'Ad spend and promotions.' },
  EFFICIENCY: { description: 'Ad spend in relation to sales.' },
  PERFORMANCE: { description: 'Prices, stock and turnover.' },
  FINANCIAL: { description: 'Payout, cost of goods and profit.' },
  FEES_AND_ADJUSTMENTS: { description: 'A row for each other fee or credit that the files name.' },
  SET_ASIDE: { description: 'Money that is not profit: taxes, transfers, debts and reserves.' },
} satisfies Described<Category>;

export const unitValues = {
  COUNT: { description: 'Pieces.' },
  MONEY: { description: "An amount in the marketplace's currency." },
  PERCENT: { description: 'A percentage.' },
  NUMBER: { description: 'A plain number, such as units a day.' },
  DAYS: { description: 'A number of days.' },
} satisfies Described<Unit>;

export const quantityValues = {
  SALES: { description: 'Revenue, units and promotions.' },
  REFUNDS: { description: 'Refunded money and units.' },
  FEES: { description: 'Selling and fulfilment fees, and whatever no other quantity holds.' },
  WAREHOUSE: { description: 'Storage fees.' },
  REIMBURSEMENTS: { description: 'What Amazon paid back.' },
  RETURNS: { description: 'Sellable returns.' },
  INVENTORY: { description: 'The sellable balance.' },
  SPONSORED_PRODUCTS: { description: 'Spend, sales and units of Sponsored Products.' },
  SPONSORED_BRANDS: { description: 'Spend, sales and units of Sponsored Brands, video included.' },
  SPONSORED_DISPLAY: { description: 'Spend, sales and units of Sponsored Display.' },
  AD_INVOICES: { description: 'Ad invoices, which count on days that no ads report covers.' },
} satisfies Described<Quantity>;

export const sourceValues = {
  ADS: { description: 'An advertising report.' },
  TRANSACTIONS: { description: 'A date range transaction report.' },
  SETTLEMENT: { description: 'A settlement report, Flat File V2.' },
  ALL_ORDERS: { description: 'The All Orders report.' },
  REIMBURSEMENTS: { description: 'The reimbursements report.' },
  STORAGE_FEES: { description: 'Monthly storage fees, or the aged inventory surcharge.' },
  RETURNS: { description: 'The customer returns report.' },
  INVENTORY_LEDGER: { description: "The inventory ledger's summary view." },
  MANAGE_INVENTORY: { description: 'The manage inventory report.' },
  BUSINESS_REPORT: { description: 'The business report by child item, for names and parents.' },
  COST_SHEET: { description: "The seller's own unit costs." },
  PARTNER: { description: 'Daily facts sent with `marketplaceFactsRecord`.' },
} satisfies Described<Source>;
