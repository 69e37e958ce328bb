import { label } from '../../collect/enrich/text.ts';
import { applyInput, checkDraft, defaults, type GoalDraft } from '../../goals/goal-input.ts';
import type { ConversionMetric, Goal } from '../../record/record.ts';
import { SECOND } from '../../shared/clock.ts';
import { Refusal } from '../../shared/errors.ts';
import type { Run } from '../run.ts';
import type { Shelf } from '../scratch.ts';
import type { DumpRow } from './statements.ts';

const metrics: ConversionMetric[] = ['VISITORS', 'SESSIONS', 'PAGEVIEWS'];

/** A goal that was last saved before Burst 2.0 names a class or an id. */
function selectorOf({ selector, attribute, attribute_value }: DumpRow): string | undefined {
  if (selector || !attribute_value) return selector;
  return `${attribute === 'id' ? '#' : '.'}${attribute_value}`;
}

const basicsOf = (row: DumpRow): Pick<GoalDraft, 'title' | 'conversionMetric'> => ({
  title: label(row.title?.replace(/\p{Cc}+/gu, ' ') ?? '') || defaults.title,
  conversionMetric: metrics.find((it) => it === row.conversion_metric?.toUpperCase()) ?? 'VISITORS',
});

function draftOf({ goals: { types } }: Run, row: DumpRow): GoalDraft {
  const type = row.type ?? '';
  const needs = types.get(type)?.needs;
  const input = {
    ...basicsOf(row),
    type,
    status: row.status === 'active' ? ('ACTIVE' as const) : ('INACTIVE' as const),
    page: row.url?.replace(/^https?:\/\/[^/]*/i, ''),
    // Burst keeps the fields of a goal's earlier types.
    selector: needs === 'selector' ? selectorOf(row) : null,
    hook: needs === 'hook' ? row.hook : null,
  };
  return checkDraft(applyInput(defaults, input, types), types, false);
}

/** The site's own goal of the same name and definition, or else a new one. */
async function goalFor(run: Run, row: DumpRow): Promise<{ goal: Goal; isCreated: boolean }> {
  const { database, goals, site, tally } = run;
  try {
    const draft = draftOf(run, row);
    const { title, type, page, selector, hook } = draft;
    const where = { siteId: site.id, title, type, page, selector, hook, imports: { none: {} } };
    const own = await database.goal.findFirst({ where });
    return { goal: own ?? (await goals.create(site, draft)), isCreated: !own };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const goal = await goals.create(site, basicsOf(row));
    tally.note(
      `The goal “${goal.title}” keeps its completions, but is inactive until you finish it. ${error.message}`,
    );
    return { goal, isCreated: true };
  }
}

function dateOf({ clock }: Run, seconds: string | undefined): Date | undefined {
  const at = Number(seconds) * SECOND;
  return at > 0 && at <= clock.now() ? new Date(at) : undefined;
}

async function importGoal(run: Run, row: DumpRow): Promise<number> {
  const { database, site, importId } = run;
  const key = `${row.id} ${row.date_created}`;
  const earlier = await database.importedGoal.findFirst({
    where: { key, import: { siteId: site.id } },
  });
  if (earlier) {
    await database.importedGoal.create({ data: { ...earlier, importId } });
    return earlier.goalId;
  }

  const { goal, isCreated } = await goalFor(run, row);
  await database.importedGoal.create({ data: { importId, key, goalId: goal.id, isCreated } });
  if (isCreated) {
    const createdAt = dateOf(run, row.date_created);
    const startedAt = dateOf(run, row.date_start) ?? createdAt;
    const endedAt = goal.status === 'INACTIVE' ? dateOf(run, row.date_end) : undefined;
    await database.goal.update({ where: { id: goal.id }, data: { createdAt, startedAt, endedAt } });
  }
  return goal.id;
}

/** Returns the site's goal for each of Burst's ids. */
export async function importGoals(run: Run, shelf: Shelf<DumpRow>): Promise<Map<number, number>> {
  const rows = new Map<number, DumpRow>();
  for await (const entries of shelf.scan()) {
    for (const [id, row] of entries) rows.set(Number(id), row);
  }
  const goalIds = new Map<number, number>();
  for (const [id, row] of [...rows].sort(([a], [b]) => a - b)) {
    goalIds.set(id, await importGoal(run, row));
  }
  run.tally.extra('goals', goalIds.size);
  return goalIds;
}
