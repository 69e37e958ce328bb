// ClickHouse's windowFunnel tells how far a visitor got, but not when, and lets one action take
// several steps. This runs the same linear pass with array functions, and keeps the times.
//
// An action at a step is one number: its second × 16 + a code that names the step and orders it
// within the second. An attempt at a step is one number too: the second that it began × 2^32 + the
// second that it reached the step.
import { isDeepStrictEqual } from 'node:util';
import { anyOf, join, parameter, raw, sql, type Sql } from '../columns/sql.ts';
import { SECOND } from '../shared/clock.ts';
import { limits } from '../shared/limits.ts';
import { groupBy } from '../shared/objects.ts';
import type { Condition, Plan } from '../stats/report.ts';
import { events, orders, pageviews, payments, widened, type Span } from './sources.ts';
import type { CompiledStep } from './steps.ts';

const sources = {
  PAGE: { from: pageviews, second: sql`at` },
  EVENT: { from: events, second: sql`intDiv(step_ms, 1000)` },
  PURCHASE: { from: orders, second: sql`at` },
};

const number = (value: number): Sql => raw(String(value));
const CODES = number(2 * limits.funnelSteps);

/** Codes rise with the steps, so that steps within one second count as taken in order. */
const freshCode = (index: number): Sql => number(limits.funnelSteps + index);
/** For an action that fits an earlier step too. These come first and fall, so none builds on its own second. */
const repeatCode = (index: number): Sql => number(limits.funnelSteps - 1 - index);

export interface FunnelQuestion {
  /** Its condition picks the entries, its dimension splits them, and its metric asks for revenue. */
  plan: Plan;
  visible: Condition;
  steps: [CompiledStep, ...CompiledStep[]];
  windowSeconds: number;
  rows: number;
}

/** Seconds and minor units. A median is null where nobody got so far. */
export interface FunnelRow {
  value: string;
  reached: number[];
  gaps: (number | null)[];
  duration: number | null;
  income?: number;
}

const sourceOf = ({ kind }: CompiledStep) => sources[kind === 'GOAL' ? 'PAGE' : kind];

function entries({ plan, steps: [first] }: FunnelQuestion): Sql {
  const { from, second } = sourceOf(first);
  const [dimension] = plan.dimensions;
  return sql`SELECT visitor_id, ${dimension?.sql ?? sql`''`} AS value,
      groupArray(toUInt64(${second}) * ${CODES} + ${freshCode(0)}) AS starts
    FROM ${from(plan.report.scope, plan.condition)} AND ${first.fits}
    GROUP BY visitor_id${dimension ? sql`, value` : sql``}`;
}

function laterActions({ steps, visible }: FunnelQuestion, span: Span): Sql {
  const later = steps.map((step, index) => ({ ...step, index })).slice(1);
  const codeBit = ({ kind, fits, index }: (typeof later)[number]): Sql => {
    // Two goals that one pageview completes are two actions.
    const earlier = steps
      .slice(0, index)
      .filter(
        (step) => step.kind === kind && (kind !== 'GOAL' || isDeepStrictEqual(step.fits, fits)),
      );
    const isRepeat = anyOf(earlier.map((step) => step.fits));
    const code = sql`if(${isRepeat}, ${repeatCode(index)}, ${freshCode(index)})`;
    return sql`bitShiftLeft(toUInt32(${fits}), ${code})`;
  };
  const scans = [...groupBy(later, sourceOf)].map(
    ([{ from, second }, own]) => sql`SELECT visitor_id, toUInt64(${second}) * ${CODES}
        + arrayJoin(bitPositionsToArray(${join(own.map(codeBit), ' + ')})) AS action
      FROM ${from(span, visible)} AND ${anyOf(own.map(({ fits }) => fits))}`,
  );
  return sql`SELECT visitor_id, groupArray(action) AS later
    FROM (${join(scans, '\nUNION ALL\n')}) GROUP BY visitor_id`;
}

const began = (attempt: Sql): Sql => sql`bitShiftRight(${attempt}, 32)`;
const arrived = (attempt: Sql): Sql => sql`toUInt32(${attempt})`;
/** For each action, the latest attempt that has reached the step by then, or 0. */
const attempts = (index: number): Sql => raw(`attempts${index}`);
/** The attempt with which the visitor first reached the step, or 0. */
const success = (index: number): Sql => raw(`success${index}`);
/** The attempt at the step before, which that one carried on. */
const lead = (index: number): Sql => raw(`lead${index}`);

const actionSecond = sql`intDiv(action, ${CODES})`;
const isStep = (index: number): Sql =>
  sql`action % ${CODES} IN (${freshCode(index)}, ${repeatCode(index)})`;

/** The latest attempt has the most time left, so it is the only one worth carrying on. */
function passOf(index: number, window: Sql): Sql {
  const attempt = (start: Sql): Sql => sql`bitShiftLeft(${start}, 32) + ${actionSecond}`;
  const start = began(sql`before`);
  const made =
    index === 0
      ? sql`arrayMap(action -> if(${isStep(index)}, ${attempt(actionSecond)}, 0), actions)`
      : sql`arrayMap((action, before) ->
          if(${isStep(index)} AND before != 0 AND ${actionSecond} <= ${start} + ${window}, ${attempt(start)}, 0),
          actions, ${attempts(index - 1)})`;
  return sql`arrayFill(made -> made != 0, ${made}) AS ${attempts(index)}`;
}

/** Of several arrivals in that first second, the last one carries on the latest attempt. */
function firstArrivalAt(index: number): Sql {
  const first = arrived(sql`arrayFirst(made -> made != 0, ${attempts(index)})`);
  const position = sql`arrayLastIndex(action -> ${isStep(index)} AND ${actionSecond} = ${first}, actions)`;
  return sql`${attempts(index)}[${position}] AS ${success(index)},
    ${attempts(index - 1)}[${position}] AS ${lead(index)}`;
}

/** A row for each visitor and value, with their `success` and `lead` at each later step. */
function visitors(question: FunnelQuestion, span: Span, window: Sql): Sql {
  const indexes = [...question.steps.keys()];
  // A subquery for each pass: ClickHouse would analyse an alias again at every use.
  const passed = indexes.reduce(
    (rows, index) => sql`SELECT *, ${passOf(index, window)} FROM (${rows})`,
    sql`SELECT visitor_id, value,
      arraySort(if(empty(later), later, arrayConcat(starts, later))) AS actions
    FROM (${entries(question)}) AS entries
    LEFT JOIN (${laterActions(question, span)}) AS onward USING visitor_id`,
  );
  return sql`SELECT visitor_id, value, ${join(indexes.slice(1).map(firstArrivalAt))} FROM (${passed})`;
}

export function funnelStatement(question: FunnelQuestion): Sql {
  const { plan, steps, visible, windowSeconds, rows } = question;
  const span = widened(plan.report.scope, 0, windowSeconds * SECOND);
  const window = parameter('UInt32', windowSeconds);
  const later = [...steps.keys()].slice(1);
  const last = steps.length - 1;

  const reached = (index: number): Sql => sql`${success(index)} != 0`;
  const medianSince = (index: number, since: Sql): Sql =>
    sql`quantileExactInclusiveIf(0.5)(${arrived(success(index))} - ${since}, ${reached(index)})`;
  const columns = [
    sql`[count(), ${join(later.map((index) => sql`countIf(${reached(index)})`))}] AS reached`,
    sql`[${join(later.map((index) => medianSince(index, arrived(lead(index)))))}] AS gaps`,
    sql`${medianSince(last, began(success(last)))} AS duration`,
  ];
  const tables = [sql`(${visitors(question, span, window)}) AS visitors`];

  if (plan.metrics.length > 0) {
    const start = began(success(last));
    columns.push(sql`sumIf(arraySum((amount, paid_at) ->
      if(paid_at BETWEEN ${start} AND ${start} + ${window}, amount, 0),
      amounts, paid_ats), ${reached(last)}) AS income`);
    tables.push(sql`(SELECT visitor_id, groupArray(revenue) AS amounts, groupArray(at) AS paid_ats
      FROM ${payments(span, visible)} GROUP BY visitor_id) AS paid USING visitor_id`);
  }

  return sql`SELECT value, ${join(columns)}
FROM ${join(tables, '\nLEFT JOIN ')}
GROUP BY value ORDER BY count() DESC, value = '', value LIMIT ${parameter('UInt32', rows)}`;
}
