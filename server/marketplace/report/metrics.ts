// Every row of the report, declared once. The API, the workbook and the page derive from this.
import { Decimal, decimalsOf } from '../../shared/money.ts';

const categories = [
  'QUANTITY',
  'MONEY',
  'MARKETPLACE_COSTS',
  'ADVERTISING',
  'EFFICIENCY',
  'PERFORMANCE',
  'FINANCIAL',
  'FEES_AND_ADJUSTMENTS',
  'SET_ASIDE',
] as const;
export type Category = (typeof categories)[number];

export const units = ['COUNT', 'MONEY', 'PERCENT', 'NUMBER', 'DAYS'] as const;
export type Unit = (typeof units)[number];

/** What is known of some products over some days. */
export interface Cell {
  /** A measure, or the first part of several, as `adSpend`. Also `cogs` and `returnedCog`. */
  sum(name: string): Decimal;
  price(end: 'lowest' | 'highest'): Decimal | null;
  /** Null until a balance is known. */
  stock(what: 'units' | 'money', when: 'opening' | 'closing'): Decimal | null;
  days: number;
  /** The fixed length that DIO takes a bucket to have. */
  nominalDays: number;
  promoInAdSpend: boolean;
}

export interface Metric {
  key: string;
  label: string;
  category: Category;
  unit: Unit;
  description: string;
  /** It reads the same inputs whatever their values, which is how a report learns what to fetch. */
  formula: (cell: Cell) => Decimal | null;
  /** The row is left out of a report in which this sum does not occur. */
  onlyWith?: string;
}

type Formula = (cell: Cell) => Decimal;
type Row = [key: string, label: string, Unit, description: string, Metric['formula'], string?];

const ZERO = new Decimal(0);

const sum =
  (...names: string[]): Formula =>
  (cell) =>
    names.reduce((total, name) => total.plus(cell.sum(name)), ZERO);

const per = (value: Decimal, base: Decimal): Decimal => (base.gt(0) ? value.div(base) : ZERO);
const percent = (value: Decimal, base: Decimal): Decimal => per(value.times(100), base);

const [sold, revenue, cogs] = [sum('units'), sum('revenue'), sum('cogs')];
const afterFees = sum(
  'revenue',
  'refundMoney',
  'referralAndFulfillment',
  'warehouse',
  'reimbursements',
);
const paidForAds = sum('adSpend', 'adInvoice');
const adSpend: Formula = (c) => paidForAds(c).plus(c.promoInAdSpend ? c.sum('promotions') : 0);
const payout: Formula = (c) => afterFees(c).plus(adSpend(c));
const pnl: Formula = (c) => payout(c).plus(sum('cogs', 'returnedCog')(c));
const netProfit: Formula = (c) =>
  Decimal.sum(afterFees(c), paidForAds(c), sum('promotions', 'other', 'cogs', 'returnedCog')(c));

const meanStock = (c: Cell, what: 'units' | 'money'): Decimal =>
  Decimal.sum(c.stock(what, 'opening') ?? 0, c.stock(what, 'closing') ?? 0).div(2);
const turnover: Formula = (c) => percent(sold(c).abs(), meanStock(c, 'units'));
const averagePrice: Formula = (c) => per(revenue(c), sold(c));

function markup(c: Cell): Decimal {
  const unitCost = per(cogs(c), sold(c));
  return percent(averagePrice(c).plus(unitCost), unitCost.abs());
}

// prettier-ignore
const table: Partial<Record<Category, Row[]>> = {
  QUANTITY: [
    ['totalSalesUnits', 'Total Sales', 'COUNT', 'Units ordered.', sold],
    ['adSalesUnits', 'Ad Sales', 'COUNT', 'Units attributed to ads.', sum('adUnits')],
    ['organicSalesUnits', 'Organic Sales', 'COUNT', 'Units less those attributed to ads. It can be negative.', (c) => sold(c).minus(c.sum('adUnits'))],
  ],
  MONEY: [
    ['totalSalesMoney', 'Total Sales Money', 'MONEY', 'Product sales, before promotions.', revenue],
    ['adSalesMoney', 'Ad Sales Money', 'MONEY', 'Sales attributed to ads.', sum('adSales')],
    ['organicSalesMoney', 'Organic Sales Money', 'MONEY', 'Sales less those attributed to ads. It can be negative.', (c) => revenue(c).minus(c.sum('adSales'))],
    ['totalRefundsMoney', 'Total Refunds Money', 'MONEY', 'Product sales refunded.', sum('refundMoney')],
  ],
  MARKETPLACE_COSTS: [
    ['totalRefundsUnits', 'Total Refunds', 'COUNT', 'Units refunded.', sum('refundUnits')],
    ['referralAndFulfillmentFee', 'Referral and Fulfillment Fee', 'MONEY', 'Selling and fulfilment fees of orders and refunds.', sum('referralAndFulfillment')],
    ['warehouseFee', 'Warehouse Fee', 'MONEY', 'Storage fees.', sum('warehouse')],
    ['reimburseProvision', 'Reimburse Provision', 'MONEY', 'What Amazon paid back for lost or damaged stock.', sum('reimbursements')],
  ],
  ADVERTISING: [
    ['totalSpentOnAds', 'Total Spent on Ads', 'MONEY', 'All ad spend, with promotions if they are included.', adSpend],
    ['sponsoredProductsSpend', 'Sponsored Products', 'MONEY', 'Spend on Sponsored Products.', sum('adSpend:products')],
    ['sponsoredBrandsSpend', 'Sponsored Brands', 'MONEY', 'Spend on Sponsored Brands, without video.', sum('adSpend:brands')],
    ['sponsoredBrandsVideoSpend', 'Sponsored Brands Video', 'MONEY', 'Spend on Sponsored Brands video.', sum('adSpend:brandsVideo')],
    ['sponsoredDisplaySpend', 'Sponsored Display', 'MONEY', 'Spend on Sponsored Display.', sum('adSpend:display')],
    ['invoicedAdSpend', 'Invoiced Ads', 'MONEY', 'Ad invoices posted on days that no ads report covers.', sum('adInvoice'), 'adInvoice'],
    ['promotionalDiscounts', 'Promotional Discounts', 'MONEY', 'Discounts given to buyers.', sum('promotions')],
  ],
  EFFICIENCY: [
    ['acos', 'ACOS', 'PERCENT', 'Ad spend ÷ ad sales.', (c) => percent(adSpend(c).abs(), c.sum('adSales'))],
    ['tacos', 'tACOS', 'PERCENT', 'Ad spend ÷ total sales.', (c) => percent(adSpend(c).abs(), revenue(c))],
    ['cpi', 'CPI', 'MONEY', 'Ad spend ÷ units sold.', (c) => per(adSpend(c).abs(), sold(c))],
  ],
  PERFORMANCE: [
    ['maximumSalesPrice', 'Maximum Sales Price', 'MONEY', 'The highest unit price of a paid order line.', (c) => c.price('highest')],
    ['minimumSalesPrice', 'Minimum Sales Price', 'MONEY', 'The lowest unit price of a paid order line.', (c) => c.price('lowest')],
    ['averageSalePrice', 'Average Sale Price', 'MONEY', 'Sales ÷ units sold.', averagePrice],
    ['salesVelocity', 'Sales Velocity', 'NUMBER', 'Units sold ÷ days.', (c) => sold(c).div(c.days)],
    ['inventoryBalanceUnits', 'Inventory Balance', 'COUNT', 'Sellable units at the end: the last known balance, less the units sold since.', (c) => c.stock('units', 'closing')],
    ['inventoryBalanceMoney', 'Inventory Balance Money', 'MONEY', 'The balance at the unit cost of its last known day.', (c) => c.stock('money', 'closing')],
    ['operationalTurnover', 'Operational Turnover Ratio', 'PERCENT', 'Units sold ÷ the mean of the opening and closing balance.', turnover],
    ['financialTurnover', 'Financial Turnover Ratio', 'PERCENT', 'COGS ÷ the mean of the opening and closing balance in money.', (c) => percent(cogs(c).abs(), meanStock(c, 'money'))],
    ['dio', 'DIO', 'DAYS', 'Days inventory outstanding: 7, 30, 90 or 365 days ÷ operational turnover.', (c) => percent(new Decimal(c.nominalDays), turnover(c))],
  ],
  FINANCIAL: [
    ['payout', 'Payout', 'MONEY', 'Sales, refunds, fees, warehouse, reimbursements and ad spend.', payout],
    ['payoutPerPiece', 'Payout Per Piece', 'MONEY', 'Payout ÷ units sold.', (c) => per(payout(c), sold(c))],
    ['cogs', 'COGS', 'MONEY', 'Units sold, at the cost in force on the day.', cogs],
    ['returnedCog', 'Returned COG', 'MONEY', 'Sellable returns, at the cost in force on the day.', sum('returnedCog')],
    ['pnl', 'PNL', 'MONEY', 'Payout, COGS and returned COG.', pnl],
    ['pnlPerPiece', 'PNL Per Piece', 'MONEY', 'PNL ÷ units sold.', (c) => per(pnl(c), sold(c))],
    ['markup', 'Markup', 'PERCENT', 'Average price less unit cost, ÷ unit cost.', markup],
    ['marginPerPiece', 'Margin Per Piece', 'PERCENT', 'PNL per piece ÷ average price.', (c) => percent(per(pnl(c), sold(c)), averagePrice(c))],
    ['netProfit', 'Net Profit', 'MONEY', 'Every cost and credit once: PNL with promotions, and with Fees and Adjustments.', netProfit],
  ],
  SET_ASIDE: [
    ['taxes', 'Taxes', 'MONEY', 'Tax collected less tax withheld. Not profit.', sum('aside:tax'), 'aside:tax'],
    ['transfers', 'Transfers', 'MONEY', 'Payments to the bank. Not profit.', sum('aside:transfer'), 'aside:transfer'],
    ['debts', 'Debts', 'MONEY', 'Negative balances paid off. Not profit.', sum('aside:debt'), 'aside:debt'],
    ['reserves', 'Reserves', 'MONEY', 'Money held back or released. Not profit.', sum('aside:reserve'), 'aside:reserve'],
    ['repeatedAdInvoices', 'Ad Invoices Already Counted', 'MONEY', 'Ad invoices posted on days that an ads report covers. The reports count instead.', sum('aside:adInvoice'), 'aside:adInvoice'],
  ],
};

function feeRow(measure: string): Row {
  const label = measure.slice('other:'.length);
  const description = 'A fee or credit that has no row of its own. Only net profit counts it.';
  return [`fee:${label}`, label, 'MONEY', description, sum(measure), measure];
}

/** The fixed rows, and one for each other fee among the measures. */
export function metricsOf(measures: string[]): Metric[] {
  const fees = measures.filter((measure) => measure.startsWith('other:')).map(feeRow);
  return categories.flatMap((category) =>
    (table[category] ?? fees).map(([key, label, unit, description, formula, onlyWith]) => {
      return { key, label, category, unit, description, formula, onlyWith };
    }),
  );
}

/** The sums that a metric reads, with `price` and `stock` if it reads those. */
export function inputsOf({ formula }: Metric, promoInAdSpend: boolean): Set<string> {
  const inputs = new Set<string>();
  function note(name: string): Decimal {
    inputs.add(name);
    return ZERO;
  }
  const readers = { sum: note, price: () => note('price'), stock: () => note('stock') };
  formula({ ...readers, days: 1, nominalDays: 1, promoInAdSpend });
  return inputs;
}

/** Sums have at most four decimals, so only ratios are rounded. */
export function written(value: Decimal, unit: Unit, currency: string): string {
  const rounded = value.isZero() ? ZERO : value.toDecimalPlaces(4);
  const least = unit === 'MONEY' ? decimalsOf(currency) : 0;
  return rounded.toFixed(Math.max(least, rounded.decimalPlaces()));
}
