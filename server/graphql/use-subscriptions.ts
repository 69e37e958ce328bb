import { createSourceEventStream, execute } from 'graphql';
import type { ExecutionArgs, ExecutionResult } from 'graphql';
import type { Plugin } from 'graphql-yoga';
import { createHash } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import { SharedEvent } from '../api/shared-event.ts';
import type { Limits } from '../shared/limits.ts';
import { memoise } from '../shared/objects.ts';
import type { Transport } from './context.ts';

type Answer = ExecutionResult | Promise<ExecutionResult>;

const answersTo = memoise<object, Map<string, Answer>>(() => new Map());

const questionOf = ({ document, operationName, variableValues }: ExecutionArgs): string =>
  createHash('sha256')
    .update(JSON.stringify([document.loc?.source.body, operationName, variableValues]))
    .digest('base64');

async function subscribe(
  args: ExecutionArgs,
): Promise<ExecutionResult | AsyncIterableIterator<ExecutionResult>> {
  const source = await createSourceEventStream(args);
  if (!(Symbol.asyncIterator in source)) return source;
  const events = source[Symbol.asyncIterator]();
  const question = questionOf(args);

  // Loaders and budgets hang on the context, and must not outlast one event.
  const run = (rootValue: unknown): Answer =>
    execute({ ...args, rootValue, contextValue: { ...(args.contextValue as object) } });

  function answer(event: unknown): Answer {
    if (!(event instanceof SharedEvent)) return run(event);
    const known = answersTo(event.update);
    const key = `${question} ${event.audience}`;
    const shared = known.get(key) ?? run(event);
    known.set(key, shared);
    return shared;
  }

  // Not a generator, whose `return` would wait for the next event.
  const answers: AsyncIterableIterator<ExecutionResult> = {
    [Symbol.asyncIterator]: () => answers,
    async next() {
      const step = await events.next();
      return step.done ? step : { done: false, value: await answer(step.value) };
    },
    async return() {
      await events.return?.();
      return { done: true, value: undefined };
    },
  };
  return answers;
}

const LOOKS_PER_STALL = 4;

/** The socket's own timeout would not do: Yoga switches it off when a stream begins. */
function closeWhenStalled(response: ServerResponse, patience: number): void {
  let [sent, idleLooks] = [0, 0];
  const looking = setInterval(() => {
    const { socket } = response;
    if (!socket || socket.destroyed || response.writableFinished) return clearInterval(looking);
    const flushed = socket.bytesWritten - socket.writableLength;
    idleLooks = flushed === sent ? idleLooks + 1 : 0;
    sent = flushed;
    if (idleLooks === LOOKS_PER_STALL) response.destroy();
  }, patience / LOOKS_PER_STALL).unref();
}

/** Runs subscriptions so that an event costs one execution for each distinct question. */
export const useSubscriptions = (limits: Limits): Plugin<{ transport: Transport }> => ({
  onSubscribe({ context, setSubscribeFn }) {
    setSubscribeFn(subscribe);
    const { response } = context.transport;
    // Without the header, nginx holds server-sent events back.
    response?.setHeader('X-Accel-Buffering', 'no');
    if (response) closeWhenStalled(response, limits.stalledStreamTime);
  },
});
