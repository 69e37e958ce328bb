import { LRUCache } from 'lru-cache';
import { isDeepStrictEqual } from 'node:util';
import type { QuickWin } from '../record/record.ts';
import { conditionFor } from '../stats/plugins/reports.ts';
import type { Asker } from '../stats/report.ts';
import type { Estimate } from './estimates.ts';
import { measuredOf, measureRules, type EvaluationDependencies } from './evaluate.ts';
import type { QuickWinRule } from './rule.ts';

/**
 * Stored results are an admin's. A reader whom a plugin holds to other hits gets the same days
 * measured again, once for each evaluation and condition.
 */
export function createNarrowing(
  dependencies: EvaluationDependencies,
): (asker: Asker, rules: QuickWinRule[], rows: QuickWin[]) => Promise<QuickWin[]> {
  const { plugins } = dependencies;
  const known = new LRUCache<string, Promise<Map<QuickWinRule, Estimate>>>({ max: 1000 });

  return async ({ caller, site }, rules, rows) => {
    const evaluated = rules.flatMap(({ key }) => rows.filter(({ rule }) => rule === key));
    const { evaluatedAt, fromDay, toDay } = evaluated.find((row) => row.evaluatedAt) ?? {};
    if (!fromDay || !toDay) return rows;
    const condition = await conditionFor({ caller, site }, plugins);
    const usual = await conditionFor({ caller: { kind: 'operator' }, site }, plugins);
    if (isDeepStrictEqual(condition, usual)) return rows;

    const key = JSON.stringify([site.id, evaluatedAt, condition]);
    const range = { from: fromDay, to: toDay };
    const measuring =
      known.get(key) ?? measureRules(dependencies, { site, range, rules, reader: caller });
    known.set(key, measuring);
    const estimates = await measuring.catch((error: unknown) => {
      known.delete(key);
      throw error;
    });
    // A store may recover. A plugin's own code will not.
    if (rules.some((rule) => typeof rule.metric === 'string' && !estimates.has(rule))) {
      known.delete(key);
    }
    const byKey = new Map([...estimates].map(([rule, estimate]) => [rule.key, estimate]));
    return rows.map((row) =>
      row.evaluatedAt ? { ...row, ...measuredOf(byKey.get(row.rule)) } : row,
    );
  };
}
