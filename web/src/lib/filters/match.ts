/** Every known value. Excluded, it leaves the unknown one, such as direct traffic. */
export const ANY = '*';

/** The `Match` that equals exactly this text. */
export const literal = (text: string): string => text.replace(/[!*\\]/g, '\\$&');

const pageFilters = ['pageUrl', 'entryPage', 'exitPage'];

/** The `Match` for a value that a report shows. A bare `?` or `#` would end a page's path. */
export const matchOf = (key: string, value: string): string =>
  literal(
    pageFilters.includes(key) ? value.replace(/\?|#(?!!?\/+[^/])/g, encodeURIComponent) : value,
  );

/** Reads a `Match` that has lost its leading `!`. */
export function readPattern(pattern: string): { text: string; isPrefix: boolean } {
  const tokens: string[] = pattern.match(/\\[!*\\]|[^]/g) ?? [];
  const isPrefix = tokens.at(-1) === ANY;
  const text = (isPrefix ? tokens.slice(0, -1) : tokens).map((token) => token.at(-1)).join('');
  return { text, isPrefix };
}
