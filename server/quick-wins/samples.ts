// What no report gives: pages, carts and orders joined by visitor, and the spread behind a mean.
import { join, parameter, raw, sql, type Sql } from '../columns/sql.ts';
import { isCheckoutPage, isProductPage } from '../commerce/pages.ts';
import { decimalsOf } from '../shared/money.ts';
import type { Condition, Scope } from '../stats/report.ts';
import { inScope } from '../stats/time-sql.ts';
import type { Moments } from './estimates.ts';

const visitorGroups = {
  everyone: sql`true`,
  addedNothing: sql`NOT added`,
  addedSomething: sql`added`,
  addedAndLeft: sql`added AND NOT bought`,
  sawProduct: sql`products > 0`,
  sawProductAndLeft: sql`products > 0 AND NOT added`,
  sawOneProductAndLeft: sql`products = 1 AND NOT added`,
  checkedOut: sql`saw_checkout`,
  checkedOutAndBought: sql`saw_checkout AND bought`,
  safariCheckedOut: sql`checkout_browser = 'Safari'`,
  safariAbandoned: sql`checkout_browser = 'Safari' AND NOT bought`,
  othersCheckedOut: sql`saw_checkout AND checkout_browser != 'Safari'`,
  othersAbandoned: sql`saw_checkout AND checkout_browser != 'Safari' AND NOT bought`,
};

export type VisitorCounts = Record<keyof typeof visitorGroups, number>;

export interface Samples {
  visitors(): Promise<VisitorCounts>;
  /** In the base currency. */
  orderValues(): Promise<Moments & { repeats: number }>;
  checkoutSeconds(): Promise<Moments>;
  sessionSeconds(): Promise<Moments>;
}

const momentsOf = (value: Sql): Sql =>
  sql`count() AS count, avg(${value}) AS mean, varSampStable(${value}) AS variance`;

export function samplesOf(
  scope: Scope,
  condition: Condition,
  selectOne: <Row>(statement: Sql) => Promise<Row>,
): Samples {
  const hits = sql`hits FINAL WHERE ${inScope(scope)} AND ${condition.sql}`;
  const orders = sql`orders FINAL WHERE ${inScope(scope)} AND is_counted`;
  const adds = sql`cart_updates FINAL WHERE ${inScope(scope)} AND notEmpty(item_product_id)`;
  const isCheckout = isCheckoutPage(scope.site);

  return {
    visitors() {
      const counts = Object.entries(visitorGroups).map(
        ([name, where]) => sql`countIf(${where}) AS ${raw(name)}`,
      );
      return selectOne(sql`SELECT ${join(counts)} FROM (
        SELECT
          uniqExactIf(if(page_id = '', path, page_id), ${isProductPage}) AS products,
          countIf(${isCheckout}) > 0 AS saw_checkout,
          argMaxIf(browser, (at, id), ${isCheckout}) AS checkout_browser,
          visitor_id IN (SELECT visitor_id FROM ${adds}) AS added,
          visitor_id IN (SELECT visitor_id FROM ${orders}) AS bought
        FROM ${hits} GROUP BY visitor_id
      )`);
    },

    orderValues() {
      const minorUnits = parameter('UInt32', 10 ** decimalsOf(scope.site.currency));
      const kept = condition.level
        ? sql`session_id IN (SELECT session_id FROM ${hits})`
        : sql`true`;
      return selectOne(sql`
        SELECT ${momentsOf(sql`revenue / ${minorUnits}`)}, countIf(is_repeat) AS repeats
        FROM ${orders} AND ${kept}`);
    },

    checkoutSeconds: () =>
      selectOne(sql`SELECT ${momentsOf(sql`time_on_page / 1000`)} FROM ${hits} AND ${isCheckout}`),

    sessionSeconds: () =>
      selectOne(sql`SELECT ${momentsOf(sql`seconds`)} FROM (
        SELECT any(session_duration) / 1000 AS seconds FROM ${hits} GROUP BY session_id
      )`),
  };
}
