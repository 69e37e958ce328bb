import type { Logger } from './logger.ts';

/** What `promise` gives, or undefined if it takes longer than `milliseconds`. */
export function within<Value>(
  milliseconds: number,
  promise: Promise<Value>,
): Promise<Value | undefined> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => resolve(undefined), milliseconds);
    void promise.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

export interface Repeating {
  /** Resolves once a run that has begun is over. */
  stop(): Promise<void>;
}

/** Runs `task` now, and again `pause` after each run. A failure is logged and changes nothing. */
export function repeat(pause: number, logger: Logger, task: () => Promise<void>): Repeating {
  let timer: NodeJS.Timeout | undefined;
  async function run(): Promise<void> {
    await task().catch((error: unknown) => logger.error({ err: error }, 'A routine task failed'));
    timer = setTimeout(() => void (running = run()), pause);
  }
  let running = run();

  return {
    async stop() {
      await running;
      clearTimeout(timer);
    },
  };
}
