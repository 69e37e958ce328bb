import ipaddr from 'ipaddr.js';
import type { Site } from '../record/record.ts';
import { memoise } from '../shared/objects.ts';
import { stringList } from '../sites/sites.ts';
import { domainMatcher } from './enrich/domain-matcher.ts';
import { fitsPathPattern, normalisePath } from './enrich/page-url.ts';

export interface SiteRules {
  isOwnHost: (host: string) => boolean;
  isBlocked: (address: string) => boolean;
  isExcluded: (path: string) => boolean;
}

/** Addresses arrive with IPv4 taken out of its IPv6 wrapping, so ranges are unwrapped as well. */
function rangeOf(entry: string): ReturnType<typeof ipaddr.parseCIDR> {
  const whole = entry.includes(':') ? 128 : 32;
  const [start, bits] = ipaddr.parseCIDR(entry.includes('/') ? entry : `${entry}/${whole}`);
  const isWrapped = start instanceof ipaddr.IPv6 && start.isIPv4MappedAddress() && bits >= 96;
  return isWrapped ? [start.toIPv4Address(), bits - 96] : [start, bits];
}

function addressMatcher(entries: string[]): (address: string) => boolean {
  if (entries.length === 0) return () => false;
  const blocked = entries.map(rangeOf);
  return (address) => ipaddr.subnetMatch(ipaddr.parse(address), { blocked }) === 'blocked';
}

function pathMatcher(patterns: string[]): (path: string) => boolean {
  const normalised = patterns.map(normalisePath);
  return (path) => normalised.some((pattern) => fitsPathPattern(pattern, path));
}

/** A site's lists, compiled once for each version of its settings. */
export const rulesOf = memoise((site: Site): SiteRules => ({
  isOwnHost: domainMatcher([site.domain, ...stringList(site.hosts)]),
  isBlocked: addressMatcher(stringList(site.blockedIpRanges)),
  isExcluded: pathMatcher(stringList(site.excludedPaths)),
}));
