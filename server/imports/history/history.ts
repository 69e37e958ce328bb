import type { Columns } from '../../columns/columns.ts';
import type { Cluster } from '../../record/cluster.ts';
import type { Database } from '../../record/record.ts';
import { badInput } from '../../shared/errors.ts';
import type { Hooks } from '../../shared/hooks.ts';
import { groupBy } from '../../shared/objects.ts';
import { mayUse } from '../../stats/authorise.ts';
import { automaticInterval, type Interval } from '../../stats/buckets.ts';
import { enumName, type Catalogue } from '../../stats/catalogue.ts';
import { filterKeysIn } from '../../stats/filter.ts';
import { PERIOD, planReport } from '../../stats/plan.ts';
import type { StatsHooks } from '../../stats/plugins/hooks.ts';
import { restrict } from '../../stats/plugins/reports.ts';
import type { Plan, Row, Scope } from '../../stats/report.ts';
import { lockedFilterOf } from '../../stats/share-limits.ts';
import type { Reports } from '../../stats/stats.ts';
import { findParts, withoutMeasured, type Days } from './days.ts';
import { figuresOf, type SumsRow } from './figures.ts';
import { splitFor, type Split } from './splits.ts';
import { sumsStatement } from './statement.ts';
import { openHistoryStore, type HistoryStore } from './store.ts';

/** The imported days of a range. It is the value behind the GraphQL type `ImportedHistory`. */
export interface History extends Days {
  scope: Scope;
  reports: Reports;
  filterKeys: string[];
  /** Why the filter cannot apply. Then there are no figures. */
  obstacle: string | undefined;
  /** Where the totals come from. */
  split: Split | undefined;
}

export interface HistoryBucket {
  start: number;
  /** Missing where no imported day lies in it. */
  values: Row['values'] | undefined;
}

/** Metrics go by their keys in the catalogue, and are authorised like those of any report. */
export interface ImportedHistory extends Pick<HistoryStore, 'rebuild' | 'count'> {
  of(scope: Scope, reports: Reports): Promise<History | undefined>;
  totals(history: History, metrics: string[]): Promise<Row['values'] | undefined>;
  series(history: History, metrics: string[], interval?: Interval): Promise<HistoryBucket[]>;
  /** The keys of those that the caller may use and that go with the filter. */
  dimensions(history: History): string[];
  breakdown(
    history: History,
    question: { metrics: string[]; by: string; page: { offset: number; size: number } },
  ): Promise<Row[]>;
}

interface Dependencies {
  database: Database;
  cluster: Cluster;
  columns: Columns;
  catalogue: Catalogue;
  plugins: Hooks<StatsHooks>;
}

const quotedList = new Intl.ListFormat('en-GB');

export function intervalOf({ scope }: History): Interval {
  const interval = automaticInterval(scope.period);
  return interval === 'HOUR' ? 'DAY' : interval;
}

const hasDays = ({ parts }: Days, split: Split | undefined): boolean =>
  parts.some((part) => part.split === split);

export function openImportedHistory(dependencies: Dependencies): ImportedHistory {
  const { database, columns, catalogue, plugins } = dependencies;
  const store = openHistoryStore(database, columns, dependencies.cluster.leases);

  function obstacleOf(keys: string[]): string | undefined {
    if (splitFor(keys)) return undefined;
    const named = (some: string[]): string =>
      quotedList.format(some.map((key) => `“${catalogue.filters.get(key)?.label ?? key}”`));
    const unknown = keys.filter((key) => !splitFor([key]));
    return unknown.length > 0
      ? `Imported history cannot be filtered by ${named(unknown)}.`
      : `Imported history cannot be filtered by ${named(keys)} together.`;
  }

  async function sums(history: History, plan: Plan, split: Split): Promise<SumsRow[]> {
    const parts = history.parts.filter((part) => part.split === split);
    const tokens = await store.load(history.scope.site.id);
    return columns.select<SumsRow>(sumsStatement({ plan, split, parts, tokens }));
  }

  return {
    rebuild: (siteId) => store.rebuild(siteId),
    count: (siteId) => store.count(siteId),

    async of(scope, reports) {
      const plan = await planReport({ scope, metrics: [] }, catalogue);
      const all = await findParts(database, scope);
      if (all.length === 0) return undefined;
      await reports.pendingHits(scope.site);

      const filters = [scope.filter, lockedFilterOf(scope.caller) ?? {}];
      const filterKeys = [...new Set(filters.flatMap(filterKeysIn))];
      const isNarrowed = (await restrict(plan, plugins)) !== plan;
      const obstacle = isNarrowed
        ? 'A plugin narrows your reports, which it cannot do for imported history.'
        : obstacleOf(filterKeys);
      const split = obstacle ? undefined : splitFor(filterKeys);
      const days = await withoutMeasured(columns, scope, all);
      return { ...days, scope, reports, filterKeys, obstacle, split };
    },

    async totals(history, metrics) {
      const { scope, split } = history;
      const plan = await planReport({ scope, metrics }, catalogue);
      if (!split || !hasDays(history, split)) return undefined;
      return figuresOf(await sums(history, plan, split));
    },

    async series(history, metrics, interval = intervalOf(history)) {
      const { scope, split, reports } = history;
      if (interval === 'HOUR') throw badInput('Imported history has no hours.', ['interval']);
      const plan = await planReport({ scope, metrics, by: [PERIOD], interval }, catalogue);
      const { buckets = [] } = plan;
      reports.countBuckets(buckets.length);
      if (!split) return [];

      const byPart = groupBy(await sums(history, plan, split), ({ k0 }) => Number(k0));
      const parts = history.parts.filter((part) => part.split === split);
      const byBucket = groupBy(parts, (part) =>
        buckets.findLast(({ start }) => start <= part.start),
      );
      return buckets.map((bucket) => {
        const rows = byBucket.get(bucket)?.flatMap(({ id }) => byPart.get(id) ?? []);
        return { start: bucket.start, values: rows && figuresOf(rows) };
      });
    },

    dimensions: (history) =>
      [...catalogue.dimensions.values()]
        .filter((dimension) => history.split && mayUse(history.scope, dimension))
        .map(({ key }) => key)
        .filter((key) => hasDays(history, splitFor([...history.filterKeys, key]))),

    async breakdown(history, { metrics, by, page }) {
      const { scope, reports, filterKeys, obstacle } = history;
      const plan = await planReport({ scope, metrics, by: [by], page }, catalogue);
      if (obstacle) return [];
      const split = splitFor([...filterKeys, by]);
      if (!split) {
        const when = splitFor([by]) ? ' under this filter' : '';
        throw badInput(`Imported history has no rows by ${enumName(by)}${when}.`, ['by']);
      }
      const rows = (await sums(history, plan, split)).map((row) => ({
        keys: [String(row.k0 ?? '') || null],
        values: figuresOf([row]),
      }));
      return reports.present(rows, plan.report);
    },
  };
}
