import { createHash } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { promisify } from 'node:util';
import { gunzip, gzip } from 'node:zlib';
import { DAY, type Clock } from '../shared/clock.ts';
import { examples } from './examples.ts';

interface Page {
  gzipped: Buffer;
  etag: string;
}

/** The page carries its scripts, fonts and workers inline, and may talk only to this server. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'unsafe-inline' blob:",
  "style-src 'unsafe-inline'",
  'img-src data:',
  'font-src data:',
  "connect-src 'self'",
  "base-uri 'none'",
  "frame-ancestors 'none'",
].join('; ');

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
  return { gzipped, etag: `W/"${createHash('sha256').update(gzipped).digest('base64url')}"` };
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
    const { gzipped, etag } = await cached.page;

    response.setHeader('Cache-Control', 'no-cache');
    response.setHeader('Content-Security-Policy', CONTENT_SECURITY_POLICY);
    response.setHeader('Content-Type', 'text/html; charset=utf-8');
    response.setHeader('ETag', etag);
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
