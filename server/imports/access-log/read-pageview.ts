import { keyedHash } from '../../collect/cookieless.ts';
import { normalisePath } from '../../collect/enrich/page-url.ts';
import type { RawHit } from '../../collect/enricher.ts';
import type { Site } from '../../record/record.ts';
import { readAddress } from '../../shared/address.ts';
import { limits } from '../../shared/limits.ts';
import type { LogLine, Malformed } from './parse-line.ts';
import type { SkipReason } from './summary.ts';

const pageExtensions = new Set(['html', 'htm', 'xhtml', 'php', 'asp', 'aspx', 'jsp']);

function isPage({ pathname }: URL): boolean {
  // Java servers put parameters after a semicolon, as in `/cart.jsp;jsessionid=1`.
  const name = pathname.slice(pathname.lastIndexOf('/') + 1).replace(/;.*/, '');
  const extension = /\.([^.]+)$/.exec(normalisePath(name))?.[1];
  return extension === undefined || pageExtensions.has(extension.toLowerCase());
}

/** Joined as text, because resolving `//a/b` against the site would take `a` for a host. */
function urlOf({ host, target }: LogLine, site: Site): URL | null {
  if (target.startsWith('/')) return URL.parse(`https://${host || site.domain}${target}`);
  return /^https?:\/\//i.test(target) ? URL.parse(target) : null;
}

/** The hit that a line stands for. Identical lines get the same key. */
export function readPageview(
  line: LogLine,
  site: Site,
  secret: string,
): RawHit | SkipReason | Malformed {
  const { at, status, target, referrer, userAgent } = line;
  if (line.method !== 'GET') return 'METHOD';
  if (status !== 200 && status !== 304) return 'STATUS';
  const url = urlOf(line, site);
  if (!url) return { problem: 'the request names no path or http URL' };
  if (!isPage(url)) return 'NOT_A_PAGE';
  if (url.href.length > limits.urlLength) return 'LONG_URL';

  const ip = readAddress(line.client);
  const visitor = keyedHash(secret, [String(site.id), ip ?? line.client, userAgent ?? '']);
  const request = [at, url.host, target, status, line.size, referrer].map(String);
  const key = keyedHash(secret, [visitor, ...request]);
  return { key, at, url, visitor, ip, userAgent, referrer, timeOnPage: null };
}
