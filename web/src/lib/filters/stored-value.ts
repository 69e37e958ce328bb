import { labelOf } from '$lib/reports/labels';

const letters = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];

/** The values of the dimensions whose rows show under another name. */
const named: Record<string, string[] | undefined> = {
  countryCode: letters
    .flatMap((first) => letters.map((second) => first + second))
    // A withdrawn code, such as DD, has the name of the one that took its place.
    .filter((code) => new Intl.Locale(`und-${code}`).region === code),
  continentCode: ['AF', 'AN', 'AS', 'EU', 'NA', 'OC', 'SA'],
  device: ['desktop', 'mobile', 'tablet'],
};

/** Shorter text may be a code. */
const SHORTEST_NAME = 3;

/** What is stored for a name, or for a start that only one name has: `DE` for "Germ". */
export function storedValue(dimension: string, typed: string): string {
  if (typed.length < SHORTEST_NAME) return typed;
  const wanted = typed.toLowerCase();
  const nameOf = (value: string) => labelOf(dimension, value).text.toLowerCase();
  const found = named[dimension]?.filter((value) => nameOf(value).startsWith(wanted)) ?? [];
  const only = found.length === 1 ? found[0] : undefined;
  return found.find((value) => nameOf(value) === wanted) ?? only ?? typed;
}
