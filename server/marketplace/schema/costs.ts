import { openToHolder, siteNeeds, type Builder } from '../../api/builder.ts';
import { attempt, payloadType } from '../../api/user-errors.ts';
import { costTemplate, type Cost } from '../costs.ts';
import { matching, pageOf, totalCount } from './pages.ts';
import type { Dependencies, MarketplaceTypes } from './types.ts';

const STORE = 'The store.';
const SKU = "The seller's SKU.";
const UNIT_COST = "What one unit costs the seller, in the marketplace's currency.";
const VALID_FROM = 'The first day that it is in force; null for since ever.';

export function addCostsSchema(
  builder: Builder,
  { sites, marketplace }: Dependencies,
  { Marketplace }: MarketplaceTypes,
): void {
  const { costs } = marketplace;
  const CostType = builder.objectRef<Cost>('MarketplaceCost').implement({
    description: "A SKU's unit cost from a day on.",
    ...openToHolder,
    fields: (t) => ({
      marketplace: t.expose('marketplace', { type: Marketplace, description: STORE }),
      sku: t.exposeString('sku', { description: SKU }),
      unitCost: t.expose('unitCost', { type: 'Decimal', description: UNIT_COST }),
      validFrom: t.expose('validFrom', { type: 'Date', nullable: true, description: VALID_FROM }),
    }),
  });

  builder.prismaObjectFields('Site', (t) => {
    const store = t.arg({ type: Marketplace, required: true, description: STORE });
    return {
      marketplaceCosts: t.connection(
        {
          type: CostType,
          description: 'The unit costs, by SKU and day.',
          authScopes: siteNeeds('marketplace'),
          args: { marketplace: store, search: t.arg.string({ description: 'Part of a SKU.' }) },
          async resolve(site, args) {
            const all = await costs.list(site.id, args.marketplace);
            const found = matching(all, args.search, ({ sku }) => [sku]);
            return pageOf(args, found);
          },
        },
        {
          name: 'MarketplaceCostConnection',
          fields: (c) => ({ totalCount: c.expose('totalCount', totalCount) }),
        },
        { name: 'MarketplaceCostEdge' },
      ),
      marketplaceCostTemplate: t.string({
        description: 'A cost sheet as CSV, with every known SKU, to fill in and import.',
        authScopes: siteNeeds('marketplace'),
        args: { marketplace: store },
        async resolve(site, args, context) {
          const { items } = await marketplace.ledger(context, site, args.marketplace);
          const skus = [...new Set(items.map(({ sku }) => sku))].sort();
          return costTemplate(args.marketplace, skus, await costs.list(site.id, args.marketplace));
        },
      }),
    };
  });

  const CostInput = builder.inputType('MarketplaceCostInput', {
    description: "A SKU's unit cost from a day on.",
    fields: (t) => ({
      marketplace: t.field({ type: Marketplace, required: true, description: STORE }),
      sku: t.string({ required: true, description: SKU }),
      unitCost: t.field({ type: 'Decimal', required: true, description: UNIT_COST }),
      validFrom: t.field({ type: 'Date', description: VALID_FROM }),
    }),
  });

  const Payload = payloadType<Cost>(builder, 'MarketplaceCostPayload', 'A cost after a change.');
  builder.objectField(Payload, 'cost', (t) =>
    t.expose('result', { type: CostType, nullable: true, description: 'Null when refused.' }),
  );

  builder.mutationFields((t) => {
    const common = { type: Payload, authScopes: { authenticated: true } };
    const site = t.arg.string({ required: true, description: "The site's domain." });
    return {
      marketplaceCostSet: t.field({
        ...common,
        description: 'Sets the cost of a SKU from a day on. For admins.',
        args: { site, cost: t.arg({ type: CostInput, required: true, description: 'The cost.' }) },
        async resolve(_root, args, { caller }) {
          const found = await sites.authorise(caller, args.site, 'manage');
          return attempt(() => costs.set(found, args.cost), 'cost');
        },
      }),
      marketplaceCostDelete: t.field({
        ...common,
        description: 'Deletes a cost, whether it was set or imported. For admins.',
        args: {
          site,
          marketplace: t.arg({ type: Marketplace, required: true, description: STORE }),
          sku: t.arg.string({ required: true, description: SKU }),
          validFrom: t.arg({ type: 'Date', description: VALID_FROM }),
        },
        async resolve(_root, args, { caller }) {
          const found = await sites.authorise(caller, args.site, 'manage');
          return attempt(() => costs.delete(found, args));
        },
      }),
    };
  });
}
