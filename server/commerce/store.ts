import { isDeepStrictEqual } from 'node:util';
import { idsFor } from '../record/bulk.ts';
import { noteChange } from '../record/changes.ts';
import { findOrders, insertCartUpdates, replaceCarts, saveOrders } from '../record/commerce.ts';
import type { StoredCartUpdate, StoredOrder } from '../record/commerce.ts';
import { intern } from '../record/dictionaries.ts';
import type { Transaction } from '../record/record.ts';
import { badInput, limitExceeded } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';
import { Decimal } from '../shared/money.ts';
import { groupBy } from '../shared/objects.ts';
import { readHistory, type History, type Moment } from './cart-history.ts';
import type { CheckedCart, CheckedOrder } from './inputs.ts';
import { cartUpdatesTable, ordersTable } from './tables.ts';

export interface Write {
  transaction: Transaction;
  siteId: number;
  now: number;
}

type NewUpdate = Omit<StoredCartUpdate, 'id'>;

async function settleFrom(
  transaction: Transaction,
  siteId: number,
  moments: Moment[],
): Promise<History> {
  const history = await readHistory(transaction, moments);
  await replaceCarts(transaction, siteId, history.starts, history.carts);
  return history;
}

/** Works out all of the visitors' carts again. */
export async function settleCarts(
  transaction: Transaction,
  siteId: number,
  visitorIds: number[],
): Promise<void> {
  const beginnings = visitorIds.map((visitorId) => ({ visitorId, at: 0 }));
  await settleFrom(transaction, siteId, beginnings);
}

/** Settles the carts from these moments on, and has the projector copy all that may have changed. */
async function settleChanges(
  { transaction, siteId }: Write,
  moments: Moment[],
  orderIds: number[] = [],
): Promise<void> {
  const { orders, steps } = await settleFrom(transaction, siteId, moments);
  await noteChange(transaction, siteId, {
    rowIds: {
      [ordersTable.name]: [...orderIds, ...orders.map(({ id }) => id)],
      [cartUpdatesTable.name]: steps.map(({ id }) => id),
    },
  });
}

const internVisitors = ({ transaction, siteId }: Write, keys: string[]) =>
  intern(transaction, 'Visitor', keys, (key) => ({ siteId, key }));

/** Each update rereads its cart's earlier ones, and anyone's browser can send them. */
function checkRoom({ steps, orderAfter }: History, fresh: NewUpdate[]): void {
  const cartOf = (update: NewUpdate): string => `${update.visitorId} ${orderAfter(update)?.id}`;
  const growing = new Set(fresh.map(cartOf));
  for (const [cart, updates] of groupBy([...steps, ...fresh], cartOf)) {
    if (!growing.has(cart)) continue;
    const bytes = Buffer.byteLength(updates.map(({ items }) => JSON.stringify(items)).join(''));
    if (updates.length <= limits.cartUpdates && bytes <= limits.cartHistoryBytes) continue;
    throw limitExceeded(
      `items: Between two orders, a cart takes ${limits.cartUpdates} updates with ${limits.cartHistoryBytes} bytes of items in all.`,
      ['items'],
    );
  }
}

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
  const known = await readHistory(write.transaction, updates);

  // Of several updates at one time the last counts, so only a copy of that one is a repeat.
  const momentOf = ({ visitorId, at }: { visitorId: number; at: number }): string =>
    `${visitorId} ${at}`;
  const latest = new Map(known.steps.map((update) => [momentOf(update), update.items]));
  const areNew = updates.map((update) => {
    const before = latest.get(momentOf(update));
    latest.set(momentOf(update), update.items);
    return !isDeepStrictEqual(update.items, before);
  });
  const fresh = updates.filter((_, index) => areNew[index]);
  if (fresh.length === 0) return [];

  checkRoom(known, fresh);
  await insertCartUpdates(write.transaction, write.siteId, fresh);
  await settleChanges(write, fresh);
  return carts.filter((_, index) => areNew[index]);
}

/** Without a time, a smaller refund shows it: refunds add up. */
function isOlder(input: CheckedOrder, before: StoredOrder): boolean {
  if (input.changedAt) return input.changedAt.getTime() < (before.changedAt ?? -Infinity);
  if (input.refunded == null || input.currency !== before.currency) return false;
  return new Decimal(input.refunded).lessThan(before.refunded);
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
    changedAt: input.changedAt?.getTime() ?? before.changedAt ?? null,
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
  /** Whether a newer state was stored already, and stays. */
  isOutdated: boolean;
}

/** The transaction has the site to itself, so deliveries at the same moment take turns. */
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
  const fresh = inputs.filter(({ platform, id }) => !known.has(identity(platform, id)));
  const nextId = await idsFor(transaction, 'Order', fresh.length);

  const unsaved: StoredOrder[] = [];
  const outcomes = inputs.map((input) => {
    const before = known.get(identity(input.platform, input.id));
    const visitor = input.visitor ?? (before?.visitorId ? undefined : input.presumedVisitor);
    const visitorId = visitor ? visitorIdOf(visitor) : undefined;
    const isOutdated = before !== undefined && isOlder(input, before);
    // Often only the first message knows the visitor.
    const order = isOutdated
      ? { ...before, visitorId: before.visitorId ?? visitorId ?? null }
      : merge(before ?? { id: nextId(), siteId, at: now }, input, visitorId);
    known.set(identity(input.platform, input.id), order);
    if (!isDeepStrictEqual(order, before)) unsaved.push(order);
    const isChanged = !isDeepStrictEqual({ ...order, changedAt: before?.changedAt }, before);
    return { order, isChanged, isOutdated };
  });

  await saveOrders(transaction, unsaved);
  const changed = outcomes.filter(({ isChanged }) => isChanged).map(({ order }) => order);
  if (changed.length === 0) return outcomes;
  await settleChanges(
    write,
    [...found, ...changed],
    changed.map(({ id }) => id),
  );
  return outcomes;
}
