import { createSourceEventStream, execute } from 'graphql';
import type { ExecutionArgs, ExecutionResult } from 'graphql';
import type { Plugin } from 'graphql-yoga';
import { createHash } from 'node:crypto';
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

/** Runs subscriptions so that an event costs one execution for each distinct question. */
export const useSubscriptions = (limits: Limits): Plugin<{ transport: Transport }> => ({
  onSubscribe({ context, setSubscribeFn }) {
    setSubscribeFn(subscribe);
    // Without the header, nginx holds server-sent events back.
    context.transport.response
      ?.setTimeout(limits.stalledStreamTime)
      .setHeader('X-Accel-Buffering', 'no');
  },
});
