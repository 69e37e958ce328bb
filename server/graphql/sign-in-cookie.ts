import { parse, serialize } from 'cookie';
import type { IncomingMessage } from 'node:http';
import { SECOND } from '../shared/clock.ts';

const NAME = 'footfall_sign_in';

/** What a form or a beacon can post without the browser asking the server first. */
const FORM_TYPE = /application\/x-www-form-urlencoded|multipart\/form-data|text\/plain/i;

/**
 * Whether a request may use or change the cookie: it comes from one of Footfall's own pages, or not
 * from a browser. SameSite is not enough, because the tracked site is often a sibling subdomain.
 */
export function mayUseCookie({ headers }: IncomingMessage, publicUrl: URL | undefined): boolean {
  if (FORM_TYPE.test(headers['content-type'] ?? '')) return false;
  const { origin, host, 'sec-fetch-site': site } = headers;
  if (site !== undefined) return site === 'same-origin' || site === 'none';
  // Browsers send no Sec-Fetch-Site over plain HTTP, and some send none for a WebSocket.
  if (origin === undefined || origin === publicUrl?.origin) return true;
  // The same host under another scheme is another origin.
  if (host === undefined || host === publicUrl?.host) return false;
  return origin === `http://${host}` || origin === `https://${host}`;
}

export const readSignInCookie = ({ headers }: IncomingMessage): string | undefined =>
  parse(headers.cookie ?? '')[NAME];

/** Forging these headers gains nothing: the sender gets a cookie that it cannot use over HTTP. */
export function isHttps({ headers }: IncomingMessage, publicUrl: URL | undefined): boolean {
  return (
    publicUrl?.protocol === 'https:' ||
    headers['x-forwarded-proto'] === 'https' ||
    (headers.origin?.startsWith('https:') ?? false)
  );
}

/** The `Set-Cookie` value. With no lifetime left, it deletes the cookie. */
export function signInCookie(token: string, lifetime: number, secure: boolean): string {
  const maxAge = Math.round(lifetime / SECOND);
  return serialize(NAME, token, { maxAge, path: '/', httpOnly: true, sameSite: 'strict', secure });
}
