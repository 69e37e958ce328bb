import { z } from 'zod';
import type { Database, Funnel } from '../record/record.ts';
import { badInput, limitExceeded } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';
import { rowId } from '../shared/row-id.ts';
import { displayName, validate } from '../shared/validate.ts';
import type { Catalogue } from '../stats/catalogue.ts';
import type { Asker } from '../stats/report.ts';
import { compileFunnel, DEFAULT_WINDOW_SECONDS } from './funnel.ts';
import type { Step } from './steps.ts';

export interface FunnelInput {
  name: string;
  steps: Step[];
  windowSeconds?: number | null;
}

export interface Funnels {
  /** By name. */
  list(siteId: number): Promise<Funnel[]>;
  /** The site's funnel, or a refusal that says that there is none. */
  require(siteId: number, id: string): Promise<Funnel>;
  create(asker: Asker, input: FunnelInput): Promise<Funnel>;
  update(asker: Asker, funnel: Funnel, input: FunnelInput): Promise<Funnel>;
  delete(funnel: Funnel): Promise<Funnel>;
}

export const stepsOf = ({ steps }: Funnel): Step[] => steps as unknown as Step[];

const named = z.object({ name: displayName });

export function createFunnels(database: Database, catalogue: Catalogue): Funnels {
  async function check(asker: Asker, input: FunnelInput, id = 0) {
    const { name } = validate(named, input);
    const windowSeconds = input.windowSeconds ?? DEFAULT_WINDOW_SECONDS;
    await compileFunnel(asker, catalogue, { steps: input.steps, windowSeconds });

    const others = await database.funnel.findMany({
      where: { siteId: asker.site.id, id: { not: id } },
      select: { name: true },
    });
    if (others.some((other) => other.name === name)) {
      throw badInput(`name: There is a funnel "${name}" already.`, ['name']);
    }
    if (others.length >= limits.funnels) {
      throw limitExceeded(`There are ${limits.funnels} funnels already. Delete one first.`);
    }
    const steps = input.steps.map(({ kind, value }) => ({
      kind,
      value: value?.toWellFormed() ?? null,
    }));
    return { name, steps, windowSeconds };
  }

  return {
    list: (siteId) =>
      database.funnel.findMany({ where: { siteId }, orderBy: [{ name: 'asc' }, { id: 'asc' }] }),

    async require(siteId, id) {
      const funnel = await database.funnel.findFirst({ where: { siteId, id: rowId(id) } });
      if (!funnel) throw badInput('id: There is no such funnel.', ['id']);
      return funnel;
    },

    create: async (asker, input) =>
      database.funnel.create({ data: { ...(await check(asker, input)), siteId: asker.site.id } }),

    update: async (asker, { id }, input) =>
      database.funnel.update({ where: { id }, data: await check(asker, input, id) }),

    delete: ({ id }) => database.funnel.delete({ where: { id } }),
  };
}
