import { getOperationAST, OperationTypeNode } from 'graphql';
import type { ExecutionArgs, ExecutionResult, GraphQLError } from 'graphql';
import type { GraphQLFormattedError } from 'graphql';
import type { SubscribePayload } from 'graphql-ws';
import { useServer } from 'graphql-ws/use/ws';
import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { WebSocketServer } from 'ws';
import { SECOND } from '../shared/clock.ts';
import type { Limits } from '../shared/limits.ts';
import type { Transport } from './context.ts';
import type { PresentError } from './errors.ts';
import type { Yoga } from './yoga.ts';

export interface WebSocketEndpoint {
  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void;
  close(): Promise<void>;
}

type Outcome = ExecutionResult | AsyncIterable<ExecutionResult>;

/** graphql-ws has one `execute` for the server, Envelop one for each operation; this joins them. */
interface Operation extends ExecutionArgs {
  run(): Promise<Outcome>;
}

/** How long a client gets to answer the closing handshake. */
const CLOSING_GRACE = SECOND;

/** `http` is a note for Yoga, which takes it out of its own responses. */
function format(error: GraphQLError): GraphQLFormattedError {
  const extensions = Object.entries(error.extensions).filter(([name]) => name !== 'http');
  return { ...error.toJSON(), extensions: Object.fromEntries(extensions) };
}

/** graphql-ws, through the same plugins as HTTP. */
export function createWebSocketEndpoint(
  yoga: Yoga,
  limits: Limits,
  present: PresentError,
): WebSocketEndpoint {
  async function prepare(
    transport: Transport,
    params: SubscribePayload,
  ): Promise<Operation | readonly GraphQLError[]> {
    const enveloped = yoga.getEnveloped({ transport, params });
    const schema = enveloped.schema as Operation['schema'];
    const document = enveloped.parse(params.query) as Operation['document'];
    const errors = enveloped.validate(schema, document) as readonly GraphQLError[];
    if (errors.length > 0) return errors;

    const { operationName, variables: variableValues } = params;
    const contextValue = await enveloped.contextFactory();
    const args = { schema, document, operationName, variableValues, contextValue };
    const subscribes =
      getOperationAST(document, operationName)?.operation === OperationTypeNode.SUBSCRIPTION;
    return {
      ...args,
      async run() {
        try {
          return (await (subscribes ? enveloped.subscribe : enveloped.execute)(args)) as Outcome;
        } catch (error) {
          // Thrown on, it would close the socket under the client's other operations.
          return { errors: [present(error)] };
        }
      },
    };
  }

  const run = (args: ExecutionArgs): Promise<Outcome> => (args as Operation).run();
  const sockets = new WebSocketServer({ noServer: true, maxPayload: limits.graphqlBodyBytes });
  const server = useServer(
    {
      isProd: true,
      execute: run,
      subscribe: run,
      onSubscribe({ connectionParams, extra: { request } }, _id, params) {
        const given = connectionParams?.authorization ?? connectionParams?.Authorization;
        const authorization = typeof given === 'string' ? given : request.headers.authorization;
        return prepare({ request, authorization }, params).catch((error) => [present(error)]);
      },
      onNext: (_socket, _id, _params, _args, { errors, ...result }) =>
        errors && { ...result, errors: errors.map(present).map(format) },
      onError: (_socket, _id, _params, errors) => errors.map(present).map(format),
    },
    sockets,
  );

  return {
    upgrade(request, socket, head) {
      sockets.handleUpgrade(request, socket, head, (client) => {
        sockets.emit('connection', client, request);
        // An oversized or broken frame is the client's fault, and `ws` has closed with the right
        // code. graphql-ws would print it to the console as an internal error.
        client.removeAllListeners('error').on('error', () => undefined);
      });
    },

    async close() {
      const impatience = setTimeout(() => {
        for (const client of sockets.clients) client.terminate();
      }, CLOSING_GRACE);
      await server.dispose();
      clearTimeout(impatience);
    },
  };
}
