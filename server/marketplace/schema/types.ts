import type { EnumRef, ObjectRef } from '@pothos/core';
import type { ConnectionShape } from '@pothos/plugin-relay';
import { openToHolder, type Builder, type SchemaTypes } from '../../api/builder.ts';
import type { Database } from '../../record/record.ts';
import type { Clock } from '../../shared/clock.ts';
import { mapValues } from '../../shared/objects.ts';
import type { Sites } from '../../sites/sites.ts';
import type { Imports } from '../imports.ts';
import type { MarketplaceFeature } from '../marketplace.ts';
import { marketplaces, type Marketplace } from '../marketplaces.ts';
import type { Unit } from '../report/metrics.ts';
import type { Source } from '../sources.ts';
import type { Product } from '../store/directory.ts';
import { sourceValues, unitValues } from './enum-values.ts';
import { totalCount, type Page } from './pages.ts';

export interface Dependencies {
  database: Database;
  clock: Clock;
  sites: Sites;
  marketplace: MarketplaceFeature;
  marketplaceImports: Imports;
}

export interface MarketplaceTypes {
  Marketplace: EnumRef<SchemaTypes, Marketplace>;
  Source: EnumRef<SchemaTypes, Source>;
  Unit: EnumRef<SchemaTypes, Unit>;
  ProductConnection: ObjectRef<SchemaTypes, ConnectionShape<SchemaTypes, Product, false>>;
}

function addProductConnection(builder: Builder): MarketplaceTypes['ProductConnection'] {
  const ProductType = builder.objectRef<Product>('MarketplaceProduct').implement({
    description: 'A product, as all imported files describe it together.',
    ...openToHolder,
    fields: (t) => ({
      id: t.exposeID('id', { description: 'Its ASIN, or its SKU until a file names the ASIN.' }),
      title: t.exposeString('title', { nullable: true, description: 'The latest title.' }),
      parentAsin: t.exposeID('parentAsin', { nullable: true, description: 'Of a variation.' }),
      skus: t.exposeStringList('skus', { description: 'The SKUs that it is sold under.' }),
    }),
  });
  return builder.connectionObject(
    {
      type: ProductType,
      name: 'MarketplaceProductConnection',
      fields: (t) => ({
        totalCount: t.field({
          ...totalCount,
          resolve: (page) => (page as Page<Product>).totalCount,
        }),
      }),
    },
    { name: 'MarketplaceProductEdge' },
  );
}

export function addMarketplaceTypes(builder: Builder): MarketplaceTypes {
  return {
    Marketplace: builder.enumType('Marketplace', {
      description: 'An Amazon store.',
      values: mapValues(marketplaces, ({ domain }, value) => ({ value, description: domain })),
    }),
    Source: builder.enumType('MarketplaceSource', {
      description: "A kind of seller's file, or a partner's daily facts.",
      values: sourceValues,
    }),
    Unit: builder.enumType('MarketplaceUnit', {
      description: 'What a figure measures. A percentage is out of 100.',
      values: unitValues,
    }),
    ProductConnection: addProductConnection(builder),
  };
}
