const quoted = (word: string) => `'${word.replaceAll("'", `'\\''`)}'`;

/** A shell command that sends one operation, with a place for a key. */
export const curlSnippet = (origin: string, query: string, variables: object): string =>
  [
    `curl ${origin}/graphql`,
    `-H 'Authorization: Bearer KEY'`,
    `-H 'Content-Type: application/json'`,
    `-d ${quoted(JSON.stringify({ query, variables }))}`,
  ].join(' \\\n  ');
