import { checkTime } from '../collect/enricher.ts';
import type { Database, Site } from '../record/record.ts';
import { siteTransaction } from '../record/transactions.ts';
import type { Clock } from '../shared/clock.ts';
import { badInput } from '../shared/errors.ts';
import type { Hooks } from '../shared/hooks.ts';
import { limits } from '../shared/limits.ts';
import { checkCart, checkOrder } from './inputs.ts';
import type { CartInput, CheckedCart, CheckedOrder, OrderInput } from './inputs.ts';
import { storeCarts, storeOrders, type StoredOutcome, type Write } from './store.ts';

type Changed<Value> = Value | undefined | Promise<Value | undefined>;

export interface CommerceHooks {
  /** May change the order or return another. The result is validated like any input. */
  beforeOrderSave?(order: OrderInput, site: Site): Changed<OrderInput>;
  /** Runs for a new or changed order, and not for a repeat. */
  afterOrderSave?(order: CheckedOrder, site: Site): unknown;
  beforeCartSave?(cart: CartInput, site: Site): Changed<CartInput>;
  /** Does not run for a repeat with the same time. */
  afterCartSave?(cart: CheckedCart, site: Site): unknown;
}

/** A call stores all of its list or, after a refusal, none. It resolves once that is on disk. */
export interface Commerce {
  recordOrders(site: Site, orders: OrderInput[]): Promise<StoredOutcome[]>;
  recordCarts(site: Site, carts: CartInput[]): Promise<void>;
  /** Calls `listener` after each commit. It must not throw. */
  onRecorded(listener: (siteId: number) => void): void;
}

interface Dependencies {
  database: Database;
  clock: Clock;
  plugins: Hooks<CommerceHooks>;
}

export function createCommerce({ database, clock, plugins }: Dependencies): Commerce {
  const listeners: ((siteId: number) => void)[] = [];

  async function commit<Result>(site: Site, store: (write: Write) => Promise<Result>) {
    const result = await siteTransaction(database, site.id, (transaction) =>
      store({ transaction, siteId: site.id, now: clock.now() }),
    );
    for (const listener of listeners) listener(site.id);
    return result;
  }

  function inTime<Input extends { at?: Date | null; changedAt?: Date | null }>(
    input: Input,
  ): Input {
    if (input.at) checkTime(input.at.getTime(), clock);
    // A change from further ahead would outdate every true one until then.
    if (input.changedAt && input.changedAt.getTime() > clock.now() + limits.clockSkew) {
      throw badInput('changedAt: It is in the future.', ['changedAt']);
    }
    return input;
  }

  return {
    onRecorded: (listener) => void listeners.push(listener),

    async recordOrders(site, inputs) {
      const orders: CheckedOrder[] = [];
      for (const input of inputs) {
        const wanted = await plugins.transform(input, (plugin, order) =>
          plugin.beforeOrderSave?.(order, { ...site }),
        );
        orders.push(inTime(checkOrder(wanted, site.currency)));
      }
      const outcomes = await commit(site, (write) => storeOrders(write, orders));
      for (const order of orders.filter((_, index) => outcomes[index]?.isChanged)) {
        await plugins.notify((plugin) =>
          plugin.afterOrderSave?.(structuredClone(order), { ...site }),
        );
      }
      return outcomes;
    },

    async recordCarts(site, inputs) {
      const carts: CheckedCart[] = [];
      for (const input of inputs) {
        const wanted = await plugins.transform(input, (plugin, cart) =>
          plugin.beforeCartSave?.(cart, { ...site }),
        );
        carts.push(inTime(checkCart(wanted)));
      }
      for (const cart of await commit(site, (write) => storeCarts(write, carts))) {
        await plugins.notify((plugin) =>
          plugin.afterCartSave?.(structuredClone(cart), { ...site }),
        );
      }
    },
  };
}
