import { hitColumns, secondOf, sessionColumns } from '../projection/hit-rows.ts';
import type { Stamp } from '../projection/projection.ts';
import {
  findFirstConversions,
  readCartUpdateTimes,
  readOrders,
  type StoredItem,
  type StoredOrder,
} from '../record/commerce.ts';
import type { Database } from '../record/record.ts';
import { findLatestSessionIds } from '../record/visitors.ts';
import { readWholeSessions, type WholeSession } from '../record/whole-sessions.ts';
import { allocate, Decimal, toMinorUnits } from '../shared/money.ts';
import { readHistory, type Moment } from './cart-history.ts';
import { hitColumnNames, type Attribution, type CartUpdateRow, type OrderRow } from './tables.ts';

function attributionOf(session: WholeSession): Attribution {
  const hits = hitColumns(session);
  const lists = hitColumnNames.map((name) => [`hit_${name}`, hits.map((hit) => hit[name])]);
  return Object.assign(sessionColumns(session), Object.fromEntries(lists) as Attribution);
}

/** For each moment, the columns of its visitor's latest session. */
async function attribute(database: Database, moments: Moment[]): Promise<Attribution[]> {
  const ids = await findLatestSessionIds(
    database,
    moments.map(({ visitorId, at }) => [visitorId, at]),
  );
  const sessions = await readWholeSessions(
    database,
    [...new Set(ids)].flatMap((id) => id ?? []),
  );
  const byId = new Map(sessions.map((session) => [session.id, attributionOf(session)]));
  return ids.map((id) => byId.get(id ?? 0) ?? {});
}

const visitorsOf = (moments: Moment[]): number[] => [
  ...new Set(moments.flatMap(({ visitorId }) => visitorId ?? [])),
];

const productLists = (items: StoredItem[]) => ({
  item_product_id: items.map(({ productId }) => productId),
  item_product: items.map(({ productId, name }) => name ?? productId),
});

/** Each order is rounded once, so that every split of revenue adds up to the total. */
export function revenueOf(
  order: Pick<StoredOrder, 'status' | 'total' | 'refunded' | 'conversionRate'>,
): Decimal {
  if (order.status === 'CANCELLED') return new Decimal(0);
  return new Decimal(order.total).minus(order.refunded).times(order.conversionRate);
}

export async function orderRows(
  database: Database,
  stamp: Stamp,
  ids: number[],
): Promise<OrderRow[]> {
  const { currency } = await database.site.findUniqueOrThrow({ where: { id: stamp.site_id } });
  const orders = await readOrders(database, ids);
  const attributions = await attribute(database, orders);
  const firstConversions = new Map<number | null, number | null>(
    await findFirstConversions(database, visitorsOf(orders)),
  );

  return orders.flatMap((order, index) => {
    const { id, items } = order;
    const revenue = toMinorUnits(revenueOf(order), currency);
    const values = items.map(({ price, quantity }) => new Decimal(price).times(quantity));
    const row: OrderRow = {
      ...stamp,
      ...attributions[index],
      ...productLists(items),
      id,
      at: secondOf(order.at),
      is_counted: order.status !== 'CANCELLED',
      is_repeat: (firstConversions.get(order.visitorId) ?? Infinity) < order.at,
      revenue,
      item_quantity: items.map(({ quantity }) => quantity),
      item_revenue: allocate(revenue, values),
    };
    const vacated = order.formerTimes.map(secondOf).filter((at) => at !== row.at);
    return [row, ...vacated.map((at) => ({ ...row, at, is_counted: false }))];
  });
}

export async function cartUpdateRows(
  database: Database,
  stamp: Stamp,
  ids: number[],
): Promise<CartUpdateRow[]> {
  const wanted = new Set(ids);
  const history = await readHistory(database, await readCartUpdateTimes(database, ids));
  const steps = history.steps.filter(({ id }) => wanted.has(id));
  const attributions = await attribute(database, steps);
  return steps.map(({ id, at, added, standing = '' }, index) => ({
    ...stamp,
    ...attributions[index],
    ...productLists(added),
    id,
    at: secondOf(at),
    at_ms: at,
    standing,
  }));
}
