/** Tells whether a host is one of the domains, or under one. */
export function domainMatcher(domains: Iterable<string>): (host: string) => boolean {
  const listed = new Set(domains);
  return function matches(host): boolean {
    const dot = host.indexOf('.');
    return listed.has(host) || (dot !== -1 && matches(host.slice(dot + 1)));
  };
}
