// Every metric, dimension and filter is declared once, in these shapes. GraphQL types, strict mode,
// the dashboard's pickers, exports and the docs all derive from them.
import type { Permission } from '../api/caller.ts';
import type { Sql } from '../columns/sql.ts';
import type { Site } from '../record/record.ts';
import type { Hooks } from '../shared/hooks.ts';
import type { Measures } from './measures.ts';
import { amend, sectionOf } from './plugins/entries.ts';
import type { OrderMeasures, StatsHooks } from './plugins/hooks.ts';
import type { Plan } from './report.ts';

export interface Entry {
  /** In camelCase. Enum values spell it in upper case. */
  key: string;
  label: string;
  description: string;
  /** `view` puts it on the lists of strict mode. */
  needs: Permission;
  /** For a `Match` filter: the only values that strict mode allows. */
  strictValues?: string[];
  /** The name of the plugin that declared it. */
  plugin?: string;
}

/** Whether a value belongs to a whole session, to one of its hits, or to an item of an order. */
export type Level = 'hit' | 'session' | 'item';

export const units = {
  count: 'A whole number; 0 over nothing.',
  percent: 'From 0 to 100.',
  milliseconds: 'A length of time.',
  money: "An amount in the site's base currency.",
  number: 'Any other number.',
};

export interface Metric extends Entry {
  /** A count is 0 over nothing, and any other unit null. */
  unit: keyof typeof units;
  /** Money that is 0 over nothing, as a count is. */
  isSum?: boolean;
  /** Whether it can be split by the items of orders and carts. */
  knowsItems?: boolean;
  /** Which way a change is good. Up by default. */
  better?: 'higher' | 'lower';
  /** Dimensions with which it makes no sense, each with what to do instead. */
  conflicts?: Record<string, string>;
  /** The key of a filter that it cannot do without. */
  needsFilter?: string;
  sql(measures: Measures, plan: Plan): Sql | Promise<Sql>;
}

/** Whether the metric is made of parts, unlike a rate or a mean. */
export const isAdditive = ({ unit, isSum = false }: Metric): boolean => unit === 'count' || isSum;

export interface Dimension extends Entry {
  level: Level;
  /** The metric that its rows are sorted by unless told otherwise, if that is not pageviews. */
  orderedBy?: string;
  /** Text, where '' stands for unknown. */
  sql: Sql;
}

export interface SecondsRange {
  min?: number | null;
  max?: number | null;
}

/** What a filter can take, by the name of its GraphQL type. */
export interface FilterInputs {
  Match: string[];
  Inclusion: 'ONLY' | 'EXCLUDE';
  EntryOrExit: 'ENTRY' | 'EXIT';
  SecondsRange: SecondsRange;
  ID: string;
}

export const filterKinds: Record<keyof FilterInputs, string> = {
  Match: 'A list of `Match`.',
  Inclusion: 'An `Inclusion`.',
  EntryOrExit: 'An `EntryOrExit`.',
  SecondsRange: 'A `SecondsRange`.',
  ID: 'The id of an object.',
};

export interface FilterOf<Input extends keyof FilterInputs> extends Entry {
  level: Level;
  input: Input;
  /** Throws a refusal for a value that can never match. */
  condition(value: FilterInputs[Input], site: Site): Sql | Promise<Sql>;
}

export type Filter = { [Input in keyof FilterInputs]: FilterOf<Input> }[keyof FilterInputs];

/** What one feature adds. */
export interface CatalogueSection {
  metrics?: Metric[];
  dimensions?: Dimension[];
  filters?: Filter[];
  /** What it lends to the metrics of plugins. */
  orders?: (measures: Measures, plan: Plan) => OrderMeasures;
}

export interface Catalogue {
  metrics: ReadonlyMap<string, Metric>;
  dimensions: ReadonlyMap<string, Dimension>;
  filters: ReadonlyMap<string, Filter>;
}

/** `pageUrl` as an enum value: `PAGE_URL`. */
export const enumName = (key: string): string =>
  key.replace(/(?<=[a-z\d])[A-Z]/g, '_$&').toUpperCase();

/** The other fields of the GraphQL types in which entries become fields. */
const reservedKeys: Record<keyof Catalogue, string[]> = {
  metrics: ['values', 'sql', 'changes', 'previous'],
  dimensions: [],
  filters: ['and', 'or', 'not'],
};

function byKey<Item extends Entry>(kind: keyof Catalogue, items: Item[]): Map<string, Item> {
  const names = new Set(reservedKeys[kind].map(enumName));
  for (const { key, plugin } of items) {
    if (names.has(enumName(key)) || key in Object.prototype) {
      const owner = plugin ? `Plugin "${plugin}"` : 'Catalogue';
      throw new Error(`${owner}: the key "${key}" is already taken among the ${kind}.`);
    }
    names.add(enumName(key));
  }
  return new Map(items.map((item) => [item.key, item]));
}

export function createCatalogue(own: CatalogueSection[], plugins: Hooks<StatsHooks>): Catalogue {
  const orders = own.find((section) => section.orders)?.orders;
  const sections = [...own, ...plugins.all.map((plugin) => sectionOf(plugin, plugins, orders))];
  const gather = <Item extends Entry>(
    kind: keyof Catalogue,
    itemsOf: (section: CatalogueSection) => Item[],
  ): Map<string, Item> => amend(kind, byKey(kind, sections.flatMap(itemsOf)), plugins.all);

  return {
    metrics: gather('metrics', ({ metrics = [] }) => metrics),
    dimensions: gather('dimensions', ({ dimensions = [] }) => dimensions),
    filters: gather('filters', ({ filters = [] }) => filters),
  };
}
