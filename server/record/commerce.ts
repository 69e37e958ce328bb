import { each, idsFor, insertAll, raw, selectAll, sql } from './bulk.ts';
import type { OrderStatus, Prisma, Transaction } from './record.ts';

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
  changedAt: number | null;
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

/** What a visitor did from a time on. */
export type Since = [visitorId: number, since: number];

const orderColumns = [
  'id',
  'siteId',
  'platform',
  'key',
  'visitorId',
  'at',
  'formerTimes',
  'changedAt',
  'status',
  'currency',
  'conversionRate',
  'total',
  'tax',
  'refunded',
  'items',
] as const;

function rowOf(columns: readonly string[]): Prisma.Sql {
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

type Model = 'Order' | 'CartUpdate';

const withIds = (model: Model, ids: number[]): Prisma.Sql =>
  sql`FROM ${each(ids)} AS wanted CROSS JOIN ${raw(`"${model}"`)} AS fact ON fact.id = wanted.value`;

const since = (model: Model, visitors: Since[]): Prisma.Sql =>
  sql`FROM ${each(visitors)} AS wanted CROSS JOIN ${raw(`"${model}"`)} AS fact
      ON fact."visitorId" = wanted.value ->> 0 AND fact.at >= wanted.value ->> 1`;

export const readOrders = (database: Transaction, ids: number[]): Promise<StoredOrder[]> =>
  selectAll(database, rowOf(orderColumns), withIds('Order', ids));

export const readOrdersSince = (database: Transaction, visitors: Since[]): Promise<StoredOrder[]> =>
  selectAll(database, rowOf(orderColumns), since('Order', visitors));

export const readCartUpdateTimes = (
  database: Transaction,
  ids: number[],
): Promise<Pick<StoredCartUpdate, 'visitorId' | 'at'>[]> =>
  selectAll(database, rowOf(['visitorId', 'at']), withIds('CartUpdate', ids));

export const readCartUpdatesSince = (
  database: Transaction,
  visitors: Since[],
): Promise<StoredCartUpdate[]> =>
  selectAll(database, rowOf(['id', 'visitorId', 'at', 'items']), since('CartUpdate', visitors));

/** The ids of each visitor's orders or cart updates from the given time on. */
export const findIdsSince = (
  database: Transaction,
  model: Model,
  visitors: Since[],
): Promise<number[]> => selectAll(database, sql`DISTINCT fact.id`, since(model, visitors));

/** Moves each time back to just after the visitor's last order before it, or else to 0. */
export const findCartStarts = (database: Transaction, visitors: Since[]): Promise<Since[]> =>
  selectAll(
    database,
    sql`json_array(wanted.value ->> 0, coalesce((
      SELECT max(at) + 1 FROM "Order"
      WHERE "visitorId" = wanted.value ->> 0 AND at < wanted.value ->> 1
    ), 0))`,
    sql`FROM ${each(visitors)} AS wanted`,
  );

/** For each visitor, the time of their first order that converted a cart, or null. */
export const findFirstConversions = (
  database: Transaction,
  visitorIds: number[],
): Promise<[visitorId: number, at: number | null][]> =>
  selectAll(
    database,
    sql`json_array(wanted.value, (
      SELECT min(fact.at) FROM "Cart" AS cart CROSS JOIN "Order" AS fact ON fact.id = cart."orderId"
      WHERE cart."visitorId" = wanted.value
    ))`,
    sql`FROM ${each(visitorIds)} AS wanted`,
  );

export function saveOrders(transaction: Transaction, orders: StoredOrder[]): Promise<void> {
  const changes = orderColumns.slice(4).map((column) => `"${column}" = excluded."${column}"`);
  const replace = raw(`ON CONFLICT (id) DO UPDATE SET ${changes.join(', ')}`);
  // PostgreSQL lets one statement change a row only once.
  const latest = new Map(orders.map((order) => [order.id, order]));
  return insertAll(transaction, 'Order', orderColumns, [...latest.values()], replace);
}

export async function insertCartUpdates(
  transaction: Transaction,
  siteId: number,
  updates: Omit<StoredCartUpdate, 'id'>[],
): Promise<void> {
  const nextId = await idsFor(transaction, 'CartUpdate', updates.length);
  const rows = updates.map((update) => ({ id: nextId(), siteId, ...update }));
  await insertAll(transaction, 'CartUpdate', ['id', 'siteId', 'visitorId', 'at', 'items'], rows);
}

export async function replaceCarts(
  transaction: Transaction,
  siteId: number,
  visitors: Since[],
  carts: StoredCart[],
): Promise<void> {
  await transaction.$executeRaw`
    DELETE FROM "Cart" WHERE id IN (
      SELECT cart.id FROM ${each(visitors)} AS wanted CROSS JOIN "Cart" AS cart
      ON cart."visitorId" = wanted.value ->> 0 AND cart."updatedAt" >= wanted.value ->> 1
    )`;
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
