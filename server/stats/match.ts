import { allOf, anyOf, parameter, sql, type Sql } from '../columns/sql.ts';

export interface Pattern {
  text: string;
  isPrefix: boolean;
}

/** Reads the `Match` scalar: a leading `!` negates, a final `*` matches any rest. */
function parseMatch(match: string): Pattern & { isNegated: boolean } {
  const isNegated = match.startsWith('!');
  const tokens: string[] = match.slice(isNegated ? 1 : 0).match(/\\[!*\\]|[^]/g) ?? [];
  const isPrefix = tokens.at(-1) === '*';
  const text = (isPrefix ? tokens.slice(0, -1) : tokens).map((token) => token.at(-1)).join('');
  return { text, isPrefix, isNegated };
}

/** Whether a filter's value lets only one text through. */
export function isSingleMatch(value: unknown): boolean {
  if (!Array.isArray(value) || value.length !== 1) return false;
  const { isNegated, isPrefix } = parseMatch(String(value[0]));
  return !isNegated && !isPrefix;
}

/** The `Match` that equals exactly this text. */
export const literalMatch = (text: string): string => text.replace(/[!*\\]/g, '\\$&');

/** Whether a value fits one of the patterns. An unknown value fits none. */
export function fitsAny(value: Sql, patterns: Pattern[]): Sql {
  const exact = patterns.filter(({ text, isPrefix }) => !isPrefix && text).map(({ text }) => text);
  const prefixes = patterns
    .filter(({ isPrefix }) => isPrefix)
    .map(({ text }) =>
      text ? sql`startsWith(${value}, ${parameter('String', text)})` : sql`${value} != ''`,
    );
  const equal = exact.length > 0 ? [sql`${value} IN ${parameter('Array(String)', exact)}`] : [];
  return anyOf([...equal, ...prefixes]);
}

/** One of the plain values must fit, and none of the `!` values. */
export function matchAll(matches: string[], fits: (patterns: Pattern[]) => Sql): Sql {
  const parsed = matches.map(parseMatch);
  const wanted = parsed.filter(({ isNegated }) => !isNegated);
  const unwanted = parsed.filter(({ isNegated }) => isNegated);
  return allOf([
    ...(wanted.length > 0 ? [fits(wanted)] : []),
    ...(unwanted.length > 0 ? [sql`NOT ${fits(unwanted)}`] : []),
  ]);
}
