import { DAY, SECOND } from '../shared/clock.ts';
import { badInput, limitExceeded } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';
import { fromMinorUnits, type Money } from '../shared/money.ts';
import { enumName, type Catalogue } from '../stats/catalogue.ts';
import type { Asker, Scope } from '../stats/report.ts';
import type { Reports } from '../stats/stats.ts';
import { checkBounds } from './bounds.ts';
import { funnelStatement, type FunnelQuestion, type FunnelRow } from './funnel-statement.ts';
import { visibleIn } from './sources.ts';
import { compileStep, type Step } from './steps.ts';

export const DEFAULT_WINDOW_SECONDS = DAY / SECOND;

export interface FunnelDefinition {
  steps: Step[];
  windowSeconds: number;
}

/** The value behind the GraphQL type `FunnelReport`. */
export interface FunnelReport extends FunnelDefinition {
  scope: Scope;
  compiled: FunnelQuestion['steps'];
}

export interface FunnelStage {
  step: Step;
  visitors: number;
  share: number | null;
  dropOff: number | null;
  medianTime: number | null;
}

export interface FunnelFigures {
  key: string | null;
  stages: FunnelStage[];
  conversionRate: number | null;
  medianTime: number | null;
  revenue: Money;
}

/** Refuses a funnel that cannot be, or that the caller may not ask about. */
export async function compileFunnel(
  asker: Asker,
  catalogue: Catalogue,
  { steps, windowSeconds }: FunnelDefinition,
): Promise<FunnelQuestion['steps']> {
  if (steps.length > limits.funnelSteps) {
    throw limitExceeded(`steps: A funnel has at most ${limits.funnelSteps} steps.`, ['steps']);
  }
  checkBounds('windowSeconds', windowSeconds, limits.funnelWindow / SECOND);
  const compiled = [];
  for (const [index, step] of steps.entries()) {
    compiled.push(await compileStep(asker, catalogue, step, ['steps', String(index)]));
  }
  const [first, ...later] = compiled;
  if (first && later.length > 0) return [first, ...later];
  throw badInput('steps: A funnel has at least 2 steps.', ['steps']);
}

const percentOf = (part: number, whole = 0): number | null =>
  whole > 0 ? (100 * part) / whole : null;

const inMilliseconds = (seconds?: number | null): number | null =>
  seconds == null ? null : seconds * SECOND;

/** Without a row, nobody entered. */
function figuresOf({ steps, scope }: FunnelReport, row: FunnelRow | undefined): FunnelFigures {
  const { reached = [], gaps = [] } = { ...row };
  const stages = steps.map((step, index) => {
    const [before = 0, visitors = 0] = [reached[index - 1], reached[index]];
    return {
      step,
      visitors,
      share: percentOf(visitors, reached[0]),
      dropOff: percentOf(before - visitors, before),
      medianTime: inMilliseconds(gaps[index - 1]),
    };
  });
  return {
    key: row?.value || null,
    stages,
    conversionRate: stages.at(-1)?.share ?? null,
    medianTime: inMilliseconds(row?.duration),
    revenue: fromMinorUnits(row?.income ?? 0, scope.site.currency),
  };
}

async function rowsOf(
  reports: Reports,
  { scope, compiled: steps, windowSeconds }: FunnelReport,
  { by, rows, withRevenue }: { by: string[]; rows: number; withRevenue: boolean },
): Promise<FunnelRow[]> {
  const metrics = withRevenue ? ['revenue'] : [];
  const plan = await reports.plan({ name: 'funnel', scope, by, metrics });
  for (const { key } of plan.dimensions.filter(({ level }) => level !== 'session')) {
    throw badInput(`by: ${enumName(key)} is not a dimension of the session.`, ['by']);
  }
  const visible = await visibleIn(reports, scope);
  return reports.select(plan, funnelStatement({ plan, visible, steps, windowSeconds, rows }));
}

export async function funnelTotals(
  reports: Reports,
  funnel: FunnelReport,
  withRevenue: boolean,
): Promise<FunnelFigures> {
  const [row] = await rowsOf(reports, funnel, { by: [], rows: 1, withRevenue });
  return figuresOf(funnel, row);
}

export async function funnelBreakdown(
  reports: Reports,
  funnel: FunnelReport,
  { by, first, withRevenue }: { by: string; first: number; withRevenue: boolean },
): Promise<FunnelFigures[]> {
  checkBounds('first', first, limits.pageSize);
  const rows = await rowsOf(reports, funnel, { by: [by], rows: first, withRevenue });
  return rows.map((row) => figuresOf(funnel, row));
}
