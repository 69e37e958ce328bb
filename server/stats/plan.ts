import { badInput, limitExceeded } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';
import { authorise } from './authorise.ts';
import { bucketsOf } from './buckets.ts';
import { enumName, type Catalogue, type Dimension, type Entry, type Metric } from './catalogue.ts';
import { compileFilter } from './filter.ts';
import type { Condition, Plan, Report, Scope } from './report.ts';
import { authorisePeriod, heldTo, lockedFilterOf } from './share-limits.ts';

export const PERIOD = 'period';

function dimensionsOf({ scope, by = [], orderBy = [], fixed }: Report, catalogue: Catalogue) {
  const dimensions = by.map((key, index): Dimension => {
    const dimension = catalogue.dimensions.get(key);
    if (!dimension) throw badInput(`${key} is not a dimension.`, ['by']);
    authorise(scope, dimension, `the dimension ${enumName(key)}`, fixed);
    if (by.indexOf(key) < index) throw badInput(`by names ${enumName(key)} twice.`, ['by']);
    return dimension;
  });
  for (const order of orderBy) {
    if ('metric' in order || by.includes(order.dimension)) continue;
    const name = enumName(order.dimension);
    const dimension = catalogue.dimensions.get(order.dimension);
    if (dimension) authorise(scope, dimension, `the dimension ${name}`, fixed);
    throw badInput(`orderBy names ${name}, which is not in by.`, ['orderBy']);
  }
  return dimensions;
}

function metricsOf(report: Report, catalogue: Catalogue): Metric[] {
  const { scope, by = [], orderBy = [], having = [], fixed } = report;
  const keys = new Set([
    ...report.metrics,
    ...[...orderBy, ...having].flatMap((clause) => ('metric' in clause ? [clause.metric] : [])),
  ]);
  return [...keys].map((key) => {
    const metric = catalogue.metrics.get(key);
    if (!metric) throw badInput(`${key} is not a metric.`);
    authorise(scope, metric, `the metric ${key}`, fixed);
    if (metric.needsFilter && scope.filter[metric.needsFilter] == null) {
      throw badInput(`${key} needs the filter ${metric.needsFilter}.`, [
        'filter',
        metric.needsFilter,
      ]);
    }
    const ofItems = by.find((dimension) => catalogue.dimensions.get(dimension)?.level === 'item');
    if (ofItems && !metric.knowsItems) {
      throw badInput(`${key} makes no sense by ${enumName(ofItems)}. Use PAGE_URL.`, ['by']);
    }
    for (const [dimension, advice] of Object.entries(metric.conflicts ?? {})) {
      if (!by.includes(dimension)) continue;
      throw badInput(`${key} makes no sense by ${enumName(dimension)}. ${advice}`, ['by']);
    }
    return metric;
  });
}

function withOrder(report: Report, { dimensions }: Catalogue): Report {
  const { page, orderBy, by = [] } = report;
  if (!page || orderBy?.length) return report;
  const metric = by.map((key) => dimensions.get(key)?.orderedBy).find(Boolean) ?? 'pageviews';
  return { ...report, orderBy: [{ metric, direction: 'DESC' }] };
}

/** An admin chose a share link's locked filter, so the reader's rights do not apply to it. */
async function lockOf({ caller, site }: Scope, catalogue: Catalogue) {
  const filter = lockedFilterOf(caller);
  return filter && compileFilter({ caller: { kind: 'operator' }, site, filter }, catalogue);
}

function withOwn(catalogue: Catalogue, { own }: Report): Catalogue {
  if (!own) return catalogue;
  const joined = <Item extends Entry>(known: ReadonlyMap<string, Item>, more: Item[] = []) =>
    new Map([...known, ...more.map((item) => [item.key, item] as const)]);
  return {
    ...catalogue,
    metrics: joined(catalogue.metrics, own.metrics),
    dimensions: joined(catalogue.dimensions, own.dimensions),
  };
}

/** Looks up all that a report names, and refuses what its caller may not use or cannot mean. */
export async function planReport(asked: Report, shared: Catalogue): Promise<Plan> {
  const catalogue = withOwn(shared, asked);
  const report = withOrder(asked, catalogue);
  const { scope, by = [], having = [], orderBy = [], fixed } = report;
  if (Math.max(having.length, orderBy.length) > limits.filterConditions) {
    throw limitExceeded(`having and orderBy have at most ${limits.filterConditions} entries.`);
  }
  authorisePeriod(scope);
  const lock = await lockOf(scope, catalogue);
  const conditionWithout = async (ignoring?: string): Promise<Condition> =>
    heldTo(lock, await compileFilter(scope, catalogue, { fixed, ignoring }));
  return {
    report,
    dimensions: dimensionsOf(report, catalogue),
    metrics: metricsOf(report, catalogue),
    buckets: by.includes(PERIOD) ? bucketsOf(scope.period, report.interval) : undefined,
    condition: await conditionWithout(),
    conditionWithout,
  };
}
