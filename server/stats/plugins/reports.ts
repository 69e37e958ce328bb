// The hooks that run with each report.
import { accessTo, denial, termsOf } from '../../api/caller.ts';
import { allOf, type Sql } from '../../columns/sql.ts';
import type { Hooks } from '../../shared/hooks.ts';
import type { Catalogue } from '../catalogue.ts';
import type { Asker, Condition, Plan, Report, Row } from '../report.ts';
import { enclose, reportSite } from './guard.ts';
import type { ReportContext, StatsHooks } from './hooks.ts';

function contextOf({ caller, site }: Asker): ReportContext {
  const role = accessTo(caller, site.id)?.role;
  if (!role || role === 'INGEST') throw denial(caller, 'reports');
  return {
    site: reportSite(site),
    role,
    userId: 'userId' in caller ? caller.userId : undefined,
    keyId: 'keyId' in caller ? caller.keyId : undefined,
    shareLinkId: termsOf(caller)?.linkId,
  };
}

/** What hits must pass for this caller to see them. Undefined when no plugin narrows them. */
export async function conditionFor(
  asker: Asker,
  plugins: Hooks<StatsHooks>,
): Promise<Sql | undefined> {
  const added: Sql[] = [];
  for (const plugin of plugins.all) {
    if (!plugin.reportCondition) continue;
    const context = contextOf(asker);
    await plugins.insist(plugin, async () => {
      const condition = await plugin.reportCondition?.(context);
      if (condition !== undefined) added.push(enclose(condition));
    });
  }
  return added.length > 0 ? allOf(added) : undefined;
}

/** Adds the plugins' conditions to the plan's own, and to those of its denominators. */
export async function restrict(plan: Plan, plugins: Hooks<StatsHooks>): Promise<Plan> {
  const { caller, reader = caller, site } = plan.report.scope;
  const added = await conditionFor({ caller: reader, site }, plugins);
  if (!added) return plan;

  // Nothing says which columns they read, so they may separate the hits of a session.
  const narrow = ({ sql }: Condition): Condition => ({ sql: allOf([sql, added]), level: 'hit' });
  return {
    ...plan,
    condition: narrow(plan.condition),
    conditionWithout: async (key) => narrow(await plan.conditionWithout(key)),
  };
}

/** Whether a changed row can still be served as the one that it replaces. */
function fits({ keys, values }: Row, before: Row, { metrics }: Catalogue): boolean {
  const fitsMetric = (key: string): boolean =>
    values[key] === null ||
    (metrics.get(key)?.unit === 'count'
      ? Number.isSafeInteger(values[key]) && Number(values[key]) >= 0
      : Number.isFinite(values[key]));
  return (
    keys.length === before.keys.length &&
    keys.every((key) => key === null || typeof key === 'string') &&
    Object.keys(before.values).every((key) => values[key] === before.values[key] || fitsMetric(key))
  );
}

/** One row for each row, so that cursors and counts stay right. */
export async function presentRows(
  rows: Row[],
  { scope, by = [] }: Pick<Report, 'scope' | 'by'>,
  { plugins, catalogue }: { plugins: Hooks<StatsHooks>; catalogue: Catalogue },
): Promise<Row[]> {
  if (!plugins.all.some((plugin) => 'tableRow' in plugin)) return rows;
  return plugins.transform(rows, (plugin, copies) => {
    const context = { ...contextOf(scope), by: [...by] };
    return copies.map((row) => {
      const before = { keys: [...row.keys], values: { ...row.values } };
      const changed = plugin.tableRow?.(row, context) ?? row;
      if (fits(changed, before, catalogue)) return changed;
      throw new TypeError('tableRow must keep a text for each key and a number for each value.');
    });
  });
}
