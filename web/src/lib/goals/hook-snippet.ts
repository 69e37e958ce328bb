import { curlSnippet } from '$lib/curl-snippet';

const QUERY =
  'mutation ($site: String!, $hook: String!, $visitor: ID!) { hookFire(site: $site, hook: $hook, visitor: $visitor) { userErrors { message } } }';

/** A shell command that completes a hook goal. */
export const hookSnippet = (origin: string, site: string, hook: string): string =>
  curlSnippet(origin, QUERY, { site, hook, visitor: 'VISITOR' });
