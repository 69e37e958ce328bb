import { Refusal } from '../shared/errors.ts';

/** Lends each of a few connections to one task at a time, in order of asking. */
export class Pool<Connection> {
  readonly #idle: Connection[];
  readonly #waiting: ((connection: Connection) => void)[] = [];
  readonly #maxWaiting: number;
  readonly #size: number;

  constructor(connections: Connection[], maxWaiting = Infinity) {
    this.#idle = [...connections];
    this.#maxWaiting = maxWaiting;
    this.#size = connections.length;
  }

  /** Waits for the tasks that have asked so far, and lends nothing afterwards. */
  async drain(): Promise<void> {
    await Promise.all(Array.from({ length: this.#size }, () => this.#borrow()));
  }

  async #borrow(): Promise<Connection> {
    return this.#idle.pop() ?? new Promise<Connection>((lend) => this.#waiting.push(lend));
  }

  async use<Result>(task: (connection: Connection) => Promise<Result>): Promise<Result> {
    if (this.#idle.length === 0 && this.#waiting.length >= this.#maxWaiting) {
      throw new Refusal('UNAVAILABLE', 'Too many reports are waiting. Try again shortly.');
    }
    const connection = await this.#borrow();
    try {
      return await task(connection);
    } finally {
      const next = this.#waiting.shift();
      if (next) next(connection);
      else this.#idle.push(connection);
    }
  }
}
