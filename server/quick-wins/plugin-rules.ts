// Plugins are loaded without a type check, so what they return is checked here.
import { z } from 'zod';
import type { Hooks } from '../shared/hooks.ts';
import { validate } from '../shared/validate.ts';
import { comparisons } from '../stats/report.ts';
import { builtInRules } from './built-in-rules.ts';
import type { Estimate } from './estimates.ts';
import { builtInMetrics } from './metrics.ts';
import { priorities, ruleUnits, tabs, type QuickWinHooks, type QuickWinRule } from './rule.ts';

const words = z.string().trim().min(1, 'Must not be empty');
const keyOf = (values: object): z.ZodType => z.enum(Object.keys(values));

const ruleShape = z.strictObject({
  key: words,
  priority: keyOf(priorities),
  title: words,
  explanation: words,
  recommendation: words,
  metric: z.custom(
    (metric) => typeof metric === 'function' || Object.hasOwn(builtInMetrics, String(metric)),
    'Must be a function or the key of a built-in metric',
  ),
  unit: keyOf(ruleUnits),
  firesWhen: keyOf(comparisons),
  threshold: z.number(),
  minimumSample: z.int32().min(1),
  sampleOf: words,
  link: z.strictObject({ tab: keyOf(tabs), filter: z.record(z.string(), z.json()).optional() }),
  url: z.url({ protocol: /^https?$/ }).optional(),
} satisfies Record<keyof QuickWinRule, z.ZodType>);

const rulesShape = z.object({
  quickWinRules: z
    .array(ruleShape)
    .refine((rules) => new Set(rules.map(({ key }) => key)).size === rules.length, {
      error: 'Two rules have the same key',
    }),
});

/** A plugin that throws or returns a broken rule is logged, and none of its changes count. */
export async function collectRules(plugins: Hooks<QuickWinHooks>): Promise<QuickWinRule[]> {
  let rules = builtInRules;
  await plugins.notify((plugin) => {
    if (!plugin.quickWinRules) return;
    const copies = rules.map((rule) => ({ ...rule, link: structuredClone(rule.link) }));
    const changed = plugin.quickWinRules(copies) ?? copies;
    validate(rulesShape, { quickWinRules: changed });
    rules = changed;
  });
  const ranks = Object.keys(priorities);
  return rules.toSorted((a, b) => ranks.indexOf(a.priority) - ranks.indexOf(b.priority));
}

const estimateShape = z.object({
  value: z.number().nullable(),
  sampleSize: z.int32().min(0),
  low: z.number().optional(),
  high: z.number().optional(),
});

export function checkEstimate({ unit }: QuickWinRule, given: unknown): Estimate {
  const estimate = validate(estimateShape, given);
  const hasInterval = estimate.low !== undefined && estimate.high !== undefined;
  if (unit === 'PERCENT' && estimate.value !== null && !hasInterval) {
    throw new TypeError('A percentage needs its interval. Return rateOf({ part, whole }).');
  }
  return estimate;
}
