import type { ServerResponse } from 'node:http';
import type { App } from '../app.ts';
import { badInput, messageOf, Refusal } from '../shared/errors.ts';
import { readBody, sendJson, type Handler } from './exchange.ts';

const RETRY_AFTER_SECONDS = '5';

const fromAnyOrigin = { 'access-control-allow-origin': '*' };

const preflight = {
  ...fromAnyOrigin,
  'access-control-allow-methods': 'POST',
  'access-control-allow-headers': 'Content-Type',
  'access-control-max-age': '86400',
};

const comeBackLater = {
  ...fromAnyOrigin,
  'retry-after': RETRY_AFTER_SECONDS,
  'access-control-expose-headers': 'Retry-After',
};

function parseHits(body: Buffer): unknown[] {
  try {
    const parsed: unknown = JSON.parse(body.toString().replace(/^\uFEFF/, ''));
    return Array.isArray(parsed) ? parsed : [parsed];
  } catch (error) {
    throw badInput(`The body is not JSON: ${messageOf(error)}`);
  }
}

function refuse(response: ServerResponse, { code, message }: Refusal): void {
  const body = { accepted: 0, errors: [{ message }] };
  if (code === 'UNAVAILABLE') return sendJson(response, 503, body, comeBackLater);
  sendJson(response, code === 'LIMIT_EXCEEDED' ? 413 : 400, body, fromAnyOrigin);
}

/** `POST /collect`: the tracker's endpoint. */
export function collectRoute(app: App): Handler {
  return async (request, response) => {
    if (request.method === 'OPTIONS') return void response.writeHead(204, preflight).end();
    try {
      const ip = app.clientIp(request);
      const hits = parseHits(await readBody(request, app.limits.collectBodyBytes));
      const refused = await app.collector.fromBrowser(hits, { ip, headers: request.headers });
      const accepted = hits.length - refused.filter(({ isKept }) => !isKept).length;
      const errors = refused.map(({ index, refusal: { field, message } }) => ({
        index,
        field: field?.join('.'),
        message,
      }));
      const status = accepted === 0 && errors.length > 0 ? 400 : 202;
      sendJson(response, status, { accepted, errors }, fromAnyOrigin);
    } catch (error) {
      if (error instanceof Refusal) return refuse(response, error);
      if (request.readableAborted) return;
      app.logger.error({ err: error }, 'Hits could not be stored');
      refuse(
        response,
        new Refusal('UNAVAILABLE', 'The hits could not be stored. Send them again.'),
      );
    }
  };
}
