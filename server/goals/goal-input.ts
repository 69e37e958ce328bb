import { parse as parseSelector } from 'css-what';
import { z } from 'zod';
import { normalisePath } from '../collect/enrich/page-url.ts';
import type { ConversionMetric, Goal, GoalStatus } from '../record/record.ts';
import { badInput, messageOf } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';
import { displayName, text, validate } from '../shared/validate.ts';
import type { GoalType } from './goal-types.ts';

/** What a person or a plugin can set. */
export type GoalDraft = Pick<
  Goal,
  'title' | 'type' | 'status' | 'page' | 'selector' | 'hook' | 'event' | 'conversionMetric'
>;

export type GoalInput = { [Field in keyof GoalDraft]?: GoalDraft[Field] | null };

export const defaults: GoalDraft = {
  title: 'New goal',
  type: 'clicks',
  status: 'INACTIVE',
  page: null,
  selector: null,
  hook: null,
  event: null,
  conversionMetric: 'VISITORS',
};

const orNull = (value: string | null): string | null => value?.trim() || null;

const page = text(limits.urlLength)
  .refine((path) => /^\/(?!\/)/.test(path), 'Must be a path that starts with /, without a host')
  .refine((path) => !path.includes('?'), 'Must not have a query; parameters are no part of a page')
  .refine((path) => !/#(?!!?\/)/.test(path), 'Must not have a fragment, other than a #/route')
  .transform(normalisePath);

const selector = text(limits.selectorLength).superRefine((input, context) => {
  try {
    parseSelector(input);
  } catch (error) {
    context.addIssue({ code: 'custom', message: `Not a CSS selector: ${messageOf(error)}` });
  }
});

const draft = z.object({
  title: displayName,
  type: z.string(),
  status: z.enum(['ACTIVE', 'INACTIVE'] satisfies GoalStatus[]),
  page: page.nullable(),
  selector: selector.nullable(),
  hook: displayName.nullable(),
  event: text(limits.eventNameLength).nullable().default(null),
  conversionMetric: z.enum(['VISITORS', 'SESSIONS', 'PAGEVIEWS'] satisfies ConversionMetric[]),
});

/** Null puts a field back to its default. A stored field that the new type has no use for goes. */
export function applyInput(
  stored: GoalDraft,
  input: GoalInput,
  types: ReadonlyMap<string, GoalType>,
): GoalDraft {
  const pick = <Field extends keyof GoalDraft>(field: Field): GoalDraft[Field] =>
    input[field] === undefined ? stored[field] : (input[field] ?? defaults[field]);
  const type = pick('type');
  const isUsed = (field: string): boolean => !types.has(type) || types.get(type)?.needs === field;
  const detail = (field: 'selector' | 'hook' | 'event'): string | null =>
    orNull(isUsed(field) ? pick(field) : (input[field] ?? null));
  const path = orNull(pick('page'));
  return {
    title: orNull(pick('title')) ?? defaults.title,
    type,
    status: pick('status'),
    page: path === '*' ? null : path,
    selector: detail('selector'),
    hook: detail('hook'),
    event: detail('event'),
    conversionMetric: pick('conversionMetric'),
  };
}

/**
 * Without a type of its own choosing, an inactive goal may still lack what it needs. A stored goal
 * whose type is gone can be changed and paused, but not started.
 */
export function checkDraft(
  input: GoalDraft,
  types: ReadonlyMap<string, GoalType>,
  mayBeUnfinished: boolean,
  stored?: GoalDraft,
): GoalDraft {
  const goal = validate(draft, input);
  const type = types.get(goal.type);
  const isStarted = goal.status === 'ACTIVE' && stored?.status !== 'ACTIVE';
  if (!type && goal.type === stored?.type && !isStarted) return goal;
  if (!type) throw badInput(`type: No plugin offers "${goal.type}" any longer.`, ['type']);

  for (const field of ['selector', 'hook', 'event'] as const) {
    if (goal[field] === null || type.needs === field) continue;
    throw badInput(`${field}: A goal of type ${type.label} takes none.`, [field]);
  }
  if (type.needs && goal[type.needs] === null && !(mayBeUnfinished && goal.status === 'INACTIVE')) {
    throw badInput(`${type.needs}: A goal of type ${type.label} needs one.`, [type.needs]);
  }
  return goal;
}
