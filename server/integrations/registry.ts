import { z } from 'zod';
import type { Hooks } from '../shared/hooks.ts';
import { limits } from '../shared/limits.ts';
import { displayName, text } from '../shared/validate.ts';
import { builtInIntegrations } from './built-in.ts';
import type { Integration, IntegrationHooks } from './integration.ts';

export const integrationKey = text(limits.idLength).regex(
  /^[\w.-]+$/,
  'Must be made of letters, digits, dots, dashes and underscores',
);

export const predefinedGoal = z
  .object({
    id: displayName,
    title: displayName,
    type: z.enum(['clicks', 'hook']),
    hook: displayName.nullish(),
    selector: text(limits.selectorLength).trim().nullish(),
  })
  .refine(({ type, hook, selector }) => (type === 'hook' ? hook && !selector : selector && !hook), {
    error: 'A hook goal takes a hook, and a clicks goal a selector',
  });

const isUnique = (names: string[]): boolean => new Set(names).size === names.length;

export const registryShape = z
  .array(
    z.strictObject({
      key: integrationKey,
      label: displayName,
      detection: displayName,
      requires: z.array(integrationKey).optional(),
      isAdminOnly: z.boolean().optional(),
      enablesEcommerce: z.boolean().optional(),
      platform: displayName.optional(),
      goals: z.array(predefinedGoal).optional(),
    }),
  )
  .refine((all) => isUnique(all.map(({ key }) => key)), 'Two integrations have the same key')
  .refine(
    (all) => isUnique(all.flatMap(({ goals = [] }) => goals.map(({ id }) => id))),
    'Two goals have the same id',
  );

export const createRegistry = (plugins: Hooks<IntegrationHooks>): Integration[] =>
  plugins.all.reduce(
    (registry, plugin) => plugin.integrations?.(registry) ?? registry,
    structuredClone(builtInIntegrations),
  );

/** Drops those that lack a required integration, however far down the chain it is missing. */
export function withRequirementsMet<Entry extends Pick<Integration, 'key' | 'requires'>>(
  detected: Entry[],
): Entry[] {
  const keys = new Set(detected.map(({ key }) => key));
  const kept = detected.filter(({ requires = [] }) => requires.every((key) => keys.has(key)));
  return kept.length === detected.length ? kept : withRequirementsMet(kept);
}
