import { openToHolder, siteNeeds, type Builder } from '../../api/builder.ts';
import { groupBy } from '../../shared/objects.ts';
import type { StatsTypes } from '../../stats/schema/types.ts';
import { dateOf } from '../days.ts';
import { marketplaces, type Marketplace } from '../marketplaces.ts';
import { addCostsSchema } from './costs.ts';
import { addImportsSchema } from './imports.ts';
import { addLayoutSchema } from './layout.ts';
import { matching, pageOf } from './pages.ts';
import { addPartnerSchema } from './partner.ts';
import { addReportSchema } from './report.ts';
import { addMarketplaceTypes, type Dependencies } from './types.ts';

interface Store extends Record<'domain' | 'currency' | 'timezone', string> {
  marketplace: Marketplace;
  firstDay: string | undefined;
  lastDay: string | undefined;
}

export function addMarketplaceSchema(
  builder: Builder,
  dependencies: Dependencies,
  { DateRange }: StatsTypes,
): void {
  const { marketplace } = dependencies;
  const types = addMarketplaceTypes(builder);
  addReportSchema(builder, dependencies, { ...types, DateRange });
  addImportsSchema(builder, dependencies, types);
  addCostsSchema(builder, dependencies, types);
  addPartnerSchema(builder, dependencies, types);
  addLayoutSchema(builder, dependencies);

  const StoreType = builder.objectRef<Store>('MarketplaceStore').implement({
    description: "An Amazon store, and how far the site's data for it reaches.",
    ...openToHolder,
    fields: (t) => ({
      marketplace: t.expose('marketplace', { type: types.Marketplace, description: 'Which.' }),
      domain: t.exposeString('domain', { description: 'Such as amazon.de.' }),
      currency: t.exposeString('currency', { description: 'Its ISO 4217 code.' }),
      timezone: t.exposeString('timezone', { description: 'The zone that Amazon reports in.' }),
      firstDay: t.expose('firstDay', { type: 'Date', nullable: true, description: 'With data.' }),
      lastDay: t.expose('lastDay', { type: 'Date', nullable: true, description: 'With data.' }),
    }),
  });

  builder.prismaObjectFields('Site', (t) => ({
    marketplaceStores: t.field({
      type: [StoreType],
      description: 'Every store, with or without data.',
      authScopes: siteNeeds('marketplace'),
      async resolve(site) {
        const parts = groupBy(await marketplace.parts(site.id), (part) => part.marketplace);
        return (Object.keys(marketplaces) as Marketplace[]).map((key) => {
          const days = (parts.get(key) ?? []).flatMap(({ span }) => span.map(dateOf)).sort();
          return {
            ...marketplaces[key],
            marketplace: key,
            firstDay: days[0],
            lastDay: days.at(-1),
          };
        });
      },
    }),
    marketplaceProducts: t.field({
      type: types.ProductConnection,
      description: 'The products that imports have named, by id.',
      authScopes: siteNeeds('marketplace'),
      args: {
        ...t.arg.connectionArgs(),
        marketplace: t.arg({ type: types.Marketplace, required: true, description: 'Where.' }),
        search: t.arg.string({ description: 'Part of an ASIN, a SKU or a title.' }),
      },
      async resolve(site, args, context) {
        const { products } = await marketplace.ledger(context, site, args.marketplace);
        return pageOf(
          args,
          matching(products, args.search, (it) => [it.id, it.parentAsin, it.title, ...it.skus]),
        );
      },
    }),
  }));
}
