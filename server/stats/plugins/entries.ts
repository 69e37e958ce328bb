// Turns what plugins declare into entries of the catalogue.
import { sql } from '../../columns/sql.ts';
import type { Site } from '../../record/record.ts';
import type { Hooks } from '../../shared/hooks.ts';
import type { Catalogue, CatalogueSection, Dimension, Entry, Filter } from '../catalogue.ts';
import type { FilterInputs, FilterOf, Metric } from '../catalogue.ts';
import { fitsAny, matchAll } from '../match.ts';
import { enclose, reportSite } from './guard.ts';
import type { PluginDimension, PluginFilterOf, StatsHooks } from './hooks.ts';

type NamedHooks = Hooks<StatsHooks>['all'][number];

export function sectionOf(
  plugin: NamedHooks,
  hooks: Hooks<StatsHooks>,
  ordersOf: CatalogueSection['orders'],
): CatalogueSection {
  const common = { needs: 'analyse', plugin: plugin.name } as const;

  const metrics = (plugin.metrics ?? []).map((metric): Metric => ({
    ...metric,
    ...common,
    sql(measures, plan) {
      if (!ordersOf) throw new Error('The catalogue has no section with orders.');
      const site = reportSite(plan.report.scope.site);
      return hooks.insist(plugin, () =>
        enclose(metric.sql(measures.hits, site, ordersOf(measures, plan))),
      );
    },
  }));

  const asDimension = (dimension: PluginDimension): Dimension => ({
    ...dimension,
    ...common,
    level: dimension.level ?? 'hit',
    sql: sql`ifNull(toString(${dimension.sql}), '')`,
  });
  const dimensions = (plugin.dimensions ?? []).map(asDimension);

  const asFilter = (filter: PluginFilterOf<keyof FilterInputs>): FilterOf<keyof FilterInputs> => ({
    ...filter,
    ...common,
    level: filter.level ?? 'hit',
    condition: (value, site: Site) =>
      hooks.insist(plugin, async () => enclose(await filter.condition(value, reportSite(site)))),
  });
  const declared = (plugin.filters ?? []).map(asFilter) as Filter[];

  const implied = dimensions
    .filter(({ key }) => !declared.some((filter) => filter.key === key))
    .map(({ sql: value, ...dimension }): Filter => ({
      ...dimension,
      input: 'Match',
      condition: (matches) => matchAll(matches, (patterns) => fitsAny(value, patterns)),
    }));

  return { metrics, dimensions, filters: [...implied, ...declared] };
}

/** Applies the plugins' labels and strict lists. Of two that name an entry, the later one wins. */
export function amend<Item extends Entry>(
  kind: keyof Catalogue,
  entries: Map<string, Item>,
  plugins: readonly NamedHooks[],
): Map<string, Item> {
  const declared = new Map(entries);

  for (const { name, labels, strict } of plugins) {
    const change = (hook: string, key: string, changes: Partial<Entry>): void => {
      const entry = entries.get(key);
      if (!entry) throw new Error(`Plugin "${name}": ${hook}.${kind} names an unknown "${key}".`);
      entries.set(key, { ...entry, ...changes });
    };
    for (const [key, label] of Object.entries(labels?.[kind] ?? {})) {
      change('labels', key, { label });
    }
    for (const [key, isOpen] of Object.entries(strict?.[kind] ?? {})) {
      // Closing must not hand an entry that needs more to every analyst.
      const needs = declared.get(key)?.needs ?? 'view';
      const closed = needs === 'view' ? 'analyse' : needs;
      change('strict', key, { needs: isOpen ? 'view' : closed });
    }
    if (kind === 'filters' && strict?.pageTypes) {
      change('strict', 'pageType', { strictValues: strict.pageTypes });
    }
  }
  return entries;
}
