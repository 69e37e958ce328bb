import type { Caller } from '../api/caller.ts';
import type { Columns } from '../columns/columns.ts';
import type { Sql } from '../columns/sql.ts';
import type { Projector } from '../projection/projector.ts';
import type { Database, QuickWin, Site } from '../record/record.ts';
import { SECOND, type Clock } from '../shared/clock.ts';
import { Refusal } from '../shared/errors.ts';
import type { Hooks } from '../shared/hooks.ts';
import { limits } from '../shared/limits.ts';
import type { Logger } from '../shared/logger.ts';
import { within } from '../shared/timers.ts';
import type { Catalogue } from '../stats/catalogue.ts';
import { totals } from '../stats/figures.ts';
import { periodOf, type DateRange } from '../stats/period.ts';
import { planReport } from '../stats/plan.ts';
import { reportSite } from '../stats/plugins/guard.ts';
import type { StatsHooks } from '../stats/plugins/hooks.ts';
import { restrict } from '../stats/plugins/reports.ts';
import type { Scope, StatsFilter } from '../stats/report.ts';
import type { Stats } from '../stats/stats.ts';
import { nothing, type Estimate } from './estimates.ts';
import { builtInMetrics, type Evidence, type Feed } from './metrics.ts';
import { checkEstimate } from './plugin-rules.ts';
import type { QuickWinRule, RuleContext } from './rule.ts';
import { samplesOf } from './samples.ts';

export interface EvaluationDependencies {
  database: Database;
  columns: Columns;
  projector: Projector;
  catalogue: Catalogue;
  stats: Stats;
  plugins: Hooks<StatsHooks>;
  clock: Clock;
  logger: Logger;
}

export interface Evaluation {
  site: Site;
  range: DateRange;
  rules: QuickWinRule[];
  /** Whose view of the site to measure. An admin's by default. */
  reader?: Caller;
}

export type Measured = Pick<QuickWin, 'value' | 'sampleSize' | 'low' | 'high'>;

/** All null for a rule that failed. */
export function measuredOf(estimate: Estimate | undefined): Measured {
  const { value = null, sampleSize = null, low = null, high = null } = estimate ?? {};
  return { value, sampleSize, low, high };
}

async function findFeeds(database: Database, siteId: number): Promise<Record<Feed, boolean>> {
  const select = { id: true };
  const cart = await database.cartUpdate.findFirst({ where: { siteId }, select });
  const where = { siteId, visitorId: { not: null } };
  const order = await database.order.findFirst({ where, select });
  return { carts: cart !== null, linkedOrders: order !== null };
}

async function openContext(
  { database, columns, catalogue, stats, plugins }: EvaluationDependencies,
  { site, range, reader }: Evaluation,
): Promise<RuleContext> {
  const feeds = await findFeeds(database, site.id);
  const period = periodOf(range, site.timezone);
  const scopeOf = (filter: StatsFilter): Scope => ({
    caller: { kind: 'operator' },
    reader,
    site,
    period,
    filter,
  });

  // Several metrics read the same statement.
  const answers = new Map<string, Promise<unknown[]>>();
  async function selectOne<Row>(statement: Sql): Promise<Row> {
    const key = JSON.stringify(statement);
    const answer = answers.get(key) ?? columns.select(statement);
    answers.set(key, answer);
    return (await answer)[0] as Row;
  }

  const totalsOf: Evidence['totals'] = async (metrics, filter = {}) =>
    (await totals(stats.of({}), { scope: scopeOf(filter), metrics })).values;

  return {
    site: reportSite(site),
    range,
    totals: totalsOf,
    async metric(key, filter = {}) {
      if (!Object.hasOwn(builtInMetrics, key)) throw new Error(`There is no metric "${key}".`);
      const metric = builtInMetrics[key];
      if (metric.needs?.some((feed) => !feeds[feed])) return { ...nothing };

      const scope = scopeOf(filter);
      // Planned as a report, so that the filter and plugins' conditions mean what they do there.
      const plan = await planReport({ scope, metrics: ['visitors'] }, catalogue);
      const { condition } = await restrict(plan, plugins);
      return metric.measure({
        ...samplesOf(scope, condition, selectOne),
        totals: (metrics, own) => totalsOf(metrics, own ? { and: [filter, own] } : filter),
      });
    },
  };
}

async function measure(rule: QuickWinRule, context: RuleContext): Promise<Estimate> {
  const { metric } = rule;
  if (typeof metric === 'string') return context.metric(metric);
  const own = { ...context, site: { ...context.site }, range: { ...context.range } };
  const answer = await within(limits.quickWinRuleTime, Promise.all([metric(own)]));
  if (!answer)
    throw new Error(`The rule gave no answer within ${limits.quickWinRuleTime / SECOND} s.`);
  return checkEstimate(rule, answer[0]);
}

/** A rule that fails is logged and left out. */
export async function measureRules(
  dependencies: EvaluationDependencies,
  evaluation: Evaluation,
): Promise<Map<QuickWinRule, Estimate>> {
  const { projector, logger } = dependencies;
  const { site, rules } = evaluation;
  if ((await projector.catchUp(site.id)) > 0) {
    throw new Refusal('UNAVAILABLE', "The site's reports are still catching up. Try again.");
  }
  const context = await openContext(dependencies, evaluation);

  const estimates = new Map<QuickWinRule, Estimate>();
  for (const rule of rules) {
    try {
      estimates.set(rule, await measure(rule, context));
    } catch (error) {
      logger.error({ err: error, rule: rule.key, site: site.domain }, 'A quick win rule failed');
    }
  }
  return estimates;
}

/** Measures every rule, stores the results together, and returns the rules that failed. */
export async function evaluateRules(
  dependencies: EvaluationDependencies,
  { site, range, rules }: Omit<Evaluation, 'reader'>,
): Promise<QuickWinRule[]> {
  const { database, clock } = dependencies;
  const estimates = await measureRules(dependencies, { site, range, rules });
  const evaluation = { evaluatedAt: new Date(clock.now()), fromDay: range.from, toDay: range.to };
  await database.$transaction(async (transaction) => {
    for (const rule of rules) {
      const identity = { siteId: site.id, rule: rule.key };
      const result = { ...evaluation, ...measuredOf(estimates.get(rule)) };
      await transaction.quickWin.upsert({
        where: { siteId_rule: identity },
        create: { ...identity, ...result },
        update: result,
      });
    }
  });
  return rules.filter((rule) => !estimates.has(rule));
}
