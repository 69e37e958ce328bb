// The report's SQL. Amounts come back as text, which keeps them exact.
import { parameter, raw, sql, type Sql } from '../../columns/sql.ts';
import type { Cost } from '../costs.ts';
import { dayNumber, daysIn } from '../days.ts';
import type { Item } from '../store/directory.ts';
import { inPlace } from '../store/roll-up.ts';
import type { Ledger } from '../store/store.ts';
import type { Question } from './question.ts';

export interface Scope {
  ledger: Ledger;
  question: Question;
  costs: Cost[];
  select<Row>(statement: Sql): Promise<Row[]>;
}

const strings = (values: string[]): Sql => parameter('Array(String)', values);
const numbers = (values: number[]): Sql => parameter('Array(Int32)', values);
const number = (value: number): Sql => parameter('Int32', value);

/** The number that a map gives to the row's item, or else `other`. */
function numbered(map: Map<string, number>, other = 0): Sql {
  if (map.size === 0) return number(other);
  const [names, values] = [strings([...map.keys()]), numbers([...map.values()])];
  return sql`transform(item, ${names}, ${values}, ${number(other)})`;
}

function termsOf({ ledger, question: { span, buckets, timezone } }: Scope) {
  const day = raw(timezone === 'UTC' ? 'utc_day' : 'local_day');
  const indexes = buckets.flatMap((bucket, index) => daysIn(bucket).map(() => index));
  const [first, last] = [number(span[0]), number(span[1])];
  return {
    day,
    first,
    untilEnd: sql`${inPlace(ledger)} AND ${day} <= ${last}`,
    inRange: sql`${inPlace(ledger)} AND ${day} BETWEEN ${first} AND ${last}`,
    bucketOf: (of: Sql): Sql => sql`${numbers(indexes)}[${of} - ${first} + 1]`,
  };
}

/** The line of each item that is wanted. Without it, everything is on line 0. */
export type Lines = Map<string, number> | undefined;

const lineOf = (lines: Lines): Sql => numbered(lines ?? new Map<string, number>());
const isOn = (lines: Lines): Sql =>
  lines ? sql`item IN ${strings([...lines.keys()])}` : sql`true`;

export interface SumRow {
  line: number;
  bucket: number;
  name: string;
  total: string;
  lowest?: string | null;
  highest?: string | null;
}

export function readSums(
  scope: Scope,
  lines: Lines,
  { measures, withPrices }: { measures: string[]; withPrices: boolean },
): Promise<SumRow[]> {
  const { day, inRange, bucketOf } = termsOf(scope);
  const prices = ', toString(min(lowest_price)) AS lowest, toString(max(highest_price)) AS highest';
  return scope.select(sql`
    SELECT ${lineOf(lines)} AS line, ${bucketOf(day)} AS bucket, measure AS name,
      toString(sum(amount)) AS total ${raw(withPrices ? prices : '')}
    FROM marketplace_days
    WHERE ${inRange} AND measure IN ${strings(measures)} AND ${isOn(lines)}
    GROUP BY line, bucket, name`);
}

const MOVES = ['units', 'sellableReturns'];

/** The units of these measures in the range, each with the cost in force, if there is one. */
function costedUnits(scope: Scope, lines: Lines, measures: string[]): Sql {
  const { day, inRange } = termsOf(scope);
  const { costs, ledger } = scope;
  const skus = new Map(costs.map(({ sku }, index) => [sku, index + 1]));
  const skuOf = new Map(ledger.items.map(({ name, sku }) => [name, skus.get(sku) ?? 0]));
  const starts = costs.map(({ validFrom }) => (validFrom ? dayNumber(validFrom) : -1_000_000));
  return sql`(
      SELECT item, measure, toInt64(amount) AS units, toInt32(${day}) AS day,
        toInt32(${numbered(skuOf)}) AS sku
      FROM marketplace_days
      WHERE ${inRange} AND measure IN ${strings(measures)} AND ${isOn(lines)}
    ) AS moved
    ASOF LEFT JOIN (
      SELECT cost.1 AS costed_sku, cost.2 AS start, toDecimal128(cost.3, 4) AS unit_cost
      FROM (SELECT arrayJoin(arrayZip(${numbers(costs.map(({ sku }) => skus.get(sku) ?? 0))},
        ${numbers(starts)}, ${strings(costs.map(({ unitCost }) => unitCost))})) AS cost)
    ) AS costs ON sku = costed_sku AND day >= start`;
}

export function readCostsOfGoods(scope: Scope, lines: Lines): Promise<SumRow[]> {
  return scope.select(sql`
    SELECT ${lineOf(lines)} AS line, ${termsOf(scope).bucketOf(raw('day'))} AS bucket,
      if(measure = 'units', 'cogs', 'returnedCog') AS name,
      toString(sum(unit_cost * if(measure = 'units', -units, units))) AS total
    FROM ${costedUnits(scope, lines, MOVES)}
    GROUP BY line, bucket, name`);
}

export async function readUncosted(scope: Scope, lines: Lines): Promise<Set<string>> {
  const rows = await scope.select<{ item: string }>(sql`
    SELECT DISTINCT item FROM ${costedUnits(scope, lines, [...MOVES, 'inventory'])}
    WHERE costed_sku = 0 AND units != 0`);
  return new Set(rows.map(({ item }) => item));
}

/** The items with anything in the range or a balance before it, and their sales for sorting. */
export function readActivity(scope: Scope): Promise<{ item: string; sales: number }[]> {
  const { day, first, untilEnd } = termsOf(scope);
  return scope.select(sql`
    SELECT item, toFloat64(sumIf(amount, measure = 'revenue')) AS sales FROM marketplace_days
    WHERE ${untilEnd} AND (${day} >= ${first} OR measure = 'inventory') GROUP BY item`);
}

/** Bucket -1 is all before the range. Without a count, `countedOn` is 0 and `sold` is all of it. */
export type StockStep = [bucket: number, countedOn: number, counted: number, sold: number];

/** For each of `groups`, each bucket's last count and the units sold after it. */
export function readStock(
  scope: Scope,
  groups: Pick<Item, 'name'>[][],
): Promise<{ stock: number; steps: StockStep[] }[]> {
  const { day, first, untilEnd, bucketOf } = termsOf(scope);
  const lines = new Map(groups.flatMap((items, index) => items.map(({ name }) => [name, index])));
  return scope.select(sql`
    SELECT stock, arraySort(groupArray([bucket, counted_on, counted, sold_since])) AS steps
    FROM (
      SELECT ${lineOf(lines)} AS stock,
        toInt64(if(${day} < ${first}, -1, ${bucketOf(day)})) AS bucket,
        toInt64(maxIf(${day}, measure = 'inventory')) AS counted_on,
        groupArray((${day}, measure = 'inventory', toInt64(amount))) AS moves,
        arraySum(move -> if(move.2 AND move.1 = counted_on, move.3, 0), moves) AS counted,
        arraySum(move -> if(move.1 > counted_on, move.3, 0), moves) AS sold_since
      FROM marketplace_days
      WHERE ${untilEnd} AND measure IN ('inventory', 'units') AND ${isOn(lines)}
      GROUP BY stock, bucket
    )
    GROUP BY stock HAVING max(counted_on) > 0`);
}
