import ipaddr from 'ipaddr.js';
import { Temporal } from 'temporal-polyfill';
import { z } from 'zod';
import { limits } from '../shared/limits.ts';
import { text } from '../shared/validate.ts';

const HOST = /^[a-z0-9_]([a-z0-9_.-]{0,251}[a-z0-9])?$/;

/** The host that `input` names, as hits carry it. People paste whole URLs, so those are read too. */
export function normaliseDomain(input: string): string | undefined {
  const trimmed = input.trim();
  const url = trimmed.includes('://') ? trimmed : `https://${trimmed}`;
  if (!URL.canParse(url)) return undefined;
  const host = new URL(url).hostname.replace(/^www\./, '').replace(/\.$/, '');
  return HOST.test(host) ? host : undefined;
}

function canonicalZone(name: string): string | undefined {
  try {
    const zone = Temporal.Now.zonedDateTimeISO(name).timeZoneId;
    return zone.toLowerCase() === name.toLowerCase() && /^[a-z]/i.test(zone) ? zone : undefined;
  } catch {
    return undefined;
  }
}

const currencies = new Set(Intl.supportedValuesOf('currency'));

/** A string that `read` can turn into its canonical form. */
const readable = (expected: string, read: (input: string) => string | undefined) =>
  text(limits.urlLength).transform((input, context) => {
    const value = read(input.trim());
    if (value !== undefined) return value;
    context.addIssue({ code: 'custom', message: `"${input}" is not ${expected}` });
    return z.NEVER;
  });

const domain = readable('a domain such as example.com', normaliseDomain);
const timezone = readable('a time zone such as Europe/Berlin', canonicalZone);
export const currency = readable('a currency code such as EUR', (code) =>
  currencies.has(code.toUpperCase()) ? code.toUpperCase() : undefined,
);
const ipRange = readable('an address or a range such as 203.0.113.0/24', (range) => {
  const isFourPart = range.includes(':') || range.split('.').length === 4;
  return isFourPart && (ipaddr.isValid(range) || ipaddr.isValidCIDR(range)) ? range : undefined;
});
const path = readable('a path such as /admin or /admin/*', (input) =>
  input.startsWith('/') ? input : undefined,
);

const searchParameter = readable('the name of a URL parameter, such as q', (name) =>
  /^[^\s?&=#]+$/.test(name) ? name : undefined,
);

export const newSite = z.object({
  domain,
  timezone: timezone.default('UTC'),
  currency: currency.default('USD'),
  isDemo: z.boolean().default(false),
});

export const siteSettings = z
  .object({
    timezone,
    currency,
    hosts: z.array(domain).max(limits.siteListEntries),
    blockedIpRanges: z.array(ipRange).max(limits.siteListEntries),
    excludedPaths: z.array(path).max(limits.siteListEntries),
    checkoutPages: z.array(path).max(limits.siteListEntries),
    shopPages: z.array(path).max(limits.siteListEntries),
    searchParameters: z.array(searchParameter).max(limits.siteListEntries),
    cookieless: z.boolean(),
    waitForConsent: z.boolean(),
    respectDoNotTrack: z.boolean(),
    respectGlobalPrivacyControl: z.boolean(),
    hashRouting: z.boolean(),
    trackTaggedElements: z.boolean(),
    trackOutboundLinks: z.boolean(),
    trackDownloads: z.boolean(),
    trackForms: z.boolean(),
    trackNotFound: z.boolean(),
    trackWebVitals: z.boolean(),
    bounceThreshold: z.int().min(0).max(limits.bounceThreshold),
  })
  .partial();
