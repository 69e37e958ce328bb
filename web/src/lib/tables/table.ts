import type { CsvQueryVariables, OrderDirection } from '$lib/generated/graphql';
import { setParams, type ParamChanges } from '$lib/navigation';
import { allowed, fromLink, type DimensionEntry, type MetricEntry } from '$lib/view/catalogue';
import type { View } from '$lib/view/view';

/** How a page sets a table up, by the catalogue's keys. What the caller may not use is left out. */
export interface TableSetup {
  /** Starts the names of its parameters, as in `pages.sort`. */
  name: string;
  title: string;
  /** Its tabs. Any other dimension is in a menu. */
  dimensions: string[];
  metrics: string[];
  /** What it says when it has no rows, if not that there were no visits. */
  empty?: string;
}

export type Column = DimensionEntry | MetricEntry;

export interface Table {
  tabs: DimensionEntry[];
  by: DimensionEntry[];
  metrics: MetricEntry[];
  /** The metrics that go with `by`. */
  offered: MetricEntry[];
  sort: { column: Column; direction: OrderDirection } | undefined;
  search: string;
  /** The cursor before each page up to this one, since the API pages only forwards. */
  trail: string[];
  showsSql: boolean;
  problems: string[];
  /** Changes its parameters, and goes back to the first page unless `after` is among them. */
  change(changes: ParamChanges, options?: { replaceState: boolean }): void;
}

export function readTable({ params, catalogue, site }: View, setup: TableSetup): Table {
  const problems: string[] = [];
  const param = (name: string) => params.get(`${setup.name}.${name}`) ?? '';
  const list = (name: string) => param(name).split(',').filter(Boolean);

  const tabs = allowed(catalogue.dimensions, setup.dimensions);
  const named = fromLink(catalogue.dimensions, list('by'), 'dimension', problems);
  const by = named.length > 0 ? named : tabs.slice(0, 1);

  const fits = ({ conflicts }: MetricEntry) =>
    by.every(({ dimension }) => !conflicts.includes(dimension));
  const picked = fromLink(catalogue.metrics, list('metrics'), 'metric', problems);
  for (const { label } of picked.filter((metric) => !fits(metric))) {
    problems.push(`“${label}” has no meaning for these rows. It is left out.`);
  }
  const offered = allowed(catalogue.metrics).filter(fits);
  // The last is for rows that none of the table's own metrics goes with, as products in Pages.
  const metrics =
    [picked, allowed(catalogue.metrics, setup.metrics)]
      .map((candidates) => candidates.filter(fits))
      .find((fitting) => fitting.length > 0) ?? offered.slice(0, setup.metrics.length);

  const sortKey = param('sort').replace(/^-/, '');
  const sorted = [...by, ...metrics].find(({ key }) => key === sortKey);
  if (sortKey && !sorted)
    problems.push(`This link sorts by “${sortKey}”, which is not a column here.`);
  const column = sorted ?? metrics[0];
  const direction = sorted && !param('sort').startsWith('-') ? 'ASC' : 'DESC';

  const showsSql = param('sql') !== '' && site.role === 'ADMIN';
  if (param('sql') && !showsSql) problems.push('This link shows SQL, which is for admins.');

  return {
    tabs,
    by,
    metrics,
    offered,
    sort: column && { column, direction },
    search: param('search'),
    trail: list('after'),
    showsSql,
    problems,
    change(changes, options) {
      const own = Object.entries({ after: null, ...changes });
      setParams(
        Object.fromEntries(own.map(([name, value]) => [`${setup.name}.${name}`, value])),
        options,
      );
    },
  };
}

/** Sets the columns. A sort by one that is gone goes with it. */
export function setColumns(table: Table, part: 'by' | 'metrics', keys: string[]): void {
  const isSortGone = table[part].some(
    ({ key }) => key === table.sort?.column.key && !keys.includes(key),
  );
  table.change({
    [part]: keys.join(),
    ...(isSortGone && { sort: null }),
    ...(part === 'by' && keys[0] !== table.by[0]?.key && { search: null }),
  });
}

/** Which rows and columns the table has: the same for a page of it and for its export. */
export function variablesOf(view: View, { by, metrics, sort, search }: Table): CsvQueryVariables {
  const order =
    sort &&
    ('metric' in sort.column
      ? { metric: sort.column.metric }
      : { dimension: sort.column.dimension });
  return {
    ...view.scope,
    by: by.map(({ dimension }) => dimension),
    metrics: metrics.map(({ metric }) => metric),
    interval: by.some(({ dimension }) => dimension === 'PERIOD') ? view.interval : undefined,
    orderBy: sort && [{ ...order, direction: sort.direction }],
    search: search.trim() || undefined,
  };
}
