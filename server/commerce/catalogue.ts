import { parameter, raw, sql, type Sql } from '../columns/sql.ts';
import type { Clock } from '../shared/clock.ts';
import { decimalsOf } from '../shared/money.ts';
import type { CatalogueSection, Dimension, Metric } from '../stats/catalogue.ts';
import { percent, type Measures } from '../stats/measures.ts';
import type { OrderMeasures } from '../stats/plugins/hooks.ts';
import type { Plan } from '../stats/report.ts';
import { ABANDONED_AFTER } from './cart-history.ts';
import { addsOf, cartsOf, ordersOf } from './measures.ts';
import { isCheckoutPage, isProductPage, isShopPage } from './pages.ts';

/** Sums are whole minor units until this last step, whose result prints back to the same digits. */
const inMajorUnits = (minor: Sql, { report }: Plan): Sql =>
  sql`${minor} / ${raw(String(10 ** decimalsOf(report.scope.site.currency)))}`;

/** Rounds half up, in whole numbers. */
const meanOf = (minor: Sql, count: Sql, plan: Plan): Sql =>
  inMajorUnits(
    sql`if(${count} = 0, NULL, intDiv(2 * ${minor} + ${count}, greatest(2 * ${count}, 1)))`,
    plan,
  );

// An order without items has all of its revenue under the null product.
const revenue = (measures: Measures, plan: Plan): Sql =>
  ordersOf(measures, plan).sum(sql`revenue`, sql`if(empty(item_revenue), revenue, line_revenue)`);

const ofItems = { needs: 'sales', knowsItems: true } as const;
const needs = 'sales';

const orderMetrics: Metric[] = [
  {
    ...ofItems,
    key: 'sales',
    label: 'Sales',
    description: 'Orders that are not cancelled.',
    unit: 'count',
    sql: (measures, plan) => ordersOf(measures, plan).count(),
  },
  {
    ...ofItems,
    key: 'revenue',
    label: 'Revenue',
    description:
      'Their totals less refunds, before tax, in the base currency. A product gets its share of each order, by price and quantity.',
    unit: 'money',
    isSum: true,
    sql: (measures, plan) => inMajorUnits(revenue(measures, plan), plan),
  },
  {
    ...ofItems,
    key: 'avgOrderValue',
    label: 'Average order value',
    description: 'Revenue for each sale; null without sales.',
    unit: 'money',
    sql: (measures, plan) =>
      meanOf(revenue(measures, plan), ordersOf(measures, plan).count(), plan),
  },
  {
    ...ofItems,
    key: 'unitsSold',
    label: 'Units sold',
    description: 'The quantities in those orders.',
    unit: 'count',
    sql: (measures, plan) =>
      ordersOf(measures, plan).sum(sql`arraySum(item_quantity)`, sql`line_quantity`),
  },
  {
    ...ofItems,
    key: 'customers',
    label: 'Customers',
    description: 'Distinct known visitors with a sale.',
    unit: 'count',
    sql: (measures, plan) => ordersOf(measures, plan).visitors(),
  },
  {
    needs,
    key: 'salesConversionRate',
    label: 'Sales conversion rate',
    description: 'Customers as a percentage of visitors; null without visitors.',
    unit: 'percent',
    sql: (measures, plan) => percent(ordersOf(measures, plan).visitors(), measures.hits.visitors()),
  },
  {
    needs,
    key: 'pageValue',
    label: 'Page value',
    description: 'The revenue of the sessions that saw the page, for each of those sessions.',
    unit: 'money',
    sql(measures, plan) {
      const attributed = sql`if(session_id = 0, 0, revenue)`;
      const sum = ordersOf(measures, plan).sum(attributed, attributed);
      return meanOf(sum, measures.hits.sessions(), plan);
    },
  },
];

function cartMetrics(clock: Clock): Metric[] {
  const abandoned = (measures: Measures, plan: Plan): Sql =>
    cartsOf(measures, plan).count(
      sql`standing = 'open' AND at_ms < ${parameter('UInt64', clock.now() - ABANDONED_AFTER)}`,
    );
  return [
    {
      ...ofItems,
      key: 'addsToCart',
      label: 'Added to cart',
      description: 'Times that a product entered a cart. A change of quantity is none.',
      unit: 'count',
      sql: (measures, plan) => addsOf(measures, plan).sum(sql`length(item_product_id)`, sql`1`),
    },
    {
      ...ofItems,
      key: 'cartVisitors',
      label: 'Visitors who added to cart',
      description: 'Distinct known visitors who added a product, even if they took it out again.',
      unit: 'count',
      sql: (measures, plan) => addsOf(measures, plan).visitors(),
    },
    {
      needs,
      key: 'carts',
      label: 'Carts',
      description: 'Carts that hold items or were converted, at the time of their last change.',
      unit: 'count',
      sql: (measures, plan) => cartsOf(measures, plan).count(),
    },
    {
      needs,
      key: 'cartAbandonmentRate',
      label: 'Abandoned carts',
      description: 'The percentage of carts that are not converted and untouched for 30 minutes.',
      unit: 'percent',
      better: 'lower',
      sql: (measures, plan) => percent(abandoned(measures, plan), cartsOf(measures, plan).count()),
    },
  ];
}

const pageMetrics: Metric[] = [
  {
    needs,
    key: 'productVisitors',
    label: 'Visitors who viewed a product',
    description:
      'Distinct visitors of a `product`, `download` or `shop` page, or of the shop pages.',
    unit: 'count',
    sql: ({ hits }, { report }) =>
      hits.visitors(sql`${isProductPage} OR ${isShopPage(report.scope.site)}`),
  },
  {
    needs,
    key: 'checkoutVisitors',
    label: 'Visitors who started checkout',
    description: 'Distinct visitors of a `checkout` page, or of the checkout pages.',
    unit: 'count',
    sql: ({ hits }, { report }) => hits.visitors(isCheckoutPage(report.scope.site)),
  },
];

const ofProduct = { needs, level: 'item', orderedBy: 'revenue' } as const;

const dimensions: Dimension[] = [
  {
    ...ofProduct,
    key: 'product',
    label: 'Product',
    description: 'The name that the shop sent, or else the id. It goes with sales metrics only.',
    sql: sql`product`,
  },
  {
    ...ofProduct,
    key: 'productId',
    label: 'Product ID',
    description: "The shop's own id for the product.",
    sql: sql`product_id`,
  },
];

function lendOrders(measures: Measures, plan: Plan): OrderMeasures {
  const orders = ordersOf(measures, plan);
  const enclosed = (where = sql`true`): Sql => sql`(${where})`;
  return {
    count: (where) => orders.count(enclosed(where)),
    customers: (where) => orders.visitors(enclosed(where)),
    revenue(where) {
      const kept = sql`if(${enclosed(where)}, revenue, 0)`;
      return sql`(${inMajorUnits(orders.sum(kept, kept), plan)})`;
    },
  };
}

export const commerceCatalogue = (clock: Clock): CatalogueSection => ({
  metrics: [...orderMetrics, ...cartMetrics(clock), ...pageMetrics],
  dimensions,
  orders: lendOrders,
});
