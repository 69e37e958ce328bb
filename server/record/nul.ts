/**
 * Input with a NUL is refused, but one can still come in a look-up or an outside error's message.
 * PostgreSQL would fail on it, and SQLite would cut the text short.
 */
export const withoutNul = <Value>(value: Value): Value | string =>
  typeof value === 'string' && value.includes('\0') ? value.replaceAll('\0', '\uFFFD') : value;
