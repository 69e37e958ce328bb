import { each, idsFor, insertAll, raw, selectAll, sql } from './bulk.ts';
import type { OrderStatus, Transaction } from './record.ts';

export interface StoredItem {
  productId: string;
  name: string | null;
  quantity: number;
  price: string;
}

export interface StoredOrder {
  id: number;
  siteId: number;
  platform: string;
  key: string;
  visitorId: number | null;
  at: number;
  formerTimes: number[];
  status: OrderStatus;
  currency: string;
  conversionRate: string;
  total: string;
  tax: string;
  refunded: string;
  items: StoredItem[];
}

export interface StoredCartUpdate {
  id: number;
  visitorId: number;
  at: number;
  items: StoredItem[];
}

export interface StoredCart {
  id: number;
  visitorId: number;
  createdAt: number;
  updatedAt: number;
  items: StoredItem[];
  orderId: number | null;
}

const orderColumns = [
  'id',
  'siteId',
  'platform',
  'key',
  'visitorId',
  'at',
  'formerTimes',
  'status',
  'currency',
  'conversionRate',
  'total',
  'tax',
  'refunded',
  'items',
] as const;

function rowOf(columns: readonly string[]): ReturnType<typeof raw> {
  const isJson = (column: string): boolean => column === 'items' || column === 'formerTimes';
  const pairs = columns.map(
    (column) => `'${column}', ${isJson(column) ? 'json' : ''}(fact."${column}")`,
  );
  return raw(`json_object(${pairs.join(', ')})`);
}

export const findOrders = (
  database: Transaction,
  siteId: number,
  keys: [platform: string, key: string][],
): Promise<StoredOrder[]> =>
  selectAll(
    database,
    rowOf(orderColumns),
    sql`FROM ${each(keys)} AS wanted CROSS JOIN "Order" AS fact ON fact."siteId" = ${siteId}
        AND fact.platform = wanted.value ->> 0 AND fact.key = wanted.value ->> 1`,
  );

export const readOrders = (
  database: Transaction,
  by: 'id' | 'visitorId',
  values: number[],
): Promise<StoredOrder[]> =>
  selectAll(
    database,
    rowOf(orderColumns),
    sql`FROM ${each(values)} AS wanted CROSS JOIN "Order" AS fact ON fact.${raw(`"${by}"`)} = wanted.value`,
  );

export const readCartUpdates = (
  database: Transaction,
  by: 'id' | 'visitorId',
  values: number[],
): Promise<StoredCartUpdate[]> =>
  selectAll(
    database,
    rowOf(['id', 'visitorId', 'at', 'items']),
    sql`FROM ${each(values)} AS wanted CROSS JOIN "CartUpdate" AS fact ON fact.${raw(`"${by}"`)} = wanted.value`,
  );

export function saveOrders(transaction: Transaction, orders: StoredOrder[]): Promise<void> {
  const changes = orderColumns.slice(4).map((column) => `"${column}" = excluded."${column}"`);
  const replace = raw(`ON CONFLICT (id) DO UPDATE SET ${changes.join(', ')}`);
  return insertAll(transaction, 'Order', orderColumns, orders, replace);
}

export async function insertCartUpdates(
  transaction: Transaction,
  siteId: number,
  updates: Omit<StoredCartUpdate, 'id'>[],
): Promise<void> {
  const nextId = await idsFor(transaction, 'CartUpdate');
  const rows = updates.map((update) => ({ id: nextId(), siteId, ...update }));
  await insertAll(transaction, 'CartUpdate', ['id', 'siteId', 'visitorId', 'at', 'items'], rows);
}

export async function replaceCarts(
  transaction: Transaction,
  siteId: number,
  visitorIds: number[],
  carts: StoredCart[],
): Promise<void> {
  await transaction.$executeRaw`
    DELETE FROM "Cart" WHERE "visitorId" IN (SELECT value FROM ${each(visitorIds)})`;
  const columns = [
    'id',
    'siteId',
    'visitorId',
    'createdAt',
    'updatedAt',
    'items',
    'orderId',
  ] as const;
  const rows = carts.map((cart) => ({ siteId, ...cart }));
  await insertAll(transaction, 'Cart', columns, rows);
}

/** The ids of each visitor's orders or cart updates from the given time on. */
export const findIdsSince = (
  database: Transaction,
  model: 'Order' | 'CartUpdate',
  visitors: [visitorId: number, since: number][],
): Promise<number[]> =>
  selectAll(
    database,
    sql`DISTINCT fact.id`,
    sql`FROM ${each(visitors)} AS wanted CROSS JOIN ${raw(`"${model}"`)} AS fact
        ON fact."visitorId" = wanted.value ->> 0 AND fact.at >= wanted.value ->> 1`,
  );
