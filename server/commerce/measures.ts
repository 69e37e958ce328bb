import { allOf, join, raw, sql, type Sql } from '../columns/sql.ts';
import type { Measures } from '../stats/measures.ts';
import { PERIOD } from '../stats/plan.ts';
import type { Plan } from '../stats/report.ts';
import { hitColumnNames } from './tables.ts';

/** Exact aggregates over orders or cart updates, each counted once for a row of the report. */
export interface FactMeasures {
  count(where?: Sql): Sql;
  /** Known visitors only. */
  visitors(where?: Sql): Sql;
  /** Adds up `whole`; by product, each item's own `part`. */
  sum(whole: Sql, part: Sql): Sql;
}

const listsAs = (prefix: string, names: readonly string[]): Sql[] =>
  names.map((name) => raw(`${prefix}_${name} AS ${name}`));

/** Each order or cart update once for each hit of its session, with that hit's columns. */
export const asHits = (table: Sql): Sql =>
  sql`${table} FINAL LEFT ARRAY JOIN ${join(listsAs('hit', hitColumnNames))}`;

/**
 * Unfolding a row into its session's hits gives it the columns of a hit, so every dimension and
 * filter works unchanged. That repeats the row, so sums then go over distinct rows.
 */
function factMeasures(
  measures: Measures,
  plan: Plan,
  { table, where, itemLists }: { table: Sql; where: Sql; itemLists: Sql[] },
): FactMeasures {
  const levels = plan.dimensions.filter(({ key }) => key !== PERIOD).map(({ level }) => level);
  const byHit = levels.includes('hit') || plan.condition.level === 'hit';
  const byItem = levels.includes('item');
  const items = [
    ...listsAs('item', ['product_id', 'product']),
    ...itemLists,
    sql`arrayEnumerate(item_product_id) AS line`,
  ];
  const unfoldings = [
    ...(byHit ? [listsAs('hit', hitColumnNames)] : []),
    ...(byItem ? [items] : []),
  ];

  const take = (call: Sql): Sql =>
    measures.take(
      {
        table: join(
          [sql`${table} FINAL`, ...unfoldings.map((lists) => sql`LEFT ARRAY JOIN ${join(lists)}`)],
          ' ',
        ),
        condition: {
          ...plan.condition,
          sql: allOf([plan.condition.sql, where]),
        },
        makesRows: true,
      },
      call,
    );

  return {
    count: (only = sql`true`) =>
      take(unfoldings.length > 0 ? sql`uniqExactIf(id, ${only})` : sql`countIf(${only})`),
    visitors: (only = sql`true`) => take(sql`uniqExactIf(visitor_id, visitor_id != 0 AND ${only})`),
    sum(whole, part) {
      const value = byItem ? part : whole;
      if (!byHit) return take(sql`sum(${value})`);
      const identity = byItem ? sql`bitShiftLeft(toUInt128(id), 16) + line` : sql`toUInt128(id)`;
      return take(sql`toUInt64(sumDistinct(bitShiftLeft(${identity}, 64) + ${value}))`);
    },
  };
}

export const ordersOf = (measures: Measures, plan: Plan): FactMeasures =>
  factMeasures(measures, plan, {
    table: sql`orders`,
    where: sql`is_counted`,
    itemLists: [sql`item_quantity AS line_quantity`, sql`item_revenue AS line_revenue`],
  });

/** The cart updates that added something. */
export const addsOf = (measures: Measures, plan: Plan): FactMeasures =>
  factMeasures(measures, plan, {
    table: sql`cart_updates`,
    where: sql`notEmpty(item_product_id)`,
    itemLists: [],
  });

/** Each cart, at the time of its last update. */
export const cartsOf = (measures: Measures, plan: Plan): FactMeasures =>
  factMeasures(measures, plan, {
    table: sql`cart_updates`,
    where: sql`standing != ''`,
    itemLists: [],
  });
