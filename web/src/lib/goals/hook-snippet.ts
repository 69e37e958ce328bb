const quoted = (word: string) => `'${word.replaceAll("'", `'\\''`)}'`;

const QUERY =
  'mutation ($site: String!, $hook: String!, $visitor: ID!) { hookFire(site: $site, hook: $hook, visitor: $visitor) { userErrors { message } } }';

/** A shell command that completes a hook goal. */
export function hookSnippet(origin: string, site: string, hook: string): string {
  const body = JSON.stringify({ query: QUERY, variables: { site, hook, visitor: 'VISITOR' } });
  return [
    `curl ${origin}/graphql`,
    `-H 'Authorization: Bearer KEY'`,
    `-H 'Content-Type: application/json'`,
    `-d ${quoted(body)}`,
  ].join(' \\\n  ');
}
