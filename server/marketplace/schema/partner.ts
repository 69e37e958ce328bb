import type { Builder } from '../../api/builder.ts';
import { attempt, payloadType } from '../../api/user-errors.ts';
import type { MarketplaceImport } from '../../record/record.ts';
import { limits } from '../../shared/limits.ts';
import { partnerFacts } from '../partner-facts.ts';
import type { Dependencies, MarketplaceTypes } from './types.ts';

export function addPartnerSchema(
  builder: Builder,
  { sites, clock, marketplaceImports }: Dependencies,
  { Marketplace }: MarketplaceTypes,
): void {
  const AdType = builder.enumType('MarketplaceAdType', {
    description: 'A kind of sponsored ad.',
    values: {
      PRODUCTS: { value: 'products', description: 'Sponsored Products.' },
      BRANDS: { value: 'brands', description: 'Sponsored Brands, without video.' },
      BRANDS_VIDEO: { value: 'brandsVideo', description: 'Sponsored Brands video.' },
      DISPLAY: { value: 'display', description: 'Sponsored Display.' },
    },
  });

  const Ads = builder.inputType('MarketplaceAdsInput', {
    description: 'Ads of one kind. To send several windows, repeat it and give the spend once.',
    fields: (t) => ({
      type: t.field({ type: AdType, required: true, description: 'The kind.' }),
      spend: t.field({ type: 'Decimal', description: 'Negative.' }),
      attributionWindow: t.int({ defaultValue: 7, description: '1, 7 or 14 days.' }),
      sales: t.field({ type: 'Decimal', description: 'Sales attributed within the window.' }),
      units: t.int({ description: 'Units attributed within the window.' }),
    }),
  });

  const Fee = builder.inputType('MarketplaceFeeInput', {
    description: 'A row of Fees and Adjustments.',
    fields: (t) => ({
      label: t.string({ required: true, description: 'Its name.' }),
      amount: t.field({ type: 'Decimal', required: true, description: 'Negative for a fee.' }),
    }),
  });

  const Fact = builder.inputType('MarketplaceFactInput', {
    description:
      "All of one product's day, in the marketplace's currency. Costs are negative. Without a SKU or an ASIN it is unassigned.",
    fields: (t) => ({
      date: t.field({ type: 'Date', required: true, description: 'The day. No zone moves it.' }),
      sku: t.string({ description: "The seller's SKU." }),
      asin: t.string({ description: 'Its ASIN.' }),
      parentAsin: t.string({ description: 'Its parent.' }),
      title: t.string({ description: 'Its title.' }),
      units: t.int({ description: 'Units sold.' }),
      revenue: t.field({ type: 'Decimal', description: 'Product sales.' }),
      promotions: t.field({ type: 'Decimal', description: 'Discounts given.' }),
      refundUnits: t.int({ description: 'Units refunded.' }),
      refundMoney: t.field({ type: 'Decimal', description: 'Product sales refunded.' }),
      referralAndFulfillment: t.field({ type: 'Decimal', description: 'Selling and FBA fees.' }),
      warehouse: t.field({ type: 'Decimal', description: 'Storage fees.' }),
      reimbursements: t.field({ type: 'Decimal', description: 'What Amazon paid back.' }),
      sellableReturns: t.int({ description: 'Returned units that can be sold again.' }),
      inventory: t.int({ description: 'Sellable units at the end of the day.' }),
      ads: t.field({ type: [Ads], description: 'Spend and attributed sales.' }),
      fees: t.field({ type: [Fee], description: 'Any other fees and credits.' }),
    }),
  });

  const Payload = payloadType<MarketplaceImport>(
    builder,
    'MarketplaceFactsRecordPayload',
    'Facts that were stored.',
  );
  builder.objectField(Payload, 'importId', (t) =>
    t.id({
      nullable: true,
      description: 'The import that holds them; null when refused.',
      resolve: ({ result }) => result?.id,
    }),
  );

  builder.mutationField('marketplaceFactsRecord', (t) =>
    t.field({
      type: Payload,
      description:
        'Stores daily facts, all or none. A product and day that was sent before is replaced. For ingest keys and admins.',
      authScopes: { authenticated: true },
      args: {
        site: t.arg.string({ required: true, description: "The site's domain." }),
        marketplace: t.arg({ type: Marketplace, required: true, description: 'The store.' }),
        facts: t.arg({
          type: [Fact],
          required: true,
          description: `At most ${limits.marketplaceFacts}.`,
        }),
      },
      async resolve(_root, args, { caller }) {
        const site = await sites.authorise(caller, args.site, 'ingest');
        return attempt(() => {
          const source = partnerFacts(args.marketplace, args.facts, clock.now());
          return marketplaceImports.add(site, source.name, [source]);
        });
      },
    }),
  );
}
