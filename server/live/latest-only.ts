export interface Sink<Value> {
  next(value: Value): void;
  /** Ends the stream. A value that has not been taken yet is dropped. */
  fail(error: unknown): void;
}

const DONE = { done: true, value: undefined } as const;

/**
 * A stream that holds one value at most: a new one replaces any that its reader has not taken.
 * `start` runs at the first read, so a stream that is never read holds nothing. It returns how to
 * stop, and may throw, but must not call the sink before it has returned.
 */
export function latestOnly<Value>(
  start: (sink: Sink<Value>) => () => void,
): AsyncIterableIterator<Value> {
  let stop: (() => void) | undefined;
  let waiting: { value: Value } | undefined;
  let failure: { error: unknown } | undefined;
  let isOver = false;
  let wake: (() => void) | undefined;

  function end(reason?: { error: unknown }): void {
    if (isOver) return;
    isOver = true;
    failure = reason;
    waiting = undefined;
    stop?.();
    wake?.();
  }

  const sink: Sink<Value> = {
    next(value) {
      if (isOver) return;
      waiting = { value };
      wake?.();
    },
    fail: (error) => end({ error }),
  };

  return {
    [Symbol.asyncIterator]() {
      return this;
    },

    async next() {
      try {
        if (!isOver) stop ??= start(sink);
      } catch (error) {
        end({ error });
      }
      if (!waiting && !isOver) await new Promise<void>((resolve) => (wake = resolve));

      const [taken, failed] = [waiting, failure];
      waiting = failure = undefined;
      if (failed) throw failed.error;
      return taken ? { done: false, value: taken.value } : DONE;
    },

    return() {
      end();
      return Promise.resolve(DONE);
    },
  };
}
