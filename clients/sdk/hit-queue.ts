import type {
  DropReason,
  HitInput,
  RecordHitsMutation,
  UserErrorFragment,
} from './generated/graphql.ts';
import { FootfallError } from './transport.ts';

export interface Outcome {
  /** Empty unless it was refused. */
  userErrors: UserErrorFragment[];
}

export interface HitOutcome extends Outcome {
  /** Why it is not counted though it is valid, such as `BOT`; otherwise null. */
  dropped: DropReason | null;
}

interface Entry {
  hit: HitInput;
  resolve(outcome: HitOutcome): void;
  reject(error: unknown): void;
}

type SendHits = (hits: HitInput[]) => Promise<RecordHitsMutation['hitsRecord']>;

/** Half of what the server takes, so that a batch of long URLs stays under its body limit. */
const BATCH_HITS = 500;
const MAX_WAITING = 50_000;

/** One batch is under way at a time, and the hits that arrive meanwhile make up the next. */
export class HitQueue {
  readonly #send: SendHits;
  #waiting = 0;
  #gathering: Entry[] | undefined;
  #last: Promise<void> = Promise.resolve();

  constructor(send: SendHits) {
    this.#send = send;
  }

  add(hit: HitInput): Promise<HitOutcome> {
    if (this.#waiting >= MAX_WAITING) {
      return Promise.reject(new FootfallError('UNAVAILABLE', `${MAX_WAITING} hits are waiting.`));
    }
    if (!this.#gathering || this.#gathering.length >= BATCH_HITS) {
      const batch: Entry[] = (this.#gathering = []);
      this.#last = this.#last.then(async () => {
        if (this.#gathering === batch) this.#gathering = undefined;
        await this.#deliver(batch);
        this.#waiting -= batch.length;
      });
    }
    this.#waiting++;
    return new Promise((resolve, reject) => this.#gathering?.push({ hit, resolve, reject }));
  }

  /** Resolves once every hit added so far has been stored or given up. */
  settled(): Promise<void> {
    return this.#last;
  }

  async #deliver(batch: Entry[]): Promise<void> {
    try {
      const { userErrors, dropped } = await this.#send(batch.map(({ hit }) => hit));
      const reasons = new Map(dropped.map(({ index, reason }) => [index, reason]));
      batch.forEach((entry, index) => {
        const own = userErrors.filter(({ field }) => (field?.[1] ?? `${index}`) === `${index}`);
        entry.resolve({
          userErrors: own.map((it) => ({ ...it, field: it.field?.slice(2) ?? null })),
          dropped: reasons.get(index) ?? null,
        });
      });
    } catch (error) {
      // One malformed or huge hit has the whole request refused, and must not take the others along.
      const isInput =
        error instanceof FootfallError && /^(BAD_USER_INPUT|LIMIT_EXCEEDED)$/.test(error.code);
      if (!isInput || batch.length === 1) return batch.forEach((entry) => entry.reject(error));
      const middle = Math.ceil(batch.length / 2);
      await this.#deliver(batch.slice(0, middle));
      await this.#deliver(batch.slice(middle));
    }
  }
}
