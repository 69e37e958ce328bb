import { hitColumns, secondOf, sessionColumns } from '../projection/hit-rows.ts';
import type { Stamp } from '../projection/projection.ts';
import { SESSION_GAP } from '../projection/sessionise.ts';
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
import { groupBy } from '../shared/objects.ts';
import { readHistory, type Moment } from './cart-history.ts';
import { hitColumnNames, type Attribution, type CartUpdateRow, type OrderRow } from './tables.ts';

function attributionOf(session: WholeSession): Attribution {
  const hits = hitColumns(session);
  const lists = hitColumnNames.map((name) => [`hit_${name}`, hits.map((hit) => hit[name])]);
  return Object.assign(sessionColumns(session), Object.fromEntries(lists) as Attribution);
}

/** By visitor. */
async function findFirstSessions(database: Database, visitorIds: number[]) {
  const sessions = await database.session.findMany({
    where: { visitorId: { in: visitorIds } },
    select: { id: true, visitorId: true, startedAt: true },
  });
  sessions.sort((a, b) => a.startedAt.getTime() - b.startedAt.getTime());
  return new Map([...groupBy(sessions, (it) => it.visitorId)].map(([id, [first]]) => [id, first]));
}

/**
 * For each moment, the columns of its visitor's latest session. A shop's clock may be behind, so a
 * first session also takes what came just before it. What is earlier still has only its visitor.
 */
async function attribute(database: Database, moments: Moment[]): Promise<Attribution[]> {
  const latest = await findLatestSessionIds(
    database,
    moments.map(({ visitorId, at }) => [visitorId, at]),
  );
  const early = visitorsOf(moments.filter((_, index) => latest[index] === null));
  const firsts = early.length > 0 ? await findFirstSessions(database, early) : undefined;
  const ids = moments.map(({ visitorId, at }, index) => {
    const first = firsts?.get(visitorId ?? 0);
    const isNear = first !== undefined && first.startedAt.getTime() - at <= SESSION_GAP;
    return latest[index] ?? (isNear ? first.id : null);
  });
  const sessions = await readWholeSessions(
    database,
    [...new Set(ids)].flatMap((id) => id ?? []),
  );
  const byId = new Map(sessions.map((session) => [session.id, attributionOf(session)]));
  return moments.map(
    ({ visitorId }, index) =>
      byId.get(ids[index] ?? 0) ?? { visitor_id: firsts?.get(visitorId ?? 0)?.visitorId ?? 0 },
  );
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
