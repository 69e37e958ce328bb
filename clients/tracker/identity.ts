import { guard } from './guard.ts';
import { options } from './options.ts';

const YEAR_IN_SECONDS = 365 * 24 * 60 * 60;

/** Starts with the time, so that new ids land next to each other in the server's index. */
export const newId = (): string =>
  crypto
    .getRandomValues(new Uint8Array(8))
    .reduce((id, byte) => id + (byte % 36).toString(36), Date.now().toString(36));

export const readCookie = (): string | undefined =>
  /(?:^|; )footfall_uid=([\w-]{1,64})(;|$)/.exec(document.cookie)?.[1];

function writeCookie(value: string, maxAge: number) {
  document.cookie =
    `footfall_uid=${value};path=/;samesite=lax;max-age=${maxAge}` +
    // One visitor across www and the site's other subdomains.
    (`.${location.hostname}`.endsWith(`.${options.site}`) ? `;domain=${options.site}` : '') +
    (location.protocol === 'https:' ? ';secure' : '');
}

/** The visitor's id, kept for another year. Undefined where the browser refuses the cookie. */
export const renewVisitor = guard(() => {
  writeCookie(readCookie() ?? newId(), YEAR_IN_SECONDS);
  return readCookie();
});

export const forgetVisitor = (): void => writeCookie('', 0);
