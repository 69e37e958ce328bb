// What the nodes that share a record need to act as one. On SQLite there is one node.
import { LRUCache } from 'lru-cache';
import pLimit, { type LimitFunction } from 'p-limit';
import { Refusal } from '../shared/errors.ts';
import type { Transaction } from './record.ts';

export interface Lease {
  /** False once another node has, or might have, taken it over. */
  isHeld(): Promise<boolean>;
  /** Fails unless it is still held, and lets nobody take it over until the transaction ends. */
  fence(transaction: Transaction): Promise<void>;
}

export const takenOver = (): Refusal =>
  new Refusal('UNAVAILABLE', 'Another node has taken this work over. Try again.');

type Leased<Result> = (lease: Lease) => Promise<Result>;

/** Work of one name runs on one node at a time, and there in turn. */
export interface Leases {
  /** Waits for its turn, and refuses if another node takes long. */
  hold<Result>(name: string, work: Leased<Result>): Promise<Result>;
  /** Undefined if another node holds it. */
  tryHold<Result>(name: string, work: Leased<Result>): Promise<Result | undefined>;
}

export interface SignalListener<Message> {
  heard(message: Message): void;
  /** Messages may have been lost, so all that they keep fresh must be read again. */
  missed(): void;
}

export interface Signals {
  /** Returns how to tell the other nodes. That resolves once it is sent or lost, and never fails. */
  topic<Message>(
    name: string,
    listener: SignalListener<Message>,
  ): (message: Message) => Promise<void>;
  /** Resolves once this node has heard, or is known to have missed, all that was sent before. */
  catchUp(): Promise<void>;
}

export interface Charge {
  endsAt: number;
  isRefused: boolean;
}

/** Counts of failures, each within a window that starts with its first. */
export interface Tallies {
  /** Adds one, unless there are `most` already. */
  charge(key: string, terms: { most: number; now: number; window: number }): Promise<Charge>;
  refund(key: string, charge: Charge): Promise<void>;
  forgetEnded(now: number): Promise<void>;
}

export interface Cluster {
  /** Whether there can be other nodes. */
  isShared: boolean;
  leases: Leases;
  signals: Signals;
  tallies: Tallies;
  /**
   * Refuses if another node feeds a different column store, as each would get only some of the
   * changes. An embedded store is different from every other.
   */
  claimColumns(kind: 'embedded' | 'server'): Promise<void>;
  close(): Promise<void>;
}

/** Runs work of one name in turn within this process. */
export function createTurns(): <Result>(
  name: string,
  work: () => Promise<Result>,
) => Promise<Result> {
  const turns = new Map<string, LimitFunction>();
  return (name, work) => {
    const inTurn = turns.get(name) ?? pLimit(1);
    turns.set(name, inTurn);
    return inTurn(work);
  };
}

/** A tally lasts only if a password was hashed for it, and far fewer hashes fit in one window. */
const MOST_TALLIES = 50_000;

const nothing = (): Promise<void> => Promise.resolve();

function talliesInMemory(): Tallies {
  const tallies = new LRUCache<string, { failures: number; endsAt: number }>({ max: MOST_TALLIES });
  return {
    charge(key, { most, now, window }) {
      const known = tallies.get(key);
      const tally = known && known.endsAt > now ? known : { failures: 0, endsAt: now + window };
      const isRefused = tally.failures >= most;
      if (!isRefused) tallies.set(key, { ...tally, failures: tally.failures + 1 });
      return Promise.resolve({ endsAt: tally.endsAt, isRefused });
    },
    refund(key, { endsAt }) {
      const tally = tallies.peek(key);
      if (tally?.endsAt === endsAt && --tally.failures === 0) tallies.delete(key);
      return nothing();
    },
    forgetEnded: nothing,
  };
}

export function singleNode(): Cluster {
  const inTurn = createTurns();
  const forGood: Lease = { isHeld: () => Promise.resolve(true), fence: nothing };
  const hold: Leases['hold'] = (name, work) => inTurn(name, () => work(forGood));
  return {
    isShared: false,
    leases: { hold, tryHold: hold },
    signals: { topic: () => nothing, catchUp: nothing },
    tallies: talliesInMemory(),
    claimColumns: nothing,
    close: nothing,
  };
}
