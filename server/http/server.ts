import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { App } from '../app.ts';
import { PREVIEW_PATH, UNSUBSCRIBE_PATH } from '../email-reports/links.ts';
import { createGraphqlEndpoint } from '../graphql/endpoint.ts';
import { platforms } from '../integrations/webhooks/webhooks.ts';
import { isRecordUnreachable, UNREACHABLE_ADVICE } from '../record/location.ts';
import { SECOND } from '../shared/clock.ts';
import { DISK_ADVICE, isDiskFault } from '../shared/disk.ts';
import { messageOf, Refusal } from '../shared/errors.ts';
import { within } from '../shared/timers.ts';
import { collectRoute } from './collect.ts';
import { connectorZipRoute } from './connector-zip.ts';
import { dashboardRoute } from './dashboard.ts';
import { emailPreviewRoute } from './email-preview.ts';
import { sendJson, type Handler } from './exchange.ts';
import { healthRoute } from './health.ts';
import { importUploadRoute } from './import-upload.ts';
import { marketplaceUploadRoute } from './marketplace-upload.ts';
import { createMonitoring } from './monitoring.ts';
import { Request } from './request.ts';
import { trackerRoute } from './tracker.ts';
import { unsubscribeRoute } from './unsubscribe.ts';
import { webhookRoute } from './webhook.ts';

export interface HttpServer {
  url: string;
  /** Lets running requests end first. */
  close(): Promise<void>;
}

interface Route {
  methods?: string[];
  handle: Handler;
}

const READING = ['GET', 'HEAD'];

const pathOf = ({ url = '/' }: IncomingMessage): string => url.split('?', 1)[0] ?? '/';

function adviceOn(error: unknown): string | undefined {
  if (isRecordUnreachable(error)) return UNREACHABLE_ADVICE;
  return isDiskFault(error) ? DISK_ADVICE : undefined;
}

function sendFailure(request: IncomingMessage, response: ServerResponse, error: unknown): void {
  if (response.headersSent) return void response.destroy();
  request.resume();
  const message = adviceOn(error);
  if (message) sendJson(response, 503, { errors: [{ message }] }, { 'retry-after': '5' });
  else sendJson(response, 500, { errors: [{ message: "The server's log has the cause." }] });
}

export async function listen(app: App, port: number, host: string): Promise<HttpServer> {
  const graphql = createGraphqlEndpoint(app);
  const monitoring = createMonitoring(app);
  const dashboard: Route = { methods: READING, handle: monitoring.timed('/', dashboardRoute()) };
  const routes = new Map<string, Route>([
    ['/collect', { methods: ['POST', 'OPTIONS'], handle: collectRoute(app) }],
    [PREVIEW_PATH, { methods: READING, handle: emailPreviewRoute(app) }],
    [UNSUBSCRIBE_PATH, { methods: [...READING, 'POST'], handle: unsubscribeRoute(app) }],
    ['/footfall.js', { methods: READING, handle: trackerRoute(app) }],
    ['/footfall-wordpress.zip', { methods: READING, handle: connectorZipRoute() }],
    ['/graphql', { handle: (request, response) => graphql.handle(request, response) }],
    ['/health', { methods: READING, handle: healthRoute(app) }],
    ['/imports/upload', { methods: ['POST'], handle: importUploadRoute(app) }],
    ['/marketplace/upload', { methods: ['POST'], handle: marketplaceUploadRoute(app) }],
    ['/metrics', { methods: READING, handle: monitoring.handle }],
  ]);
  for (const platform of platforms) {
    routes.set(`/webhooks/${platform.key}`, {
      methods: ['POST'],
      handle: webhookRoute(app, platform),
    });
  }
  for (const [path, route] of routes) route.handle = monitoring.timed(path, route.handle);

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    // A busy connection might never be idle for long enough to be closed.
    if (!server.listening) response.setHeader('connection', 'close');
    const { methods, handle } = routes.get(pathOf(request)) ?? dashboard;
    if (methods && !methods.includes(request.method ?? '')) {
      const allow = methods.join(', ');
      return sendJson(response, 405, { errors: [{ message: `Use ${allow}.` }] }, { allow });
    }
    try {
      await handle(request, response);
    } catch (error) {
      app.logger.error({ err: error }, 'A request failed');
      sendFailure(request, response, error);
    }
  }

  // Proxies keep connections for up to a minute, and lose a request when the server closes first.
  const options = { keepAliveTimeout: 65 * SECOND, IncomingMessage: Request };
  /** A request whose client has hung up has no connection, but may still use the stores. */
  const running = new Set<Promise<void>>();
  const server = createServer(options, (request, response) => {
    const answering = answer(request, response).finally(() => running.delete(answering));
    running.add(answering);
  });
  server.on('upgrade', (request: IncomingMessage, socket, head) => {
    if (pathOf(request) === '/graphql') graphql.upgrade(request, socket, head);
    else socket.destroy();
  });

  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    await graphql.close();
    const isTaken = messageOf(error).includes('EADDRINUSE');
    const cause = isTaken ? 'the port is in use. Choose another with --port.' : messageOf(error);
    throw new Refusal('UNAVAILABLE', `Cannot listen on ${host}:${port}: ${cause}`);
  }

  const bound = server.address() as AddressInfo;
  const address = { '0.0.0.0': '127.0.0.1', '::': '::1' }[bound.address] ?? bound.address;
  return {
    url: `http://${address.includes(':') ? `[${address}]` : address}:${bound.port}`,
    async close() {
      const closed = once(server.close(), 'close');
      const sweep = setInterval(() => server.closeIdleConnections(), 20);
      await graphql.close();
      await within(
        app.limits.closingTime,
        closed.then(() => Promise.all(running)),
      );
      clearInterval(sweep);
      server.closeAllConnections();
      await closed;
    },
  };
}
