import type { IncomingMessage, ServerResponse } from 'node:http';
import type { App } from '../app.ts';
import { createErrorPresenter } from './errors.ts';
import { createGraphiql, wantsGraphiql } from './graphiql.ts';
import { createSchema } from './schema.ts';
import { createWebSocketEndpoint, type WebSocketEndpoint } from './websocket.ts';
import { createYogaServer } from './yoga.ts';

export interface GraphqlEndpoint extends WebSocketEndpoint {
  handle(request: IncomingMessage, response: ServerResponse): Promise<void>;
}

/** Everything on `/graphql`: HTTP, server-sent events, WebSockets and GraphiQL. */
export function createGraphqlEndpoint(app: App): GraphqlEndpoint {
  const present = createErrorPresenter(app.logger);
  const yoga = createYogaServer(app, createSchema(app), present);
  const serveGraphiql = createGraphiql(app.clock);
  const sockets = createWebSocketEndpoint(yoga, app.limits, present);

  return {
    ...sockets,

    async close() {
      // Sockets first: their clients reconnect after "going away", but not after an error.
      const closed = sockets.close();
      app.live.endStreams();
      await closed;
    },

    async handle(request, response) {
      response.setHeader('X-Content-Type-Options', 'nosniff');
      if (wantsGraphiql(request)) return serveGraphiql(request, response);

      response.setHeader('Cache-Control', 'no-store');
      const transport = { request, response, authorization: request.headers.authorization };
      await yoga.handle(request, response, { transport });
    },
  };
}
