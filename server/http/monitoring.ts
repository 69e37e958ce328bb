import { createHash, timingSafeEqual } from 'node:crypto';
import type { App } from '../app.ts';
import { createMonitor } from '../monitoring/monitor.ts';
import { SECOND } from '../shared/clock.ts';
import { sendJson, type Handler } from './exchange.ts';

export interface Monitoring {
  /** `GET /metrics`. */
  handle: Handler;
  /** The same handler, with its requests timed under the name `route`. */
  timed(route: string, handle: Handler): Handler;
}

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

const switchedOff: Monitoring = {
  handle: (_request, response) =>
    sendJson(response, 404, {
      errors: [{ message: 'Set FOOTFALL_METRICS_TOKEN to get metrics.' }],
    }),
  timed: (_route, handle) => handle,
};

export function createMonitoring(app: App): Monitoring {
  const token = app.config.metricsToken;
  if (!token) return switchedOff;
  const monitor = createMonitor(app);

  return {
    async handle({ headers }, response) {
      const given = /^Bearer (.*)$/i.exec(headers.authorization ?? '')?.[1] ?? '';
      if (!timingSafeEqual(digest(given), digest(token))) {
        const errors = [{ message: 'Send FOOTFALL_METRICS_TOKEN as a bearer token.' }];
        return sendJson(response, 401, { errors }, { 'www-authenticate': 'Bearer' });
      }
      const text = await monitor.scrape();
      response.writeHead(200, { 'content-type': monitor.contentType, 'cache-control': 'no-store' });
      response.end(text);
    },

    timed: (route, handle) => (request, response) => {
      const start = performance.now();
      response.once('finish', () => {
        monitor.noteRequest(route, response.statusCode, (performance.now() - start) / SECOND);
      });
      return handle(request, response);
    },
  };
}
