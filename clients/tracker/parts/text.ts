/** The server's `eventPropertyValueLength`. A longer value would cost the whole event. */
const VALUE_LENGTH = 500;

/** Cuts between characters, never inside a surrogate pair. */
export const clip = (value: string): string =>
  value.slice(0, VALUE_LENGTH).replace(/[\ud800-\udbff]$/, '');
