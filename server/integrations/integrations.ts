import type { Goals } from '../goals/goals.ts';
import type { Cluster } from '../record/cluster.ts';
import type { Database, Goal, Site } from '../record/record.ts';
import type { Clock } from '../shared/clock.ts';
import { badInput } from '../shared/errors.ts';
import type { Hooks } from '../shared/hooks.ts';
import type { Sites } from '../sites/sites.ts';
import type { CustomIntegration } from './connector-report.ts';
import { createConnectors, type Connectors } from './connector.ts';
import type { Integration, IntegrationHooks, PredefinedGoal } from './integration.ts';
import { createRegistry } from './registry.ts';

export interface GoalOffer extends PredefinedGoal {
  integration: string;
  /** The site's goal that watches the same thing on every page. */
  goal: Goal | undefined;
}

export interface Integrations {
  registry: Integration[];
  connectors: Connectors;
  activeOf(siteId: number): Promise<CustomIntegration[]>;
  /** The time of its newest order, or of the newest completion of one of its goals. */
  lastSentAt(siteId: number, integration: CustomIntegration): Promise<Date | null>;
  offersOf(siteId: number, includeInactive: boolean): Promise<GoalOffer[]>;
  /** Adding it again switches the same goal on, and makes no second one. */
  addPredefined(site: Site, id: string): Promise<Goal>;
}

interface Dependencies {
  database: Database;
  cluster: Cluster;
  clock: Clock;
  sites: Sites;
  goals: Goals;
  plugins: Hooks<IntegrationHooks>;
}

const triggerOf = ({ type, hook, selector }: PredefinedGoal) => ({
  type,
  hook: hook || null,
  selector: selector || null,
});

function isMadeFrom(goal: Goal, predefined: PredefinedGoal): boolean {
  const { type, hook, selector } = triggerOf(predefined);
  return goal.type === type && goal.hook === hook && goal.selector === selector;
}

export function createIntegrations(dependencies: Dependencies): Integrations {
  const { database, goals, plugins } = dependencies;
  const registry = createRegistry(plugins);
  const connectors = createConnectors({ ...dependencies, registry });

  const activeOf: Integrations['activeOf'] = async (siteId) =>
    connectors.activeIn(await connectors.find(siteId));

  async function offersOf(siteId: number, includeInactive: boolean): Promise<GoalOffer[]> {
    const entries = [...(await activeOf(siteId)), ...(includeInactive ? registry : [])];
    const siteWide = await database.goal.findMany({
      where: { siteId, page: null },
      orderBy: { id: 'asc' },
    });
    const offers = new Map<string, GoalOffer>();
    for (const { label, goals: offered = [] } of entries) {
      for (const predefined of offered) {
        if (offers.has(predefined.id) || !goals.types.has(predefined.type)) continue;
        const goal = siteWide.find((candidate) => isMadeFrom(candidate, predefined));
        offers.set(predefined.id, { ...predefined, integration: label, goal });
      }
    }
    return [...offers.values()];
  }

  return {
    registry,
    connectors,
    activeOf,
    offersOf,

    async lastSentAt(siteId, { platform, goals: offered = [] }) {
      const newest = { orderBy: { at: 'desc' }, select: { at: true } } as const;
      const watching = await database.goal.findMany({
        where: { siteId, OR: offered.map(triggerOf) },
      });
      const rows = await Promise.all([
        platform ? database.order.findFirst({ where: { siteId, platform }, ...newest }) : null,
        ...watching.map(({ id }) =>
          database.goalCompletion.findFirst({ where: { goalId: id }, ...newest }),
        ),
      ]);
      const times = rows.flatMap((row) => row?.at.getTime() ?? []);
      return times.length > 0 ? new Date(Math.max(...times)) : null;
    },

    async addPredefined(site, id) {
      const offer = (await offersOf(site.id, true)).find((candidate) => candidate.id === id);
      if (!offer) throw badInput(`No integration offers the goal "${id}".`, ['id']);
      if (offer.goal) return goals.update(site, offer.goal, { status: 'ACTIVE' });
      return goals.create(site, {
        ...triggerOf(offer),
        title: offer.title,
        status: 'ACTIVE',
        conversionMetric: 'VISITORS',
      });
    },
  };
}
