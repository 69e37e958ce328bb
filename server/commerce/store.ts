import { isDeepStrictEqual } from 'node:util';
import { idsFor } from '../record/bulk.ts';
import { noteChange } from '../record/changes.ts';
import {
  findOrders,
  insertCartUpdates,
  readCartUpdates,
  replaceCarts,
  saveOrders,
} from '../record/commerce.ts';
import type { StoredOrder } from '../record/commerce.ts';
import { intern } from '../record/dictionaries.ts';
import type { Transaction } from '../record/record.ts';
import { badInput } from '../shared/errors.ts';
import { Decimal } from '../shared/money.ts';
import { readHistory, type History } from './cart-history.ts';
import type { CheckedCart, CheckedOrder } from './inputs.ts';
import { cartUpdatesTable, ordersTable } from './tables.ts';

export interface Write {
  transaction: Transaction;
  siteId: number;
  now: number;
}

/** Works out the visitors' carts again. */
export async function settleCarts(
  transaction: Transaction,
  siteId: number,
  visitorIds: number[],
): Promise<History> {
  const history = await readHistory(transaction, visitorIds);
  await replaceCarts(transaction, siteId, visitorIds, history.carts);
  return history;
}

/** Settles their carts, and has the projector copy all that may have changed. */
async function settleVisitors(
  { transaction, siteId }: Write,
  visitors: (number | null | undefined)[],
  orderIds: number[] = [],
): Promise<void> {
  const visitorIds = [...new Set(visitors.flatMap((id) => id ?? []))];
  const { orders, steps } = await settleCarts(transaction, siteId, visitorIds);
  await noteChange(transaction, siteId, {
    rowIds: {
      [ordersTable.name]: [...orderIds, ...orders.map(({ id }) => id)],
      [cartUpdatesTable.name]: steps.map(({ id }) => id),
    },
  });
}

const internVisitors = ({ transaction, siteId }: Write, keys: string[]) =>
  intern(transaction, 'Visitor', keys, (key) => ({ siteId, key }));

/** Returns those that were no repeats. */
export async function storeCarts(write: Write, carts: CheckedCart[]): Promise<CheckedCart[]> {
  const idOf = await internVisitors(
    write,
    carts.map(({ visitor }) => visitor),
  );
  const updates = carts.map(({ visitor, at, items }) => ({
    visitorId: idOf(visitor),
    at: at?.getTime() ?? write.now,
    items,
  }));
  const visitorIds = [...new Set(updates.map(({ visitorId }) => visitorId))];
  const known = await readCartUpdates(write.transaction, 'visitorId', visitorIds);

  // Of several updates at one time the last counts, so only a copy of that one is a repeat.
  const momentOf = ({ visitorId, at }: { visitorId: number; at: number }): string =>
    `${visitorId} ${at}`;
  const latest = new Map(
    known.sort((a, b) => a.id - b.id).map((update) => [momentOf(update), update.items]),
  );
  const areNew = updates.map((update) => {
    const before = latest.get(momentOf(update));
    latest.set(momentOf(update), update.items);
    return !isDeepStrictEqual(update.items, before);
  });
  const fresh = updates.filter((_, index) => areNew[index]);
  if (fresh.length === 0) return [];

  await insertCartUpdates(write.transaction, write.siteId, fresh);
  await settleVisitors(
    write,
    fresh.map(({ visitorId }) => visitorId),
  );
  return carts.filter((_, index) => areNew[index]);
}

/** An optional field that is left out stays as it is, so a late repeat cannot undo a refund. */
function merge(
  before: Partial<StoredOrder> & Pick<StoredOrder, 'id' | 'siteId' | 'at'>,
  input: CheckedOrder,
  visitorId: number | undefined,
): StoredOrder {
  const refunded = input.refunded ?? before.refunded ?? '0';
  if (new Decimal(refunded).greaterThan(input.total)) {
    throw badInput(`total: It is less than the ${refunded} refunded so far.`, ['total']);
  }
  if (input.currency !== (before.currency ?? input.currency)) {
    const kept = (['tax', 'refunded'] as const).find(
      (field) => !input[field] && before[field] !== '0',
    );
    if (kept) throw badInput(`${kept}: Give it again, as the currency has changed.`, [kept]);
  }
  const at = input.at?.getTime() ?? before.at;
  const formerTimes = before.formerTimes ?? [];
  const hasMoved = before.formerTimes && at !== before.at && !formerTimes.includes(before.at);
  return {
    id: before.id,
    siteId: before.siteId,
    platform: input.platform,
    key: input.id,
    visitorId: visitorId ?? before.visitorId ?? null,
    at,
    formerTimes: hasMoved ? [...formerTimes, before.at] : formerTimes,
    status: input.status ?? before.status ?? 'COMPLETED',
    currency: input.currency,
    conversionRate: input.conversionRate,
    total: input.total,
    tax: input.tax ?? before.tax ?? '0',
    refunded,
    items: input.items,
  };
}

export interface StoredOutcome {
  order: StoredOrder;
  /** False for a repeat. */
  isChanged: boolean;
}

/** The transaction holds the only write lock, so deliveries at the same moment take turns. */
export async function storeOrders(write: Write, inputs: CheckedOrder[]): Promise<StoredOutcome[]> {
  const { transaction, siteId, now } = write;
  const identity = (platform: string, key: string): string => JSON.stringify([platform, key]);
  const found = await findOrders(
    transaction,
    siteId,
    inputs.map(({ platform, id }) => [platform, id]),
  );
  const known = new Map(found.map((order) => [identity(order.platform, order.key), order]));
  const visitorIdOf = await internVisitors(
    write,
    inputs.flatMap(({ visitor, presumedVisitor }) => visitor ?? presumedVisitor ?? []),
  );
  const nextId = await idsFor(transaction, 'Order');

  const outcomes = inputs.map((input) => {
    const before = known.get(identity(input.platform, input.id));
    const visitor = input.visitor ?? (before?.visitorId ? undefined : input.presumedVisitor);
    const visitorId = visitor ? visitorIdOf(visitor) : undefined;
    const order = merge(before ?? { id: nextId(), siteId, at: now }, input, visitorId);
    known.set(identity(input.platform, input.id), order);
    return { order, isChanged: !isDeepStrictEqual(order, before) };
  });

  const changed = outcomes.filter(({ isChanged }) => isChanged).map(({ order }) => order);
  if (changed.length === 0) return outcomes;
  await saveOrders(transaction, changed);
  await settleVisitors(
    write,
    [...found, ...changed].map(({ visitorId }) => visitorId),
    changed.map(({ id }) => id),
  );
  return outcomes;
}
