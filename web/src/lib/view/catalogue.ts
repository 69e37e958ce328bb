import type { CatalogueQuery, StatsFilter } from '$lib/generated/graphql';

type Listed = NonNullable<CatalogueQuery['site']>['catalogue'];

export interface Choice {
  value: string;
  label: string;
}

/** A filter with `choices` takes only those, and shows their labels. */
export type FilterEntry = Listed['filters'][number] & { choices?: Choice[] };
/** `currency` is the site's, so that a metric is all that it takes to format its values. */
export type MetricEntry = Listed['metrics'][number] & { currency: string };
export type Catalogue = Pick<Listed, 'dimensions'> & {
  metrics: MetricEntry[];
  filters: FilterEntry[];
};
export type DimensionEntry = Catalogue['dimensions'][number];

export const GOAL_FILTER = 'goalId';

interface Entry {
  key: string;
  label: string;
  isAllowed: boolean;
  /** Why not, when it is not for the caller's role. */
  obstacle?: string;
}

/** The API's descriptions are Markdown, and pages show them as plain text. */
export const plain = (description: string): string => description.replaceAll('`', '');

export function forSite(
  catalogue: Listed,
  currency: string,
  goals: { id: string; title: string }[],
): Catalogue {
  const metrics = catalogue.metrics.map((metric) => ({
    ...metric,
    description: plain(metric.description),
    currency,
  }));
  const choices = goals.map(({ id, title }) => ({ value: id, label: title }));
  const filters = catalogue.filters.map((filter) =>
    filter.key === GOAL_FILTER ? { ...filter, choices } : filter,
  );
  return { ...catalogue, metrics, filters };
}

/** Withholds the metrics that need a filter which is not set, as conversions need a goal. */
export function underFilter(catalogue: Catalogue, filter: StatsFilter): Catalogue {
  const metrics = catalogue.metrics.map((metric) => {
    const needed = catalogue.filters.find(({ key }) => key === metric.needsFilter);
    if (!metric.isAllowed || !needed || needed.key in filter) return metric;
    return { ...metric, isAllowed: false, obstacle: `needs the filter “${needed.label}”` };
  });
  return { ...catalogue, metrics };
}

/** What the caller may use: of all entries, or of those with these keys, in the keys' order. */
export function allowed<Found extends Entry>(entries: Found[], keys?: string[]): Found[] {
  const named = keys?.flatMap((key) => entries.find((entry) => entry.key === key) ?? []);
  return (named ?? entries).filter(({ isAllowed }) => isAllowed);
}

export const asChoices = (entries: Entry[]): Choice[] =>
  entries.map(({ key, label }) => ({ value: key, label }));

/** Looks up keys that came from a link, and adds to `problems` why any is left out. */
export function fromLink<Found extends Entry>(
  entries: Found[],
  keys: string[],
  noun: 'metric' | 'dimension' | 'filter',
  problems: string[],
): Found[] {
  return [...new Set(keys)].flatMap((key) => {
    const entry = entries.find((each) => each.key === key);
    if (entry?.isAllowed) return entry;
    const reason = entry ? (entry.obstacle ?? 'your role may not use') : 'does not exist';
    problems.push(
      `This link has the ${noun} “${entry?.label ?? key}”, which ${reason}. It is left out.`,
    );
    return [];
  });
}
