import DataLoader from 'dataloader';
import type { Caller } from '../api/caller.ts';
import type { Columns } from '../columns/columns.ts';
import type { Sql } from '../columns/sql.ts';
import type { Projector } from '../projection/projector.ts';
import type { Site } from '../record/record.ts';
import { limitExceeded } from '../shared/errors.ts';
import type { Hooks } from '../shared/hooks.ts';
import type { Limits } from '../shared/limits.ts';
import { groupBy, lookUp, memoise } from '../shared/objects.ts';
import type { Catalogue } from './catalogue.ts';
import { compileFilter } from './filter.ts';
import { periodOf, type DateRange } from './period.ts';
import { planReport } from './plan.ts';
import type { StatsHooks } from './plugins/hooks.ts';
import { presentRows, restrict } from './plugins/reports.ts';
import type { Plan, Report, Result, Row, Scope, StatsFilter } from './report.ts';
import type { CachedRows } from './result-cache.ts';
import { authorisePeriod, withoutLocked } from './share-limits.ts';
import { buildStatement, rowReader } from './statement.ts';

/** The reports of one request. Those that differ only in metrics or rows share a statement. */
export interface Reports {
  run(report: Report): Promise<Result>;
  /** Authorises a report and compiles its filter, for a feature that writes its own statement. */
  plan(report: Report): Promise<Plan>;
  /** Runs such a statement: caught up, counted and timed. It may read any days, so is not cached. */
  select<Fields>(plan: Plan, statement: Sql): Promise<Fields[]>;
  /** The rows of a table as plugins want them shown, one for each. */
  present(rows: Row[], report: Pick<Report, 'scope' | 'by'>): Promise<Row[]>;
  /** Refuses once the request's series have too many buckets in all. */
  countBuckets(more: number): void;
  /** How many acknowledged hits the site's reports lack. */
  pendingHits(site: Site): Promise<number>;
}

export interface StatementRun {
  plan: Plan;
  statement: Sql;
  milliseconds: number;
}

export interface Stats {
  /** Refuses a range that cannot be, and a range or a filter that the caller may not use. */
  scope(
    caller: Caller,
    site: Site,
    input: { range: DateRange; filter?: StatsFilter | null },
  ): Promise<Scope>;
  /** The same object gives the same `Reports`. Pass the GraphQL context. */
  of(request: object): Reports;
  /** Calls `listener` after each statement, failed ones included. It must not throw. */
  onStatement(listener: (run: StatementRun) => void): void;
}

interface Dependencies {
  catalogue: Catalogue;
  columns: Columns;
  projector: Projector;
  limits: Limits;
  plugins: Hooks<StatsHooks>;
  openCache: () => CachedRows;
}

/** Equal for reports that one statement can answer. */
function shapeOf({ report: { scope, within, ...rest }, metrics, condition }: Plan): string {
  const { site, period, filter } = scope;
  const clauses = { ...rest, metrics: undefined, fixed: undefined };
  // A plugin's SQL may be broken, and must not take the reports that do without it along.
  const foreign = metrics.flatMap(({ key, plugin }) => (plugin ? [key] : [])).sort();
  const hits = [site.id, period.range, filter, condition];
  return JSON.stringify([hits, within?.[0]?.length, clauses, foreign]);
}

function merge(plans: [Plan, ...Plan[]]): Plan {
  const [first] = plans;
  const within = first.report.within && plans.flatMap(({ report }) => report.within ?? []);
  const metrics = [
    ...new Map(plans.flatMap((plan) => plan.metrics.map((it) => [it.key, it] as const))).values(),
  ];
  return { ...first, metrics, report: { ...first.report, within } };
}

export function createStats(dependencies: Dependencies): Stats {
  const { catalogue, columns, projector, limits, plugins, openCache } = dependencies;
  const listeners: ((run: StatementRun) => void)[] = [];

  function checkBuckets(count: number): void {
    if (count <= limits.seriesRows) return;
    throw limitExceeded(`The series have over ${limits.seriesRows} buckets in all. Ask for fewer.`);
  }

  function select<Fields>(plan: Plan, statement: Sql): Promise<Fields[]> {
    const started = performance.now();
    return columns.select<Fields>(statement).finally(() => {
      const milliseconds = performance.now() - started;
      for (const listener of listeners) listener({ plan, statement, milliseconds });
    });
  }

  async function execute(plan: Plan, cached: CachedRows): Promise<Result> {
    const statement = await buildStatement(plan, limits.seriesRows + 1);
    const rows = await cached(plan.report.scope, statement, () => select(plan, statement));
    if (!plan.report.page) checkBuckets(rows.length);
    return {
      rows: rows.map(rowReader(plan)),
      rowCount: Number(rows[0]?.row_count ?? 0),
      statement,
    };
  }

  function openReports(): Reports {
    let statements = 0;
    let buckets = 0;
    const cached = openCache();
    const lags = new DataLoader<number, number>(
      (siteIds) => {
        const waits = new Map([...new Set(siteIds)].map((id) => [id, projector.catchUp(id)]));
        return Promise.all(siteIds.map((id) => lookUp(waits, id)));
      },
      { cache: false },
    );

    async function admit({ report }: Plan): Promise<void> {
      if (++statements > limits.statementsPerRequest) {
        throw limitExceeded(`A request runs at most ${limits.statementsPerRequest} reports.`);
      }
      await lags.load(report.scope.site.id);
    }

    async function answer(plans: [Plan, ...Plan[]]): Promise<Result> {
      await admit(plans[0]);
      return execute(merge(plans), cached);
    }

    const loader = new DataLoader<Plan, Result>(
      async (plans) => {
        const results = new Map<Plan, Result | Error>();
        await Promise.all(
          [...groupBy(plans, shapeOf).values()].map(async (group) => {
            const result = await answer(group).catch((error: Error) => error);
            for (const plan of group) results.set(plan, result);
          }),
        );
        return plans.map((plan) => lookUp(results, plan));
      },
      // Planning takes a few turns of the microtask queue, and siblings must all get there first.
      { cache: false, batchScheduleFn: (dispatch) => setImmediate(dispatch) },
    );

    const planOf = async (report: Report): Promise<Plan> =>
      restrict(await planReport(report, catalogue), plugins);

    return {
      run: async (report) => loader.load(await planOf(report)),
      plan: planOf,
      select: (plan, statement) => admit(plan).then(() => select(plan, statement)),
      present: (rows, report) => presentRows(rows, report, dependencies),
      countBuckets: (more) => checkBuckets((buckets += more)),
      pendingHits: ({ id }) => lags.load(id),
    };
  }

  return {
    of: memoise(openReports),
    onStatement: (listener) => void listeners.push(listener),

    async scope(caller, site, { range, filter }) {
      const period = periodOf(range, site.timezone);
      const scope = { caller, site, period, filter: withoutLocked(caller, filter ?? {}) };
      authorisePeriod(scope);
      await compileFilter(scope, catalogue);
      return scope;
    },
  };
}
