import { createHash } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { promisify } from 'node:util';
import { gunzip, gzip } from 'node:zlib';
import { DAY, type Clock } from '../shared/clock.ts';
import { examples } from './examples.ts';

interface Page {
  gzipped: Buffer;
  etag: string;
  policy: string;
}

const SCRIPT = '<script>';

/**
 * The page carries its script, fonts and workers inline, and may talk only to this server. Its
 * editor writes styles as it runs, so those cannot be listed.
 */
function policyOf(html: string): string {
  const script = html.slice(html.indexOf(SCRIPT) + SCRIPT.length, html.lastIndexOf('</script>'));
  return [
    "default-src 'none'",
    `script-src 'sha256-${createHash('sha256').update(script).digest('base64')}'`,
    'worker-src blob:',
    "style-src 'unsafe-inline'",
    'img-src data:',
    'font-src data:',
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}

async function render(now: number): Promise<Page> {
  // Nine megabytes that most processes never need.
  const { renderGraphiQL } = await import('@graphql-yoga/render-graphiql');
  const html = renderGraphiQL({
    title: 'Footfall API',
    subscriptionsProtocol: 'WS',
    shouldPersistHeaders: false,
    defaultTabs: examples(now).map(({ query, variables }) => ({
      query,
      variables: variables ? JSON.stringify(variables, null, 2) : null,
    })),
  });
  const gzipped = await promisify(gzip)(html);
  const etag = `W/"${createHash('sha256').update(gzipped).digest('base64url')}"`;
  return { gzipped, etag, policy: policyOf(html) };
}

export const wantsGraphiql = ({ method, headers }: IncomingMessage): boolean =>
  method === 'GET' && (headers.accept?.includes('text/html') ?? false);

export function createGraphiql(
  clock: Clock,
): (request: IncomingMessage, response: ServerResponse) => Promise<void> {
  // The examples' range ends today, so a rendering lasts for the day.
  let cached: { day: number; page: Promise<Page> } | undefined;

  return async ({ headers }, response) => {
    const day = Math.floor(clock.now() / DAY);
    if (cached?.day !== day) cached = { day, page: render(clock.now()) };
    const { gzipped, etag, policy } = await cached.page;

    response.setHeader('Cache-Control', 'no-cache');
    response.setHeader('Content-Security-Policy', policy);
    response.setHeader('Content-Type', 'text/html; charset=utf-8');
    response.setHeader('ETag', etag);
    response.setHeader('X-Content-Type-Options', 'nosniff');
    response.setHeader('Vary', 'Accept, Accept-Encoding');
    if (headers['if-none-match'] === etag) {
      response.writeHead(304).end();
    } else if (headers['accept-encoding']?.includes('gzip')) {
      response.setHeader('Content-Encoding', 'gzip').end(gzipped);
    } else {
      response.end(await promisify(gunzip)(gzipped));
    }
  };
}
