export function mapValues<Source extends object, Result>(
  source: Source,
  map: (value: Source[keyof Source], key: keyof Source) => Result,
): Record<keyof Source, Result> {
  const keys = Object.keys(source) as (keyof Source)[];
  const entries = keys.map((key) => [key, map(source[key], key)]);
  return Object.fromEntries(entries) as Record<keyof Source, Result>;
}

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Item, Key>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key,
): Map<Key, [Item, ...Item[]]> {
  const groups = new Map<Key, [Item, ...Item[]]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export function* chunks<Item>(items: readonly Item[], size: number): Generator<Item[]> {
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size);
}

/** The value under a key that must be there. */
export function lookUp<Key, Value>(map: ReadonlyMap<Key, Value>, key: Key): Value {
  const value = map.get(key);
  if (value === undefined) throw new Error('A value that must exist is missing.');
  return value;
}

/** Computes a value once for each object, and lets go of it with the object. */
export function memoise<Key extends object, Value>(
  compute: (key: Key) => Value,
): (key: Key) => Value {
  const values = new WeakMap<Key, Value>();
  return (key) => {
    if (!values.has(key)) values.set(key, compute(key));
    return values.get(key) as Value;
  };
}
