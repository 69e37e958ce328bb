import { LRUCache } from 'lru-cache';
import type { Cluster } from '../record/cluster.ts';
import type { Database, Goal, Site } from '../record/record.ts';
import { SECOND, type Clock } from '../shared/clock.ts';
import { badInput } from '../shared/errors.ts';
import type { Hooks } from '../shared/hooks.ts';
import { rowId } from '../shared/row-id.ts';
import { applyInput, checkDraft, defaults, type GoalDraft, type GoalInput } from './goal-input.ts';
import { builtInGoalTypes, type GoalType } from './goal-types.ts';

export interface GoalHooks {
  /** Adds, changes or removes goal types. It runs once, at start-up. */
  goalTypes?(types: GoalType[]): GoalType[];
  /** May change the goal or return another. The result is validated like any input. */
  beforeGoalSave?(
    goal: GoalDraft,
    site: Site,
  ): GoalDraft | undefined | Promise<GoalDraft | undefined>;
  afterGoalSave?(goal: Goal, site: Site): unknown;
}

export interface Goals {
  types: ReadonlyMap<string, GoalType>;
  /** Cached briefly, so another process's change shows within seconds. */
  activeOf(siteId: number): Promise<Goal[]>;
  /** The site's goal, or a refusal that says that there is none. */
  require(siteId: number, id: string): Promise<Goal>;
  create(site: Site, input: GoalInput): Promise<Goal>;
  update(site: Site, goal: Goal, input: GoalInput): Promise<Goal>;
  /** Its completions go with it. */
  delete(goal: Goal): Promise<Goal>;
  /** Calls `listener` after a goal of the site was saved or deleted, on any node. It must not throw. */
  onChange(listener: (siteId: number) => void): void;
}

interface Dependencies {
  database: Database;
  cluster: Cluster;
  clock: Clock;
  plugins: Hooks<GoalHooks>;
}

function datesOf(before: Goal | undefined, { status }: GoalDraft, now: Date): Partial<Goal> {
  if (status === 'ACTIVE')
    return before?.status === status ? {} : { startedAt: now, endedAt: null };
  return before?.status === 'ACTIVE' ? { endedAt: now } : {};
}

export function createGoals({ database, cluster, clock, plugins }: Dependencies): Goals {
  const offered = plugins.all.reduce(
    (types, plugin) => plugin.goalTypes?.(types) ?? types,
    builtInGoalTypes.map((type) => ({ ...type })),
  );
  const types = new Map(offered.map((type) => [type.key, type]));
  const active = new LRUCache<number, Promise<Goal[]>>({ max: 10_000, ttl: 5 * SECOND });
  const listeners: ((siteId: number) => void)[] = [];

  function heard(siteId: number): void {
    active.delete(siteId);
    for (const listener of listeners) listener(siteId);
  }
  const tellOthers = cluster.signals.topic('goals', { heard, missed: () => active.clear() });

  function announce({ siteId }: Goal): Promise<void> {
    heard(siteId);
    return tellOthers(siteId);
  }

  async function save(site: Site, before: Goal | undefined, input: GoalInput): Promise<Goal> {
    const wanted = await plugins.transform(
      applyInput(before ?? defaults, input, types),
      (plugin, goal) => plugin.beforeGoalSave?.(goal, { ...site }),
    );
    const draft = checkDraft(wanted, types, input.type == null, before);
    const now = new Date(clock.now());
    const data = { ...draft, ...datesOf(before, draft, now) };
    const goal = await (before
      ? database.goal.update({ where: { id: before.id }, data })
      : database.goal.create({
          data: { startedAt: now, ...data, siteId: site.id, createdAt: now },
        }));
    await announce(goal);
    await plugins.notify((plugin) => plugin.afterGoalSave?.({ ...goal }, { ...site }));
    return goal;
  }

  async function loadActive(siteId: number): Promise<Goal[]> {
    try {
      const where = { siteId, status: 'ACTIVE' } as const;
      return await database.goal.findMany({ where, orderBy: { id: 'asc' } });
    } catch (error) {
      active.delete(siteId);
      throw error;
    }
  }

  return {
    types,
    onChange: (listener) => void listeners.push(listener),
    create: (site, input) => save(site, undefined, input),
    update: save,

    activeOf(siteId) {
      const known = active.get(siteId);
      if (known) return known;
      const loading = loadActive(siteId);
      active.set(siteId, loading);
      return loading;
    },

    async require(siteId, id) {
      const goal = await database.goal.findFirst({ where: { siteId, id: rowId(id) } });
      if (!goal) throw badInput('This site has no goal with that id.', ['id']);
      return goal;
    },

    async delete(goal) {
      // Rows in the column store keep the id, which is never used again and which no filter accepts.
      await database.goal.deleteMany({ where: { id: goal.id } });
      await announce(goal);
      return goal;
    },
  };
}
