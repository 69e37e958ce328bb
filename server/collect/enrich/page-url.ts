import type { Origin } from '../../shared/traffic.ts';
import { label, storable } from './text.ts';

export interface PageUrl {
  host: string;
  path: string;
  query?: string;
  fragment?: string;
  utm: Pick<Origin, 'source' | 'medium' | 'campaign' | 'term' | 'content'>;
}

/** The escapes of one UTF-8 character, by the length that its first byte announces. */
const escapedCharacter =
  /%[0-7][\da-f]|%[cd][\da-f]%[89ab][\da-f]|%e[\da-f](?:%[89ab][\da-f]){2}|%f[0-4](?:%[89ab][\da-f]){3}/gi;

function decodeCharacter(escapes: string): string {
  if (escapes === '%00') return escapes;
  try {
    return decodeURIComponent(escapes);
  } catch {
    return escapes;
  }
}

/** Decodes once. An escape that would give a new one, as `%2541` gives `%41`, stays as it is. */
function decodePath(path: string): string {
  const decoded = path.replace(escapedCharacter, decodeCharacter);
  if (!decoded.includes('%')) return decoded;
  return decoded.replace(escapedCharacter, decodeCharacter) === decoded ? decoded : path;
}

function withoutTrailingSlashes(path: string): string {
  let end = path.length;
  while (end > 1 && path[end - 1] === '/') end--;
  return path.slice(0, end);
}

/** The form in which pages are stored, filtered and matched. Applying it twice changes nothing. */
export function normalisePath(path: string): string {
  const text = storable(path);
  const decoded = text.includes('%') ? text.split('/').map(decodePath).join('/') : text;
  return withoutTrailingSlashes(decoded.startsWith('/') ? decoded : `/${decoded}`);
}

/** A path, or a prefix that ends in `*`. The prefix keeps its slash: `/a/*` does not match `/ab`. */
export const fitsPathPattern = (pattern: string, path: string): boolean =>
  pattern.endsWith('*') ? path.startsWith(pattern.slice(0, -1)) : path === pattern;

/** Lower case, without `www.` or the final dot of a fully qualified name. */
export const bareHost = (hostname: string): string =>
  hostname.toLowerCase().replace(/^www\.|\.$/g, '');

function readUtm(query: string): PageUrl['utm'] {
  const parameters = new URLSearchParams(query);
  const utm = (name: string): string => label(parameters.get(`utm_${name}`) ?? '');
  return {
    source: utm('source'),
    medium: utm('medium'),
    campaign: utm('campaign'),
    term: utm('term'),
    content: utm('content'),
  };
}

const noUtm = readUtm('');

const hashRoute = /^#(?<route>!?\/[^?#]*)(?:\?(?<query>[^#]*))?(?:#(?<fragment>.*))?$/;

export function readUrl(url: URL, { hashRouting }: { hashRouting?: boolean }): PageUrl {
  const inHash = hashRouting ? hashRoute.exec(url.hash)?.groups : undefined;
  // A router's root is the document's own page, which it rewrites to `#/` on loading.
  const route = inHash?.route?.replace(/^!?\/+$/, '');
  const query = [url.search.slice(1), inHash?.query].filter(Boolean).join('&');
  const fragment = inHash ? inHash.fragment : url.hash.slice(1);

  return {
    host: bareHost(url.hostname),
    path: normalisePath(route ? `${url.pathname}#${route}` : url.pathname),
    query: query || undefined,
    fragment: fragment || undefined,
    utm: query ? readUtm(query) : noUtm,
  };
}
