// The model is a naive second implementation of the reports. It imports nothing from `server/`.
import type { Arbitrary } from 'fast-check';

export interface World {
  domain: string;
  timezone: string;
  /** The day around which things happen, mostly one on which the clocks change. */
  day: string;
  bounceThreshold: number;
  currency: string;
  facts: Fact[];
}

/** Something that reports count at its own time: a hit, an order, an event. */
export interface Fact {
  kind: string;
  at: number;
}

export interface Feature {
  /** Features act in rising order, so that one can build on the facts of another. */
  order: number;
  /** Creates settings, such as goals, before anything happens. */
  prepare?(world: World, server): Promise<void>;
  /** Makes up facts, tells the server about them through its API, and returns them. */
  happen(world: World, server, draw: <T>(arbitrary: Arbitrary<T>) => T): Promise<Fact[]>;
  /** `ignoring` gives the facts that the row would have without one filter, for a denominator. */
  metrics?: Record<
    string,
    (facts, ignoring: (filter: string) => Fact[], asked: { world: World; filter }) => number | null
  >;
  /** The rows to which a fact belongs. */
  dimensions?: Record<string, (fact) => (string | null)[]>;
  filters?: Record<string, { values(world: World): Arbitrary<unknown>; passes(fact, value) }>;
  /** For a metric, the dimensions with which it is refused. */
  conflicts?: Record<string, string[]>;
  /** For a metric, the filter without which it is refused. */
  needsFilter?: Record<string, string>;
  /** The metrics that the API gives as `Money`. */
  isMoney?: Record<string, true>;
  /** For a metric, the kind of fact besides hits that adds rows to a table which uses it. */
  makesRowsOf?: Record<string, string>;
  /** The dimensions that go with only some metrics, and so have their own default order. */
  narrowDimensions?: Record<string, { metrics: string[]; orderedBy: string }>;
}

export const features = Object.values<Feature>(
  import.meta.glob('./features/*.ts', { eager: true, import: 'default' }),
).sort((a, b) => a.order - b.order);

const merged = (part) => Object.assign({}, ...features.map((feature) => feature[part]));

export const [metrics, dimensions, filters, conflicts, needsFilter] = [
  'metrics',
  'dimensions',
  'filters',
  'conflicts',
  'needsFilter',
].map(merged);

export const [isMoney, makesRowsOf, narrowDimensions] = [
  'isMoney',
  'makesRowsOf',
  'narrowDimensions',
].map(merged);
