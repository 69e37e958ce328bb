import { z } from 'zod';
import { normalisePath } from '../collect/enrich/page-url.ts';
import type { Refusal } from '../shared/errors.ts';
import { badInput } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';
import { displayName, refusalOf, text, validate } from '../shared/validate.ts';
import type { Integration, PredefinedGoal } from './integration.ts';
import { integrationKey, predefinedGoal } from './registry.ts';

type Optional<Fields> = { [Name in keyof Fields]?: Fields[Name] | null };

type GoalInput = Omit<PredefinedGoal, 'title'> & { title?: string | null };

export type ReportInput = { version: string } & Optional<{
  active: string[];
  custom: ({ key: string; label: string } & Optional<{
    enablesEcommerce: boolean;
    goals: GoalInput[];
  }>)[];
  checkoutPage: string;
  shopPage: string;
  currency: string;
  loadsEcommerce: boolean;
  lastError: string;
}>;

/** One that the site's own PHP has registered, and so has detected itself. */
export type CustomIntegration = Omit<Integration, 'detection'>;

export interface Report {
  version: string;
  active: string[];
  custom: CustomIntegration[];
  checkoutPage: string | undefined;
  shopPage: string | undefined;
  currency: string | undefined;
  loadsEcommerce: boolean | undefined;
  lastError: string | undefined;
  /** Why parts were left out. One plugin's bad entry must not cost the rest of the report. */
  refusals: Refusal[];
}

const outline = z.object({
  version: displayName,
  active: z.array(z.string()).max(limits.siteListEntries).nullish(),
  custom: z.array(z.unknown()).max(limits.siteListEntries).nullish(),
});

const customIntegration = z.object({
  key: integrationKey,
  label: displayName,
  enablesEcommerce: z.boolean(),
  goals: z.array(predefinedGoal).max(limits.siteListEntries),
});

const ANY_HOST = 'https://site.invalid';

const page = text(limits.urlLength)
  .regex(/^(https?:\/)?\//, 'Must be a URL, or a path that starts with /')
  .refine((url) => URL.canParse(url, ANY_HOST), 'Is not a URL')
  .transform((url) => new URL(url, ANY_HOST))
  // Under plain permalinks, such as /?page_id=7, the path is the home page's.
  .transform((url) =>
    url.searchParams.has('page_id') || url.searchParams.has('post_type')
      ? undefined
      : normalisePath(url.pathname),
  )
  .refine((path) => !path?.endsWith('*'), 'Must be one page, without a *');

const currencyCode = z
  .string()
  .trim()
  .toUpperCase()
  .regex(/^[A-Z]{3}$/, 'Must be a currency code such as EUR');

const shortened = z
  .string()
  .transform((message) => message.replaceAll('\0', '').slice(0, limits.urlLength).toWellFormed());

export function readReport(input: ReportInput, registry: Integration[]): Report {
  const { version } = validate(outline, input);
  const refusals: Refusal[] = [];

  function part<Value>(
    shape: z.ZodType<Value>,
    value: unknown,
    ...path: string[]
  ): Value | undefined {
    if (value == null || value === '') return undefined;
    const parsed = shape.safeParse(value);
    if (parsed.success) return parsed.data;
    const issues = parsed.error.issues.map((issue) => ({
      ...issue,
      path: [...path, ...issue.path],
    }));
    refusals.push(refusalOf(new z.ZodError(issues)));
    return undefined;
  }

  const custom = (input.custom ?? []).flatMap((entry, index) => {
    const goals = (entry.goals ?? []).map((goal) => ({ ...goal, title: goal.title || goal.id }));
    const whole = { ...entry, enablesEcommerce: entry.enablesEcommerce ?? false, goals };
    return part(customIntegration, whole, 'custom', String(index)) ?? [];
  });

  const known = new Set([...registry, ...(input.custom ?? [])].map(({ key }) => key));
  const active = [...new Set(input.active)];
  const unknown = active.filter((key) => !known.has(key));
  if (unknown.length > 0) {
    refusals.push(badInput(`active: The registry has no "${unknown.join('", "')}".`, ['active']));
  }

  return {
    version,
    active: registry.map(({ key }) => key).filter((key) => active.includes(key)),
    custom,
    checkoutPage: part(page, input.checkoutPage, 'checkoutPage'),
    shopPage: part(page, input.shopPage, 'shopPage'),
    currency: part(currencyCode, input.currency, 'currency'),
    loadsEcommerce: input.loadsEcommerce ?? undefined,
    lastError: part(shortened, input.lastError, 'lastError'),
    refusals,
  };
}
