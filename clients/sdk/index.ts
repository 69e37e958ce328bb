import type {
  CartInput,
  EventInput,
  FireHookMutationVariables,
  HitInput,
  OrderInput,
} from './generated/graphql.ts';
import { HitQueue, type HitOutcome, type Outcome } from './hit-queue.ts';
import { fireHook, recordEvent, recordHits, recordOrder, updateCart } from './operations.ts';
import { createTransport, type TransportOptions } from './transport.ts';

export { FootfallError } from './transport.ts';
export type { CartInput, HitOutcome, OrderInput, Outcome };

export interface ClientOptions extends TransportOptions {
  /** The site's domain. */
  site: string;
}

export type Hit = Omit<HitInput, 'id'> & Partial<Pick<HitInput, 'id'>>;
export type VisitorEvent = Omit<EventInput, 'id'> & Partial<Pick<EventInput, 'id'>>;
export type Hook = Omit<FireHookMutationVariables, 'site'>;

/**
 * Each call resolves once Footfall has stored its data or refused it in `userErrors`. It rejects
 * with a `FootfallError` when the key is refused or the retries are used up.
 */
export interface Client {
  hit(hit: Hit): Promise<HitOutcome>;
  /** It waits for the hits before it, because it attaches to the visitor's latest. */
  hook(hook: Hook): Promise<Outcome & { goalIds: string[] }>;
  /** Like a hook, it waits for the hits before it. */
  event(event: VisitorEvent): Promise<Outcome>;
  cart(cart: CartInput): Promise<Outcome>;
  /** States of one order reach the server in the order of the calls. */
  order(order: OrderInput): Promise<Outcome & { isOutdated: boolean }>;
  /** Resolves once no call is under way. Await it before the process exits. */
  flush(): Promise<void>;
}

/** The time is fixed before the first attempt, so that a retry says the same. */
const timed = <Input extends { at?: string | Date | null }>(input: Input): Input => ({
  ...input,
  at: input.at ?? new Date(),
});

export function createClient(options: ClientOptions): Client {
  const { site } = options;
  const send = createTransport(options);
  const hits = new HitQueue(
    async (batch) => (await send(recordHits, { site, hits: batch })).hitsRecord,
  );
  const underWay = new Map<unknown, Promise<unknown>>();

  /** Calls with the same key take turns. */
  function inTurn<Result>(key: unknown, call: () => Promise<Result>): Promise<Result> {
    const result = (underWay.get(key) ?? Promise.resolve()).then(call);
    const done = Promise.allSettled([result]).then(() => {
      if (underWay.get(key) === done) underWay.delete(key);
    });
    underWay.set(key, done);
    return result;
  }

  return {
    hit: (hit) => hits.add(structuredClone({ ...timed(hit), id: hit.id ?? crypto.randomUUID() })),

    hook(hook) {
      const [variables, earlierHits] = [{ site, ...timed(hook) }, hits.settled()];
      return inTurn(variables, async () => {
        await earlierHits;
        return (await send(fireHook, variables)).hookFire;
      });
    },

    event(input) {
      const event = structuredClone({ ...timed(input), id: input.id ?? crypto.randomUUID() });
      const earlierHits = hits.settled();
      return inTurn(event, async () => {
        await earlierHits;
        return (await send(recordEvent, { site, event })).eventRecord;
      });
    },

    cart(input) {
      const cart = structuredClone(timed(input));
      const key = `cart ${cart.visitor ?? [cart.ip, cart.userAgent].join()}`;
      return inTurn(key, async () => (await send(updateCart, { site, cart })).cartUpdate);
    },

    // An order gets no default time: on an update, that would move it.
    order(input) {
      const order = structuredClone(input);
      const key = JSON.stringify([order.platform, String(order.id)]);
      return inTurn(key, async () => (await send(recordOrder, { site, order })).orderRecord);
    },

    async flush() {
      await Promise.all([hits.settled(), ...underWay.values()]);
    },
  };
}
