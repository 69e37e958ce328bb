import { z } from 'zod';
import type { Database, Site } from '../record/record.ts';
import { spreadsheetCsv } from '../shared/csv.ts';
import { badInput } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';
import { Decimal } from '../shared/money.ts';
import { groupBy } from '../shared/objects.ts';
import { displayName, validate } from '../shared/validate.ts';
import type { Marketplace } from './marketplaces.ts';

export interface CostKey {
  marketplace: Marketplace;
  sku: string;
  validFrom?: string | null | undefined;
}

export interface Cost extends CostKey {
  unitCost: string;
}

export interface Costs {
  /** By SKU, and then oldest first. */
  list(siteId: number, marketplace: Marketplace): Promise<Cost[]>;
  set(site: Site, cost: Cost): Promise<Cost>;
  delete(site: Site, key: CostKey): Promise<Cost>;
}

export const amount = z
  .string()
  .refine((text) => new Decimal(text).decimalPlaces() <= 4, 'Must have at most four decimals')
  .refine((text) => new Decimal(text).abs().lt(limits.amount), `Must be under ${limits.amount}`);

const costInput = z.object({
  sku: displayName,
  unitCost: amount.refine((text) => new Decimal(text).gte(0), 'Must not be negative'),
});

const counting = { OR: [{ importId: null }, { import: { state: 'FINISHED' as const } }] };

const whereOf = (site: Site, { marketplace, sku, validFrom }: CostKey) => ({
  siteId: site.id,
  marketplace,
  sku,
  validFrom: validFrom ?? '',
});

export function createCosts(database: Database): Costs {
  return {
    async list(siteId, marketplace) {
      const rows = await database.marketplaceCost.findMany({
        where: { siteId, marketplace, ...counting },
        select: { sku: true, validFrom: true, unitCost: true },
        orderBy: [{ sku: 'asc' }, { validFrom: 'asc' }, { id: 'desc' }],
      });
      return [...groupBy(rows, ({ sku, validFrom }) => `${validFrom} ${sku}`).values()].map(
        ([newest]) => ({ ...newest, marketplace, validFrom: newest.validFrom || null }),
      );
    },

    async set(site, input) {
      const cost = { ...input, ...validate(costInput, input) };
      const where = whereOf(site, cost);
      await database.$transaction([
        database.marketplaceCost.deleteMany({ where: { ...where, importId: null } }),
        database.marketplaceCost.create({ data: { ...where, unitCost: cost.unitCost } }),
      ]);
      return cost;
    },

    async delete(site, key) {
      const where = { ...whereOf(site, key), ...counting };
      const found = await database.marketplaceCost.findFirst({ where, orderBy: { id: 'desc' } });
      if (!found) throw badInput('The SKU has no cost from that day.', ['sku']);
      await database.marketplaceCost.deleteMany({ where });
      return { ...key, unitCost: found.unitCost };
    },
  };
}

/** A cost sheet with the costs so far, and an open line for each SKU that has none. */
export function costTemplate(marketplace: Marketplace, skus: string[], costs: Cost[]): string {
  const costed = new Set(costs.map(({ sku }) => sku));
  const lines = [
    ...skus.filter((sku) => !costed.has(sku)).map((sku) => [marketplace, sku, '', '']),
    ...costs.map(({ sku, unitCost, validFrom }) => [marketplace, sku, unitCost, validFrom ?? '']),
  ];
  return spreadsheetCsv([['marketplace', 'sku', 'unit cost', 'valid from'], ...lines]);
}
