import type { GraphQLSchema } from 'graphql';
import { createYoga, type Plugin, type YogaServerInstance } from 'graphql-yoga';
import { LRUCache } from 'lru-cache';
import type { Context } from '../api/builder.ts';
import type { App } from '../app.ts';
import { createContext, type Transport } from './context.ts';
import type { PresentError } from './errors.ts';
import { useLimits } from './use-limits.ts';
import { useSubscriptions } from './use-subscriptions.ts';

export type Yoga = YogaServerInstance<{ transport: Transport }, Context>;

const CACHED_QUERY_CHARACTERS = 1_000_000;

/** Yoga's own caches count entries, so a thousand long queries would stay in memory. */
const queryCache = <Value extends object>(): LRUCache<string, Value> =>
  new LRUCache<string, Value>({
    max: 1000,
    maxSize: CACHED_QUERY_CHARACTERS,
    sizeCalculation: (_value, query) => query.length + 1,
  });

/** Validation errors are the only ones that Yoga does not pass through `maskError`. */
const useValidationErrors = (presentError: PresentError): Plugin => ({
  onValidate:
    () =>
    ({ valid, result, setResult }) => {
      if (!valid) setResult(result.map(presentError));
    },
});

export function createYogaServer(app: App, schema: GraphQLSchema, present: PresentError): Yoga {
  return createYoga<{ transport: Transport }, Context>({
    schema,
    context: ({ transport }) => createContext(app, transport),
    plugins: [useLimits(app.limits), useSubscriptions(app.limits), useValidationErrors(present)],
    maskedErrors: { maskError: present },
    maxRequestBodySize: app.limits.graphqlBodyBytes,
    parserAndValidationCache: { documentCache: queryCache(), errorCache: queryCache() },
    // Any origin may bring a key. Without credentials, browsers keep cookies out of it.
    cors: {
      origin: '*',
      credentials: false,
      methods: ['GET', 'POST'],
      allowedHeaders: ['Authorization', 'Content-Type'],
      maxAge: 7200,
    },
    graphiql: false,
    landingPage: false,
    logging: false,
    multipart: false,
  });
}
