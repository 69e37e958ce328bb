import { limits } from '../../shared/limits.ts';

/** Replaces what a database would refuse: NUL, and half of a surrogate pair. */
export const storable = (text: string): string => text.replace(/[\0\p{Surrogate}]/gu, '\uFFFD');

/** Trims and caps a name, without cutting a character in two. */
export function label(text: string): string {
  if (text === '') return text;
  const capped = storable(text).trim().slice(0, limits.labelLength);
  return capped.replace(/\p{Surrogate}$/u, '');
}
