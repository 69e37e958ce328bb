// A config is loaded without a type check, so its shape is checked here.
import { z } from 'zod';
import { registryShape } from '../integrations/registry.ts';
import { messageOf } from '../shared/errors.ts';
import { validate } from '../shared/validate.ts';
import { filterKinds, units } from '../stats/catalogue.ts';
import { isSql } from '../stats/plugins/guard.ts';
import type { Plugin } from './plugin.ts';

const hook = z.custom((value) => typeof value === 'function', 'Must be a function');
const words = z.string().trim().min(1, 'Must not be empty');
const level = z.enum(['hit', 'session']).optional();

const key = z.string().regex(/^[a-z][a-zA-Z\d]*$/, {
  error: ({ input }) => `"${String(input)}" must be a GraphQL name in camelCase, such as longReads`,
});

const named = { key, label: words, description: words };

const entries = (shape: z.ZodRawShape): z.ZodType =>
  z.array(z.strictObject({ ...named, ...shape })).optional();

function byKind(value: z.ZodType): z.ZodRawShape {
  const byKey = z.record(z.string(), value).optional();
  return { metrics: byKey, dimensions: byKey, filters: byKey };
}

const hooks = {
  name: words,
  metrics: entries({
    unit: z.enum(Object.keys(units)),
    better: z.enum(['higher', 'lower']).optional(),
    sql: hook,
  }),
  dimensions: entries({ level, sql: z.custom(isSql, 'Must be written as sql`…`') }),
  filters: entries({ level, input: z.enum(Object.keys(filterKinds)), condition: hook }),
  labels: z.strictObject(byKind(words)).optional(),
  strict: z
    .strictObject({ ...byKind(z.boolean()), pageTypes: z.array(words).optional() })
    .optional(),
  beforeUpgrade: hook.optional(),
  afterUpgrade: hook.optional(),
  migrations: z
    .array(
      z.strictObject({
        name: words,
        description: words,
        changesReports: z.boolean().optional(),
        batch: hook,
      }),
    )
    .refine((all) => new Set(all.map(({ name }) => name)).size === all.length, {
      error: 'Two migrations have the same name',
    })
    .optional(),
  reportCondition: hook.optional(),
  tableRow: hook.optional(),
  goalTypes: hook.optional(),
  beforeGoalSave: hook.optional(),
  afterGoalSave: hook.optional(),
  live: z
    .strictObject({
      onPageOffset: z.number().optional(),
      trafficLimit: z.number().optional(),
    })
    .optional(),
  trackerOptions: hook.optional(),
  beforeOrderSave: hook.optional(),
  afterOrderSave: hook.optional(),
  beforeCartSave: hook.optional(),
  afterCartSave: hook.optional(),
  quickWinRules: hook.optional(),
  monthly: hook.optional(),
  scheduleTelemetry: hook.optional(),
  beforeTelemetrySend: hook.optional(),
  integrations: hook.optional(),
} satisfies Record<keyof Plugin, z.ZodType>;

const pluginShape = z.strictObject(hooks, {
  error: (issue) =>
    issue.code === 'unrecognized_keys'
      ? `There is no hook "${issue.keys.join('", "')}". A plugin can have ${Object.keys(hooks).join(', ')}.`
      : undefined,
});

const configShape = z.strictObject(
  {
    plugins: z.array(z.unknown(), 'Must be a list: export default defineConfig({ plugins: […] })'),
  },
  { error: ({ code }) => (code === 'invalid_type' ? 'Must export defineConfig({…})' : undefined) },
);

const goalTypesShape = z
  .array(z.object({ ...named, detectedBy: z.enum(['browser', 'server']) }))
  .min(1, 'Must leave at least one type')
  .refine((types) => new Set(types.map((type) => type.key)).size === types.length, {
    error: 'Two types have the same key',
  });

function blaming<Result>(name: string, action: () => Result): Result {
  try {
    return action();
  } catch (cause) {
    throw new Error(`Plugin ${name}: ${messageOf(cause)}`, { cause });
  }
}

function checkPlugin(given: unknown, index: number): Plugin {
  const name = z.object({ name: words }).safeParse(given).data?.name;
  const title = name ? `"${name}"` : `number ${index + 1}`;
  blaming(title, () => validate(pluginShape, given));

  const plugin = given as Plugin;
  // These lists are computed, so they can only be checked when their hook runs.
  const checking =
    <Item>(name: string, shape: z.ZodType, run: (items: Item[]) => Item[] | undefined) =>
    (items: Item[]): Item[] =>
      blaming(title, () => {
        const offered = run(items) ?? items;
        validate(z.object({ [name]: shape }), { [name]: offered });
        return offered;
      });
  const checked: Partial<Plugin> = {};
  if (plugin.goalTypes) {
    checked.goalTypes = checking('goalTypes', goalTypesShape, (all) => plugin.goalTypes?.(all));
  }
  if (plugin.integrations) {
    checked.integrations = checking('integrations', registryShape, (all) =>
      plugin.integrations?.(all),
    );
  }
  if (Object.keys(checked).length === 0) return plugin;
  return Object.assign(Object.create(plugin) as Plugin, checked);
}

export function checkConfig(exported: unknown): Plugin[] {
  const plugins = validate(configShape, exported).plugins.map(checkPlugin);
  const names = plugins.map(({ name }) => name);
  const repeated = names.find((name, index) => names.indexOf(name) < index);
  if (repeated) throw new Error(`Two plugins are named "${repeated}".`);
  return plugins;
}
