/** Gives a number from 0 up to 1. */
export type Random = () => number;

/** Close seeds start out with close numbers, so the first ones are thrown away. */
function warmedUp(random: Random): Random {
  for (let round = 0; round < 15; round++) random();
  return random;
}

/** The sfc32 generator. The seed is its whole state, so millions of seeds do not collide. */
export const seeded = (a: number, b = 0, c = 0, d = 0): Random =>
  warmedUp(() => {
    const sum = (a + b + d) | 0;
    d = (d + 1) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + sum) | 0;
    return (sum >>> 0) / 2 ** 32;
  });

export const below = (random: Random, limit: number): number => Math.floor(random() * limit);

/** Mostly near `median`, with a long tail above it. */
export const around = (random: Random, median: number): number =>
  median * Math.exp(1.8 * (random() + random() + random() - 1.5));

const fourCharacters = (random: Random): string =>
  below(random, 36 ** 4)
    .toString(36)
    .padStart(4, '0');

/** Shaped like the tracker's ids, because their length and order decide what an index costs. */
export const idAt = (random: Random, at: number): string =>
  at.toString(36) + fourCharacters(random) + fourCharacters(random);

export type Choice<Item> = (random: Random) => Item;

export function weighted<Item>(entries: readonly (readonly [number, Item])[]): Choice<Item> {
  let total = 0;
  const ends = entries.map(([weight]) => (total += weight));
  return (random) => {
    const target = random() * total;
    let [low, high] = [0, entries.length - 1];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((ends[middle] ?? total) > target) high = middle;
      else low = middle + 1;
    }
    const entry = entries[low];
    if (!entry) throw new Error('There is nothing to choose from.');
    return entry[1];
  };
}

/** The second item comes up half as often as the first, the third a third as often, and so on. */
export const zipf = <Item>(items: readonly Item[]): Choice<Item> =>
  weighted(items.map((item, index) => [1 / (index + 1), item]));

/** `count` different names. They pair two lists of words, and are numbered once those run out. */
export function names(count: number, firsts: string[], seconds: string[]): string[] {
  const pairs = firsts.length * seconds.length;
  return Array.from({ length: count }, (_, index) => {
    const second = index % seconds.length;
    const first = (second + Math.floor(index / seconds.length)) % firsts.length;
    const name = `${firsts[first]}-${seconds[second]}`;
    return index < pairs ? name : `${name}-${Math.floor(index / pairs) + 1}`;
  });
}

/** The same numbers for the same id and purpose, whatever else has been drawn. */
export function randomOf(id: string, purpose: string): Random {
  let hash = 0;
  for (const character of purpose + id) hash = (Math.imul(hash, 31) + character.charCodeAt(0)) | 0;
  return seeded(hash);
}
