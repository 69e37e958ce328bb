import { bareHost } from './page-url.ts';
import { isPaymentGateway } from './payment-gateways.ts';
import { isSpamDomain } from './spam-domains.ts';

export interface Referrer {
  /** Empty for direct traffic, the site's own hosts and payment gateways. */
  host: string;
  spam: boolean;
}

const LONGEST_HOST = 253;

/** Android names the app that opened a link. These apps are counted with their sites. */
const appHosts = new Map([
  ['com.google.android.googlequicksearchbox', 'google.com'],
  ['com.google.android.gm', 'mail.google.com'],
  ['com.google.android.youtube', 'youtube.com'],
  ['com.facebook.katana', 'facebook.com'],
  ['com.instagram.android', 'instagram.com'],
  ['com.linkedin.android', 'linkedin.com'],
  ['com.pinterest', 'pinterest.com'],
  ['com.reddit.frontpage', 'reddit.com'],
  ['com.slack', 'slack.com'],
  ['com.twitter.android', 'x.com'],
  ['org.telegram.messenger', 't.me'],
]);

function hostOf(referrer: string | undefined): string {
  const url = referrer ? URL.parse(referrer) : null;
  if (!url || url.hostname.length > LONGEST_HOST) return '';
  if (url.protocol === 'http:' || url.protocol === 'https:') return bareHost(url.hostname);
  if (url.protocol !== 'android-app:') return '';

  const app = url.hostname.toLowerCase();
  return appHosts.get(app) ?? app;
}

export function readReferrer(
  referrer: string | undefined,
  isOwnHost: (host: string) => boolean,
): Referrer {
  const host = hostOf(referrer);
  if (host === '' || isOwnHost(host) || isPaymentGateway(host)) return { host: '', spam: false };
  return { host, spam: isSpamDomain(host) };
}
