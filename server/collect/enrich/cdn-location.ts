import type { IncomingHttpHeaders } from 'node:http';
import { unescape } from 'node:querystring';

export interface Location {
  country?: string;
  state?: string;
  city?: string;
}

/** Cloudflare, CloudFront and Vercel. */
const cdns = [
  { country: 'cf-ipcountry', state: 'cf-region', city: 'cf-ipcity' },
  {
    country: 'cloudfront-viewer-country',
    state: 'cloudfront-viewer-country-region-name',
    city: 'cloudfront-viewer-city',
  },
  { country: 'x-vercel-ip-country', state: 'x-vercel-ip-country-region', city: 'x-vercel-ip-city' },
];

/** Cloudflare sends raw UTF-8, which Node reads as Latin-1. The others percent-encode it. */
function headerText(value: string | string[] | undefined): string | undefined {
  if (typeof value !== 'string') return undefined;
  const utf8 = Buffer.from(value, 'latin1').toString();
  return unescape(utf8.includes('\uFFFD') ? value : utf8);
}

export function cdnLocation(headers: IncomingHttpHeaders): Location | undefined {
  const cdn = cdns.find(({ country }) => country in headers);
  return (
    cdn && {
      country: headerText(headers[cdn.country]),
      state: headerText(headers[cdn.state]),
      city: headerText(headers[cdn.city]),
    }
  );
}
