import { isDeepStrictEqual } from 'node:util';
import { denial, may, type Permission } from '../api/caller.ts';
import type { QuickWin, Site } from '../record/record.ts';
import { nextDailyAt } from '../scheduler/daily.ts';
import type { Scheduler } from '../scheduler/scheduler.ts';
import { DAY } from '../shared/clock.ts';
import { badInput, Refusal } from '../shared/errors.ts';
import type { Hooks } from '../shared/hooks.ts';
import { limits } from '../shared/limits.ts';
import { stringList } from '../sites/sites.ts';
import { compileFilter } from '../stats/filter.ts';
import { dayAt, type DateRange } from '../stats/period.ts';
import type { StatsHooks } from '../stats/plugins/hooks.ts';
import type { Asker, StatsFilter } from '../stats/report.ts';
import { evaluateRules, type EvaluationDependencies } from './evaluate.ts';
import { judge, type Judgement } from './judge.ts';
import { onCheckout } from './metrics.ts';
import { createNarrowing } from './narrowed.ts';
import { collectRules } from './plugin-rules.ts';
import type { QuickWinHooks, QuickWinRule } from './rule.ts';
import { findDataStart, readyAfter, WARM_UP_DAYS, windowAt } from './window.ts';

export const SNOOZE_DAYS = { usual: 30, most: limits.snoozeDays };

const JOB = 'quick-wins';
/** By then yesterday's last carts are either converted or abandoned. */
const EVALUATION_HOUR = 1;

export type Link = Required<QuickWinRule['link']> & { range: DateRange };

/** A rule as it stands on one site. */
export interface Finding extends Judgement {
  site: Site;
  rule: QuickWinRule;
  stored: QuickWin | undefined;
}

export interface Findings {
  dataSince: number | null;
  readyAt: number | null;
  isReady: boolean;
  nextEvaluationAt: number | null;
  evaluatedAt: number | null;
  rules: Finding[];
}

export interface QuickWins {
  read(asker: Asker): Promise<Findings>;
  /** Null before an evaluation, and for a caller who may not apply its filter. */
  link(caller: Asker['caller'], finding: Finding): Promise<Link | null>;
  evaluate(asker: Asker): Promise<Findings>;
  dismiss(asker: Asker, rule: string): Promise<Finding>;
  snooze(asker: Asker, rule: string, days: number): Promise<Finding>;
  restore(asker: Asker, rule: string): Promise<Finding>;
  /** Null brings back the rule's own. */
  setThreshold(asker: Asker, rule: string, threshold: number | null): Promise<Finding>;
}

interface Dependencies extends EvaluationDependencies {
  plugins: Hooks<StatsHooks & QuickWinHooks>;
  scheduler: Scheduler;
}

type Change = Partial<Pick<QuickWin, 'customThreshold' | 'dismissedAt' | 'snoozedUntil'>>;

function authorise({ caller, site }: Asker, permission: Permission): void {
  if (!may(caller, site.id, permission)) throw denial(caller, 'quick wins in this way');
}

function checkThreshold({ unit }: QuickWinRule, threshold: number): void {
  const refuse = (message: string): never => {
    throw badInput(`threshold: ${message}.`, ['threshold']);
  };
  if (threshold < 0 && unit !== 'POINTS' && unit !== 'NUMBER') refuse('Must not be negative');
  if (Math.abs(threshold) > 100 && (unit === 'PERCENT' || unit === 'POINTS')) {
    refuse('Must not be beyond 100');
  }
}

/** A site that lists its checkout pages may send no page types. */
function linkFilterOf({ link: { filter = {} } }: QuickWinRule, site: Site): StatsFilter {
  const pageUrl = stringList(site.checkoutPages);
  return pageUrl.length > 0 && isDeepStrictEqual(filter, onCheckout) ? { pageUrl } : filter;
}

const nextRunAt = (now: number, { timezone }: Site): number =>
  nextDailyAt(now, timezone, EVALUATION_HOUR);

export function createQuickWins(dependencies: Dependencies): QuickWins {
  const { database, catalogue, clock, plugins, scheduler } = dependencies;
  const allRules = collectRules(plugins);
  const narrow = createNarrowing(dependencies);

  const findingOf = (site: Site, rule: QuickWinRule, stored: QuickWin | undefined): Finding => ({
    site,
    rule,
    stored,
    ...judge(rule, stored, clock.now()),
  });

  async function evaluate(site: Site, dataStart: number): Promise<QuickWinRule[]> {
    const range = windowAt(clock.now(), dataStart, site.timezone);
    return evaluateRules(dependencies, { site, range, rules: await allRules });
  }

  scheduler.register({
    name: JOB,
    per: 'site',
    nextAt: nextRunAt,
    async run(site) {
      const dataStart = await findDataStart(database, site);
      if (dataStart === null || clock.now() < readyAfter(dataStart)) return;
      // A store may recover within the day. A plugin's own code will not.
      const failed = (await evaluate(site, dataStart)).filter(
        ({ metric }) => typeof metric === 'string',
      );
      if (failed.length > 0) {
        throw new Error(`Could not measure ${failed.map(({ key }) => key).join(', ')}.`);
      }
    },
  });

  async function findNextEvaluation(site: Site, readyAt: number): Promise<number> {
    if (clock.now() < readyAt) return nextRunAt(readyAt - 1, site);
    const job = await database.job.findFirst({ where: { name: JOB, siteId: site.id } });
    return job?.dueAt.getTime() ?? nextRunAt(clock.now(), site);
  }

  async function read(asker: Asker): Promise<Findings> {
    authorise(asker, 'sales');
    const { site } = asker;
    const found = await database.quickWin.findMany({ where: { siteId: site.id } });
    const rows = await narrow(asker, await allRules, found);
    const stored = new Map(rows.map((row) => [row.rule, row]));
    const times = rows.flatMap(({ evaluatedAt }) => evaluatedAt?.getTime() ?? []);
    const dataSince = await findDataStart(database, site);
    const readyAt = dataSince === null ? null : readyAfter(dataSince);
    return {
      dataSince,
      readyAt,
      isReady: readyAt !== null && readyAt <= clock.now(),
      nextEvaluationAt: readyAt === null ? null : await findNextEvaluation(site, readyAt),
      evaluatedAt: times.length > 0 ? Math.max(...times) : null,
      rules: (await allRules).map((rule) => findingOf(site, rule, stored.get(rule.key))),
    };
  }

  async function change(asker: Asker, key: string, decide: (rule: QuickWinRule) => Change) {
    authorise(asker, 'manage');
    const rule = (await allRules).find((each) => each.key === key);
    if (!rule) throw badInput('rule: There is no such rule.', ['rule']);
    const [identity, changed] = [{ siteId: asker.site.id, rule: key }, decide(rule)];
    const stored = await database.quickWin.upsert({
      where: { siteId_rule: identity },
      create: { ...identity, ...changed },
      update: changed,
    });
    const [seen] = await narrow(asker, await allRules, [stored]);
    return findingOf(asker.site, rule, seen);
  }

  return {
    read,

    async link(caller, { site, rule, stored }) {
      if (!stored?.fromDay || !stored.toDay) return null;
      const filter = linkFilterOf(rule, site);
      try {
        await compileFilter({ caller, site, filter }, catalogue);
      } catch (error) {
        if (error instanceof Refusal) return null;
        throw error;
      }
      return { tab: rule.link.tab, filter, range: { from: stored.fromDay, to: stored.toDay } };
    },

    async evaluate(asker) {
      authorise(asker, 'manage');
      const dataStart = await findDataStart(database, asker.site);
      const need = `Quick wins need ${WARM_UP_DAYS} days of orders or carts`;
      if (dataStart === null) throw badInput(`${need}, and this site has none yet.`);
      if (clock.now() < readyAfter(dataStart)) {
        const day = dayAt(readyAfter(dataStart), asker.site.timezone);
        throw badInput(`${need}, which this site will have on ${day}.`);
      }
      await evaluate(asker.site, dataStart);
      return read(asker);
    },

    dismiss: (asker, rule) =>
      change(asker, rule, () => ({ dismissedAt: new Date(clock.now()), snoozedUntil: null })),

    snooze: (asker, rule, days) =>
      change(asker, rule, () => {
        if (days < 1 || days > SNOOZE_DAYS.most) {
          throw badInput(`days: Must be from 1 to ${SNOOZE_DAYS.most}.`, ['days']);
        }
        return { dismissedAt: null, snoozedUntil: new Date(clock.now() + days * DAY) };
      }),

    restore: (asker, rule) =>
      change(asker, rule, () => ({ dismissedAt: null, snoozedUntil: null })),

    setThreshold: (asker, key, customThreshold) =>
      change(asker, key, (rule) => {
        if (customThreshold !== null) checkThreshold(rule, customThreshold);
        return { customThreshold };
      }),
  };
}
