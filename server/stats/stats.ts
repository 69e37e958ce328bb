import DataLoader from 'dataloader';
import type { Caller } from '../api/caller.ts';
import type { Columns } from '../columns/columns.ts';
import type { Sql } from '../columns/sql.ts';
import type { Projector } from '../projection/projector.ts';
import type { Site } from '../record/record.ts';
import { limitExceeded } from '../shared/errors.ts';
import type { Limits } from '../shared/limits.ts';
import { groupBy, lookUp, memoise } from '../shared/objects.ts';
import type { Catalogue } from './catalogue.ts';
import { compileFilter } from './filter.ts';
import { periodOf, type DateRange } from './period.ts';
import { planReport } from './plan.ts';
import type { Plan, Report, Result, Scope, StatsFilter } from './report.ts';
import { buildStatement, rowReader, type StatementRow } from './statement.ts';

/** The reports of one request. Those that differ only in metrics or rows share a statement. */
export interface Reports {
  run(report: Report): Promise<Result>;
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
  /** Refuses a range that cannot be, and a filter that the caller may not use. */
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
}

/** Equal for reports that one statement can answer. */
function shapeOf({ report: { scope, within, ...rest } }: Plan): string {
  const { site, period, filter } = scope;
  const clauses = { ...rest, metrics: undefined, fixed: undefined };
  return JSON.stringify([site.id, period.range, filter, within?.[0]?.length, clauses]);
}

function merge(plans: [Plan, ...Plan[]]): Plan {
  const [first] = plans;
  const within = first.report.within && plans.flatMap(({ report }) => report.within ?? []);
  const metrics = [...new Set(plans.flatMap((plan) => plan.metrics))];
  return { ...first, metrics, report: { ...first.report, within } };
}

export function createStats({ catalogue, columns, projector, limits }: Dependencies): Stats {
  const listeners: ((run: StatementRun) => void)[] = [];

  function checkBuckets(count: number): void {
    if (count <= limits.seriesRows) return;
    throw limitExceeded(`The series have over ${limits.seriesRows} buckets in all. Ask for fewer.`);
  }

  async function execute(plan: Plan): Promise<Result> {
    const statement = await buildStatement(plan, limits.seriesRows + 1);
    const started = performance.now();
    const rows = await columns.select<StatementRow>(statement).finally(() => {
      const milliseconds = performance.now() - started;
      for (const listener of listeners) listener({ plan, statement, milliseconds });
    });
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
    const lags = new DataLoader<number, number>(
      (siteIds) => {
        const waits = new Map([...new Set(siteIds)].map((id) => [id, projector.catchUp(id)]));
        return Promise.all(siteIds.map((id) => lookUp(waits, id)));
      },
      { cache: false },
    );

    async function answer(plans: [Plan, ...Plan[]]): Promise<Result> {
      if (++statements > limits.statementsPerRequest) {
        throw limitExceeded(`A request runs at most ${limits.statementsPerRequest} reports.`);
      }
      await lags.load(plans[0].report.scope.site.id);
      return execute(merge(plans));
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

    return {
      run: async (report) => loader.load(await planReport(report, catalogue)),
      countBuckets: (more) => checkBuckets((buckets += more)),
      pendingHits: ({ id }) => lags.load(id),
    };
  }

  return {
    of: memoise(openReports),
    onStatement: (listener) => void listeners.push(listener),

    async scope(caller, site, { range, filter }) {
      const scope = { caller, site, period: periodOf(range, site.timezone), filter: filter ?? {} };
      await compileFilter(scope, catalogue);
      return scope;
    },
  };
}
