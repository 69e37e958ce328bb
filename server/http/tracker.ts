import type { IncomingMessage, ServerResponse } from 'node:http';
import type { App } from '../app.ts';
import { trackerOptionsOf } from '../collect/tracker-options.ts';
import { TrackerScripts, type Script } from '../collect/tracker-script.ts';
import { watchedGoals } from '../goals/matching.ts';
import { queryOf, type Handler } from './exchange.ts';

/** How long a changed site setting can take to reach a browser. */
const MAX_AGE_SECONDS = 300;

const publicHeaders = {
  'access-control-allow-origin': '*',
  'cross-origin-resource-policy': 'cross-origin',
  'x-content-type-options': 'nosniff',
};

function acceptsGzip({ headers }: IncomingMessage): boolean {
  return (headers['accept-encoding'] ?? '')
    .split(',')
    .some((coding) => /^\s*gzip\b/i.test(coding) && !/;\s*q=0(\.0*)?\s*$/i.test(coding));
}

function isCached({ headers }: IncomingMessage, etag: string): boolean {
  return headers['if-none-match']?.includes(etag.replace('W/', '')) ?? false;
}

function sendScript(request: IncomingMessage, response: ServerResponse, script: Script): void {
  const headers = {
    ...publicHeaders,
    'cache-control': `public, max-age=${MAX_AGE_SECONDS}`,
    etag: script.etag,
    vary: 'Accept-Encoding',
  };
  if (isCached(request, script.etag)) {
    response.writeHead(304, headers).end();
    return;
  }

  const gzip = acceptsGzip(request);
  const body = gzip ? script.gzipped : script.plain;
  response.writeHead(200, {
    ...headers,
    ...(gzip && { 'content-encoding': 'gzip' }),
    'content-type': 'text/javascript; charset=utf-8',
    'content-length': body.length,
  });
  response.end(body);
}

/** `GET /footfall.js`: the tracker for the site in `?site=`, or with `&parts` what it loads later. */
export function trackerRoute(app: App): Handler {
  const scripts = new TrackerScripts();

  return async (request, response) => {
    const query = queryOf(request);
    const domain = query.get('site');
    if (!domain) return sendScript(request, response, scripts.loader);

    const site = await app.sites.find(domain);
    if (site) {
      const goals = watchedGoals(await app.goals.activeOf(site.id));
      const options = await trackerOptionsOf(site, { goals }, app.plugins);
      const script = query.has('parts')
        ? scripts.parts(options)
        : scripts.core(site.domain, options);
      return sendScript(request, response, script);
    }

    response.writeHead(404, {
      ...publicHeaders,
      'cache-control': 'no-store',
      'content-type': 'text/plain; charset=utf-8',
    });
    response.end(`Footfall has no site ${JSON.stringify(domain)}. Add it, or correct the tag.\n`);
  };
}
