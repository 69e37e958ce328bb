import { openToHolder, siteNeeds, type Builder, type Context } from '../../api/builder.ts';
import type { Site } from '../../record/record.ts';
import { mayUse } from '../authorise.ts';
import { enumName, filterKinds, isAdditive, units } from '../catalogue.ts';
import type { Catalogue, Dimension, Entry, Filter, Metric } from '../catalogue.ts';
import type { StatsTypes } from './types.ts';

type Listed<Item> = Item & { isAllowed: boolean };

const described = <Key extends string>(
  descriptions: Record<Key, string>,
): Record<string, { value: Key; description: string }> =>
  Object.fromEntries(
    Object.entries<string>(descriptions).map(([key, description]) => [
      enumName(key),
      { value: key as Key, description },
    ]),
  );

export function addCatalogue(builder: Builder, catalogue: Catalogue, types: StatsTypes): void {
  const EntryType = builder.interfaceRef<Listed<Entry>>('CatalogueEntry').implement({
    description: 'A metric, a dimension or a filter.',
    fields: (t) => ({
      key: t.exposeString('key', { description: 'Its field in `Metrics` or `StatsFilter`.' }),
      label: t.exposeString('label', { description: 'A short name for people.' }),
      description: t.exposeString('description', { description: 'What it means.' }),
      isAllowed: t.exposeBoolean('isAllowed', { description: 'Whether the caller may use it.' }),
    }),
  });
  const entry = { interfaces: [EntryType], ...openToHolder };

  const Unit = builder.enumType('MetricUnit', {
    description: 'What the value of a metric is.',
    values: described(units),
  });
  const MetricEntry = builder.objectRef<Listed<Metric>>('MetricEntry').implement({
    description: 'A figure that reports can compute.',
    ...entry,
    fields: (t) => ({
      metric: t.expose('key', { type: types.Metric, description: 'As an argument.' }),
      unit: t.expose('unit', { type: Unit, description: 'What its value is.' }),
      isLowerBetter: t.boolean({
        description: 'Whether a fall is good news.',
        resolve: ({ better }) => better === 'lower',
      }),
      isAdditive: t.boolean({
        description: 'Whether it is a count or a sum, which `Stats.whatChanged` can take apart.',
        resolve: isAdditive,
      }),
      needsFilter: t.exposeString('needsFilter', {
        nullable: true,
        description: 'The key of a filter without which it is refused.',
      }),
      conflicts: t.field({
        type: [types.Dimension],
        description: 'The dimensions with which it is refused.',
        resolve: ({ conflicts = {}, knowsItems }) => [
          ...Object.keys(conflicts),
          ...[...catalogue.dimensions.values()].flatMap(({ key, level }) =>
            level === 'item' && !knowsItems ? [key] : [],
          ),
        ],
      }),
    }),
  });

  const DimensionEntry = builder.objectRef<Listed<Dimension>>('DimensionEntry').implement({
    description: 'Something to split a report by. A filter with the same key selects one row.',
    ...entry,
    fields: (t) => ({
      dimension: t.expose('key', { type: types.Dimension, description: 'As an argument.' }),
    }),
  });

  const Kind = builder.enumType('FilterKind', {
    description: 'What a filter takes.',
    values: described(filterKinds),
  });
  const FilterEntry = builder.objectRef<Listed<Filter>>('FilterEntry').implement({
    description: 'A field of `StatsFilter`.',
    ...entry,
    fields: (t) => ({
      kind: t.expose('input', { type: Kind, description: 'What it takes.' }),
    }),
  });

  const list =
    <Item extends Entry>(entries: ReadonlyMap<string, Item>) =>
    (site: Site, _args: object, { caller }: Context): Listed<Item>[] =>
      [...entries.values()].map((item) => ({ ...item, isAllowed: mayUse({ caller, site }, item) }));

  const CatalogueType = builder.objectRef<Site>('Catalogue').implement({
    description: 'All that reports can compute, split by and filter on.',
    ...openToHolder,
    fields: (t) => ({
      metrics: t.field({
        type: [MetricEntry],
        description: 'Every metric.',
        resolve: list(catalogue.metrics),
      }),
      dimensions: t.field({
        type: [DimensionEntry],
        description: 'Every dimension.',
        resolve: list(catalogue.dimensions),
      }),
      filters: t.field({
        type: [FilterEntry],
        description: 'Every filter.',
        resolve: list(catalogue.filters),
      }),
    }),
  });

  builder.prismaObjectField('Site', 'catalogue', (t) =>
    t.field({
      type: CatalogueType,
      description: 'The metrics, dimensions and filters, with what the caller may use.',
      authScopes: siteNeeds('view'),
      resolve: (site) => site,
    }),
  );
}
