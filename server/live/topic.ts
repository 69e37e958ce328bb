import { isDeepStrictEqual } from 'node:util';
import type { Logger } from '../shared/logger.ts';
import type { Sink } from './latest-only.ts';

/** The least time, in milliseconds, from the start of one reading to the start of the next. */
const THROTTLE = 100;

type Subscriber<Value> = Sink<{ value: Value }>;

/** One changing value of one site. It is read once for all subscribers, and never without any. */
export class Topic<Value> {
  readonly read: () => Promise<Value>;
  readonly #logger: Logger;
  readonly #subscribers = new Set<Subscriber<Value>>();
  /** The subscribers that have had no value yet. */
  readonly #newcomers = new Set<Subscriber<Value>>();
  #published: Value | undefined;
  #isStale = false;
  #notBefore = 0;
  #timer: NodeJS.Timeout | undefined;
  #running: Promise<void> | undefined;

  constructor(read: () => Promise<Value>, logger: Logger) {
    this.read = read;
    this.#logger = logger;
  }

  get isWatched(): boolean {
    return this.#subscribers.size > 0;
  }

  /** Its first value is read after this call. Returns how to unsubscribe. */
  subscribe(subscriber: Subscriber<Value>): () => void {
    this.#subscribers.add(subscriber);
    this.#newcomers.add(subscriber);
    this.invalidate();
    return () => {
      this.#subscribers.delete(subscriber);
      this.#newcomers.delete(subscriber);
    };
  }

  /** Says that the value may have changed. Subscribers hear of it only if it has. */
  invalidate(): void {
    if (!this.isWatched) return;
    this.#isStale = true;
    if (this.#running) return;
    this.#timer ??= setTimeout(
      () => void (this.#running = this.#run()),
      Math.max(0, this.#notBefore - performance.now()),
    );
  }

  /** For when the subscribers are gone. */
  async close(): Promise<void> {
    clearTimeout(this.#timer);
    await this.#running;
  }

  async #run(): Promise<void> {
    const began = performance.now();
    this.#timer = undefined;
    this.#isStale = false;
    await this.#publish();
    // However slow a reading is, it gets no more than half of the time.
    this.#notBefore = began + Math.max(THROTTLE, 2 * (performance.now() - began));
    this.#running = undefined;
    if (this.#isStale) this.invalidate();
  }

  async #publish(): Promise<void> {
    const welcomed = [...this.#newcomers];
    try {
      const update = { value: await this.read() };
      const isChanged = !isDeepStrictEqual(update.value, this.#published);
      this.#published = update.value;
      for (const subscriber of welcomed) this.#newcomers.delete(subscriber);
      for (const subscriber of isChanged ? this.#subscribers : welcomed) {
        if (!this.#newcomers.has(subscriber)) subscriber.next(update);
      }
    } catch (error) {
      // The others keep the value that they have, until a later reading works.
      for (const subscriber of welcomed) subscriber.fail(error);
      this.#logger.warn({ err: error }, 'A live figure could not be read');
    }
  }
}
