import { Refusal } from './errors.ts';
import type { Logger } from './logger.ts';

type Awaitable<Value> = Value | Promise<Value>;

/** Runs one feature's part of the plugin interface, in the order in which plugins are listed. */
export interface Hooks<Api> {
  /** For what plugins declare, and for hooks that guard access: a fault there must not be skipped. */
  readonly all: readonly (Api & { name: string })[];
  /**
   * Passes a value through every plugin. Each gets a copy, which it may change or replace, so one
   * that throws is logged and leaves no half-made change behind.
   */
  transform<Value>(
    value: Value,
    call: (plugin: Api, value: Value) => Awaitable<Value | undefined>,
  ): Promise<Value>;
  /** Tells every plugin. One that throws is logged. */
  notify(call: (plugin: Api) => unknown): Promise<void>;
  /** For a hook that a request cannot do without. If it throws, that is logged and refused. */
  insist<Value>(plugin: { name: string }, call: () => Awaitable<Value>): Promise<Value>;
}

export function createHooks<Api>(all: (Api & { name: string })[], logger: Logger): Hooks<Api> {
  async function notify(call: (plugin: Api) => unknown): Promise<void> {
    for (const plugin of all) {
      try {
        await call(plugin);
      } catch (error) {
        logger.error({ err: error, plugin: plugin.name }, 'A plugin failed');
      }
    }
  }

  return {
    all,
    notify,
    async insist({ name }, call) {
      try {
        return await call();
      } catch (error) {
        logger.error({ err: error, plugin: name }, 'A plugin failed');
        throw new Refusal('UNAVAILABLE', `The plugin "${name}" failed. The server's log says why.`);
      }
    },
    async transform(value, call) {
      let current = value;
      await notify(async (plugin) => {
        const copy = structuredClone(current);
        current = (await call(plugin, copy)) ?? copy;
      });
      return current;
    },
  };
}
