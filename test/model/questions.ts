import fc from 'fast-check';
import { addDays } from './calendar.ts';
import {
  conflicts,
  dimensions,
  filters,
  metrics,
  narrowDimensions,
  needsFilter,
} from './feature.ts';

const optional = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const seldom = (arbitrary, usually) =>
  fc.oneof(fc.constant(usually), fc.constant(usually), arbitrary);

export function rangesAround(day) {
  const days = fc.oneof(fc.nat(1), fc.nat(3), fc.nat(30));
  const hour = seldom(fc.oneof(fc.nat(3), fc.nat(23)), undefined);
  return fc
    .record({
      from: days.map((before) => addDays(day, -before)),
      to: days.map((after) => addDays(day, after)),
      fromHour: hour,
      toHour: hour,
    })
    .filter(({ from, to, fromHour = 0, toHour = 23 }) => from < to || fromHour <= toHour);
}

const fieldOf = (world, key) => filters[key].values(world).map((value) => ({ [key]: value }));

const neededFilters = [...new Set(Object.values(needsFilter))];

export function filtersIn(world) {
  const field = fc.oneof(...Object.keys(filters).map((key) => fieldOf(world, key)));
  const combining = (inner) =>
    fc.oneof(
      field,
      fc.tuple(field, inner).map(([a, b]) => ({ ...a, ...b })),
      fc.record({ and: fc.array(inner, { maxLength: 2 }) }),
      fc.record({ or: fc.array(inner, { maxLength: 3 }) }),
      fc.record({ not: inner }),
    );
  const any = fc.oneof(fc.constant({}), combining(combining(field)));
  const needed = fc.oneof(...neededFilters.map((key) => fieldOf(world, key)));
  return fc.tuple(any, seldom(needed, {})).map(([a, b]) => ({ ...a, ...b }));
}

export const dimensionKeys = [...Object.keys(dimensions), 'period'];

function tablesBy(by, usable) {
  const metric = fc.constantFrom(...usable);
  const direction = optional(fc.constantFrom('ASC', 'DESC'));
  const order = fc.oneof(
    fc.record({ metric, direction }),
    fc.record({ dimension: fc.constantFrom(...by), direction }),
  );
  const condition = fc.record({
    metric,
    is: fc.constantFrom('EQ', 'NE', 'LT', 'LE', 'GT', 'GE'),
    value: fc.constantFrom(0, 1, 2, 50, 2500.5),
  });
  return fc.record({
    by: fc.constant(by),
    orderBy: fc.array(order, { maxLength: 2 }),
    having: seldom(fc.array(condition, { minLength: 1, maxLength: 2 }), []),
    search: seldom(optional(fc.constantFrom('O', 'e', 'É', '1', '*')), undefined),
    pageSize: fc.integer({ min: 1, max: 6 }),
  });
}

const usableWith = (by, filter) =>
  Object.keys(metrics)
    .filter((key) => !conflicts[key]?.some((it) => by.includes(it)))
    .filter((key) => by.every((it) => narrowDimensions[it]?.metrics.includes(key) ?? true))
    .filter((key) => !needsFilter[key] || needsFilter[key] in filter);

export function questionsAbout(world) {
  const dimension = fc.oneof(
    { weight: 6, arbitrary: fc.constantFrom(...dimensionKeys) },
    { weight: 1, arbitrary: fc.constant('period') },
  );
  const timing = fc
    .record({
      range: rangesAround(world.day),
      interval: optional(fc.constantFrom('HOUR', 'DAY', 'WEEK', 'MONTH')),
    })
    // Weeks of hours take long, and are mostly empty.
    .filter(({ range, interval }) => interval !== 'HOUR' || range.to < addDays(range.from, 5));
  const dimensionLists = fc.uniqueArray(dimension, { minLength: 1, maxLength: 3 });
  return fc
    .tuple(dimensionLists, timing, filtersIn(world))
    .chain(([by, { range, interval }, filter]) =>
      fc.record({
        range: fc.constant(range),
        interval: fc.constant(interval),
        filter: fc.constant(filter),
        selected: fc.oneof(
          fc.constant(usableWith(by, filter)),
          fc.subarray(usableWith(by, filter), { minLength: 1 }),
        ),
        table: tablesBy(by, usableWith(by, filter)),
      }),
    );
}

/** So that no entry is left to chance: each filter and each dimension, with every metric. */
export function sweepOf(world, draw) {
  const filterKeys = Object.keys(filters);
  const range = { from: addDays(world.day, -20), to: addDays(world.day, 1) };
  const asking = (by, filter) => ({
    range,
    filter,
    selected: usableWith(by, filter),
    interval: 'WEEK',
    isTableOnly: true,
    table: { by, orderBy: [], having: [], pageSize: 100 },
  });
  return [
    ...dimensionKeys.map((key) => asking([key], {})),
    ...neededFilters.flatMap((needed) =>
      dimensionKeys.map((key) => asking([key], draw(fieldOf(world, needed)))),
    ),
    ...filterKeys.map((key) => asking(['period'], draw(fieldOf(world, key)))),
  ];
}
