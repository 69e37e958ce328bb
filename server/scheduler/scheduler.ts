export interface Scheduler {
  /** Only a server runs jobs; a command does not. */
  start(): void;
  close(): Promise<void>;
}

export function createScheduler(_dependencies: object): Scheduler {
  return { start: () => undefined, close: () => Promise.resolve() };
}
