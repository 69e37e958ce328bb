// What the API should answer, worked out by looking at every fact.
import { automaticInterval } from './calendar.ts';
import { dimensions, filters, isMoney, makesRowsOf, metrics, narrowDimensions } from './feature.ts';
import { decimals } from './shopping.ts';

export function passes(fact, { and = [], or = [], not, ...fields }) {
  return (
    and.every((filter) => passes(fact, filter)) &&
    (or.length === 0 || or.some((filter) => passes(fact, filter))) &&
    !(not && passes(fact, not)) &&
    Object.entries(fields).every(
      ([key, value]) => value === undefined || filters[key].passes(fact, value),
    )
  );
}

const comparators = {
  EQ: (a, b) => a === b,
  NE: (a, b) => a !== b,
  LT: (a, b) => a < b,
  LE: (a, b) => a <= b,
  GT: (a, b) => a > b,
  GE: (a, b) => a >= b,
};

function compare(a, b, direction) {
  if (a === null || b === null) return Number(a === null) - Number(b === null);
  const order = typeof a === 'string' ? Buffer.compare(Buffer.from(a), Buffer.from(b)) : a - b;
  return direction === 'DESC' ? -order : order;
}

export function answer(world, calendar, { range, filter, selected, interval, table }) {
  const { holds, buckets } = calendar.place(range);
  const step = interval ?? automaticInterval(range);
  const keysOf = (fact, key) =>
    key === 'period' ? [calendar.bucketAt(fact.at, step)] : dimensions[key](fact);
  const inRange = world.facts.filter(holds);
  const kept = inRange.filter((fact) => passes(fact, filter));

  /** The facts that have these keys, as a function from a metric to its value. */
  function cell(by, keys, candidates = kept) {
    const belongs = (fact) => by.every((key, index) => keysOf(fact, key).includes(keys[index]));
    const facts = candidates.filter(belongs);
    const ignoring = (key) =>
      inRange.filter((fact) => belongs(fact) && passes(fact, { ...filter, [key]: undefined }));
    return (metric) => metrics[metric](facts, ignoring, { world, filter });
  }
  const served = (key, value) =>
    isMoney[key] && value !== null ? { amount: value.toFixed(decimals[world.currency]) } : value;
  const figures = (valueOf) =>
    Object.fromEntries(selected.map((key) => [key, served(key, valueOf(key))]));
  const inBucket = new Map(buckets(step).map((start) => [start, []]));
  for (const fact of kept) inBucket.get(calendar.bucketAt(fact.at, step)).push(fact);
  const series = (by, keys) =>
    [...inBucket].map(([start, facts]) => ({
      start,
      metrics: figures(cell([...by, 'period'], [...keys, start], facts)),
    }));

  const { by, orderBy, having, search } = table;
  const usualOrder = by.map((key) => narrowDimensions[key]?.orderedBy).find(Boolean) ?? 'pageviews';
  const orders = [
    ...(orderBy.length > 0 ? orderBy : [{ metric: usualOrder }]),
    ...by.map((dimension) => ({ dimension })),
  ];
  const used = [...selected, ...[...orders, ...having].map(({ metric }) => metric)];
  const kinds = ['hit', ...used.map((key) => makesRowsOf[key])];
  const combinations = kept
    .filter(({ kind }) => kinds.includes(kind))
    .flatMap((fact) =>
      by.reduce(
        (heads, key) => heads.flatMap((head) => keysOf(fact, key).map((it) => [...head, it])),
        [[]],
      ),
    );
  const isFound = (key, index) =>
    by[index] !== 'period' && key?.toLowerCase().includes(search.toLowerCase());
  const compareBy = (a, b, { metric, dimension, direction }) =>
    metric
      ? compare(a.valueOf(metric), b.valueOf(metric), direction ?? 'DESC')
      : compare(a.keys[by.indexOf(dimension)], b.keys[by.indexOf(dimension)], direction);

  const rows = [...new Map(combinations.map((keys) => [JSON.stringify(keys), keys])).values()]
    .filter((keys) => !search || keys.some(isFound))
    .map((keys) => ({ keys, valueOf: cell(by, keys) }))
    .filter(({ valueOf }) =>
      having.every(
        ({ metric, is, value }) =>
          valueOf(metric) !== null && comparators[is](valueOf(metric), value),
      ),
    )
    .sort((a, b) => orders.reduce((found, order) => found || compareBy(a, b, order), 0));

  return {
    totals: figures(cell([], [])),
    series: series([], []),
    rows: rows.map(({ keys, valueOf }) => ({ keys, metrics: figures(valueOf) })),
    seriesOfRow: (keys) => series(by, keys),
  };
}
