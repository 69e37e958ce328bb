import sirv from 'sirv';
import { packagePath } from '../shared/package-path.ts';
import type { Handler } from './exchange.ts';

/** The one page that other sites may embed. It acts on its token alone, and changes nothing. */
const SHARE_PAGE = /^\/share(\?|$)/;

const securityHeaders = {
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'no-referrer',
};

/** The built dashboard. Any path that is no file gets its page, and the router takes over. */
export function dashboardRoute(): Handler {
  const serveFile = sirv(packagePath('dist/web'), {
    etag: true,
    gzip: true,
    brotli: true,
    setHeaders(response, path) {
      const isHashed = path.startsWith('/_app/immutable/');
      response.setHeader('cache-control', isHashed ? 'max-age=31536000, immutable' : 'no-cache');
    },
  });

  return (request, response) => {
    for (const [name, value] of Object.entries(securityHeaders)) response.setHeader(name, value);
    // The page carries the rest of its content security policy, but a tag cannot forbid framing.
    if (!SHARE_PAGE.test(request.url ?? '')) {
      response.setHeader('content-security-policy', "frame-ancestors 'none'");
    }
    serveFile(request, response, () => {
      // A path may end in a domain, so its extension says nothing about being a file.
      if (request.url?.startsWith('/_app/')) return void response.writeHead(404).end();
      request.url = '/';
      serveFile(request, response);
    });
  };
}
