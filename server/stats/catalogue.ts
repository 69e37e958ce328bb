// Every metric, dimension and filter is declared once, in these shapes. GraphQL types, strict mode,
// the dashboard's pickers, exports and the docs all derive from them.
import type { Permission } from '../api/caller.ts';
import type { Sql } from '../columns/sql.ts';
import type { Site } from '../record/record.ts';
import type { Hooks } from '../shared/hooks.ts';
import type { Measures } from './measures.ts';
import type { Plan } from './report.ts';

export interface Entry {
  /** In camelCase. Enum values spell it in upper case. */
  key: string;
  label: string;
  description: string;
  /** `view` puts it on the lists of strict mode. */
  needs: Permission;
}

/** Whether a value can differ between the hits of one session. */
export type Level = 'hit' | 'session';

export const units = {
  count: 'A whole number; 0 over nothing.',
  percent: 'From 0 to 100.',
  milliseconds: 'A length of time.',
  number: 'Any other number.',
};

export interface Metric extends Entry {
  /** A count is 0 over nothing, and any other unit null. */
  unit: keyof typeof units;
  /** Which way a change is good. Up by default. */
  better?: 'higher' | 'lower';
  /** Dimensions with which it makes no sense, each with what to do instead. */
  conflicts?: Record<string, string>;
  /** The key of a filter that it cannot do without. */
  needsFilter?: string;
  sql(measures: Measures, plan: Plan): Sql | Promise<Sql>;
}

export interface Dimension extends Entry {
  level: Level;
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
}

export type StatsHooks = CatalogueSection;

export interface Catalogue {
  metrics: ReadonlyMap<string, Metric>;
  dimensions: ReadonlyMap<string, Dimension>;
  filters: ReadonlyMap<string, Filter>;
}

/** `pageUrl` as an enum value: `PAGE_URL`. */
export const enumName = (key: string): string =>
  key.replace(/(?<=[a-z\d])[A-Z]/g, '_$&').toUpperCase();

function byKey<Item extends Entry>(kind: string, items: Item[]): Map<string, Item> {
  const entries = new Map<string, Item>();
  for (const item of items) {
    if (entries.has(item.key)) throw new Error(`The ${kind} "${item.key}" is declared twice.`);
    entries.set(item.key, item);
  }
  return entries;
}

export const createCatalogue = (
  sections: CatalogueSection[],
  _plugins: Hooks<StatsHooks>,
): Catalogue => ({
  metrics: byKey(
    'metric',
    sections.flatMap(({ metrics = [] }) => metrics),
  ),
  dimensions: byKey(
    'dimension',
    sections.flatMap(({ dimensions = [] }) => dimensions),
  ),
  filters: byKey(
    'filter',
    sections.flatMap(({ filters = [] }) => filters),
  ),
});
