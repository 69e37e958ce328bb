// What a visitor can do, as a step of a funnel or the start of a journey.
import { raw, sql, type Sql } from '../columns/sql.ts';
import { GOAL_FILTER } from '../goals/catalogue.ts';
import { badInput, Refusal } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';
import { lookUp } from '../shared/objects.ts';
import { text, validate } from '../shared/validate.ts';
import { authorise } from '../stats/authorise.ts';
import type { Catalogue, FilterInputs, FilterOf } from '../stats/catalogue.ts';
import { fitsAny, matchAll } from '../stats/match.ts';
import type { Asker } from '../stats/report.ts';

export const stepKinds = {
  PAGE: 'A pageview. `value` matches its path, as in the filter `pageUrl`.',
  EVENT: 'An event. `value` matches its name.',
  GOAL: "A completion, at the time of its pageview. `value` is the goal's id.",
  PURCHASE: 'An order that is not cancelled. It takes no `value`.',
};

export type StepKind = keyof typeof stepKinds;

export interface Step {
  kind: StepKind;
  value?: string | null;
}

export interface CompiledStep {
  kind: StepKind;
  /** Whether a row of the kind's source is this step. */
  fits: Sql;
}

/** What a statement must call an event's name, for `fits` to read it. */
export const EVENT_NAME = raw('step_event');

async function conditionOf(asker: Asker, catalogue: Catalogue, step: Step): Promise<Sql> {
  if (step.kind === 'PURCHASE') {
    authorise(asker, lookUp(catalogue.metrics, 'sales'), 'a purchase as a step');
    if (step.value != null) throw badInput('A purchase takes no value.');
    return sql`true`;
  }
  const value = validate(text(limits.urlLength), step.value ?? '');
  if (value === '') throw badInput(`Name the ${step.kind.toLowerCase()}.`);
  if (step.kind === 'EVENT') return matchAll([value], (patterns) => fitsAny(EVENT_NAME, patterns));

  const isPage = step.kind === 'PAGE';
  const filter: FilterOf<keyof FilterInputs> = lookUp(
    catalogue.filters,
    isPage ? 'pageUrl' : GOAL_FILTER,
  );
  authorise(asker, filter, `the filter ${filter.key}`);
  return filter.condition(isPage ? [value] : value, asker.site);
}

/** `path` leads to the step among the arguments, and starts a refusal's message. */
export async function compileStep(
  asker: Asker,
  catalogue: Catalogue,
  step: Step,
  path: string[],
): Promise<CompiledStep> {
  try {
    return { kind: step.kind, fits: sql`(${await conditionOf(asker, catalogue, step)})` };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const field = [...path, 'value'];
    throw new Refusal(error.code, `${field.join('.')}: ${error.message}`, field);
  }
}
