import { Refusal } from '../shared/errors.ts';

/** Lends each of a few connections to one task at a time, in order of asking. */
export class Pool<Connection> {
  readonly #idle: Connection[];
  readonly #waiting: ((connection: Connection) => void)[] = [];
  readonly #maxWaiting: number;

  constructor(connections: Connection[], maxWaiting = Infinity) {
    this.#idle = [...connections];
    this.#maxWaiting = maxWaiting;
  }

  async use<Result>(task: (connection: Connection) => Promise<Result>): Promise<Result> {
    if (this.#idle.length === 0 && this.#waiting.length >= this.#maxWaiting) {
      throw new Refusal('UNAVAILABLE', 'Too many reports are waiting. Try again shortly.');
    }
    const connection =
      this.#idle.pop() ?? (await new Promise<Connection>((lend) => this.#waiting.push(lend)));
    try {
      return await task(connection);
    } finally {
      const next = this.#waiting.shift();
      if (next) next(connection);
      else this.#idle.push(connection);
    }
  }
}
