import { Client, subscriptionExchange, subscriptionStore } from '@urql/svelte';
import type { OperationResultState } from '@urql/svelte';
import { createClient } from 'graphql-ws';
import type { Readable } from 'svelte/store';
import { parsed, type Operation, type Variables } from './client';
import { shareAuthorization } from './share-session.svelte';

/** Milliseconds between pings, and that the server has to answer. */
const PATIENCE = 10_000;
let silence: ReturnType<typeof setTimeout> | undefined;

const socket = createClient({
  url: `${location.origin.replace(/^http/, 'ws')}/graphql`,
  connectionParams: shareAuthorization,
  // `Subscription` starts again however a stream ends, which covers a lost socket too.
  retryAttempts: 0,
  connectionAckWaitTimeout: PATIENCE,
  keepAlive: PATIENCE,
  on: {
    // After sleep or a change of network, a dead socket still looks open.
    ping(isReceived) {
      if (!isReceived) silence = setTimeout(() => socket.terminate(), PATIENCE);
    },
    pong: () => clearTimeout(silence),
    closed: () => clearTimeout(silence),
  },
});

const client = new Client({
  url: '/graphql',
  exchanges: [
    subscriptionExchange({
      forwardSubscription: ({ query = '', operationName, variables }) => ({
        subscribe: (sink) => ({
          unsubscribe: socket.subscribe({ query, operationName, variables }, sink),
        }),
      }),
    }),
  ],
});

/** Its `fetching` turns false when the stream has ended. */
export function openStream<Data, Input extends Variables>(
  operation: Operation<Data, Input>,
  variables: Input,
): Readable<OperationResultState<Data, Input>> {
  return subscriptionStore({ client, query: parsed(operation), variables });
}
