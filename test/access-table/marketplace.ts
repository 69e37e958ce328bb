import { partnerFacts } from '../../server/marketplace/partner-facts.ts';
import { admins, analysts, type AccessTable } from '../support/access-table.ts';

const granted = ['marketplaceViewer', ...analysts];
const senders = ['ingest', ...admins];
const cost = { marketplace: 'US', sku: 'B', unitCost: '1' };
const facts = (date) => [{ date, sku: 'A', units: 1, revenue: '2' }];

async function imported({ server, site, day }) {
  const source = partnerFacts('US', facts(day), Date.parse(day));
  return String((await server.app.marketplaceImports.add(site, 'Facts', [source])).id);
}

export default {
  rows: [
    [
      granted,
      'Site',
      'marketplaceCostTemplate marketplaceCosts marketplaceImport marketplaceImports marketplaceLayout marketplaceProducts marketplaceReport marketplaceStores',
    ],
    [
      granted,
      'MarketplaceReport',
      'buckets coverage currency notes previous productsWithoutCost range row rows timezone workbook',
    ],
    [
      granted,
      'MarketplaceRow',
      'category description estimated key label products total unit values',
    ],
    [granted, 'MarketplaceLine', 'childCount estimated id kind skus title total values'],
    [granted, 'MarketplacePeriod', 'days from to'],
    [granted, 'MarketplaceCoverage', 'from quantity source to'],
    [granted, 'MarketplaceProduct', 'id parentAsin skus title'],
    [granted, 'MarketplaceStore', 'currency domain firstDay lastDay marketplace timezone'],
    [granted, 'MarketplaceImport', 'createdAt files id knownRows name newRows rows'],
    [granted, 'MarketplaceFile', 'marketplaces name notes rows source total'],
    [granted, 'MarketplaceFilePart', 'currency from marketplace to totals'],
    [granted, 'MarketplaceTotal', 'amount label unit'],
    [granted, 'MarketplaceCost', 'marketplace sku unitCost validFrom'],
    [granted, 'MarketplaceLayout', 'hidden order'],
    [granted, 'MarketplaceLayoutPayload', 'layout'],
    [granted, 'MarketplaceLineConnection', 'totalCount'],
    [granted, 'MarketplaceCostConnection', 'totalCount'],
    [granted, 'MarketplaceProductConnection', 'totalCount'],
    [granted, 'Mutation', 'marketplaceLayoutReset marketplaceLayoutSave'],
    [admins, 'Mutation', 'marketplaceCostDelete marketplaceCostSet marketplaceImportUndo'],
    [admins, 'MarketplaceCostPayload', 'cost'],
    [admins, 'MarketplaceImportUndoPayload', 'importId'],
    [senders, 'Mutation', 'marketplaceFactsRecord'],
    [senders, 'MarketplaceFactsRecordPayload', 'importId'],
  ],
  async prepare(fixture) {
    await imported(fixture);
    await fixture.server.app.marketplace.costs.set(fixture.site, { ...cost, sku: 'C' });
  },
  args: {
    'Site.marketplaceReport': ({ day }) => ({
      input: { marketplace: 'US', range: { from: day, to: day }, granularity: 'DAILY' },
    }),
    'Site.marketplaceCosts': () => ({ marketplace: 'US' }),
    'Site.marketplaceProducts': () => ({ marketplace: 'US' }),
    'Site.marketplaceImport': async ({ server, site }) => {
      const where = { siteId: site.id };
      return { id: String((await server.app.database.marketplaceImport.findFirst({ where })).id) };
    },
    'MarketplaceReport.row': () => ({ key: 'pnl' }),
    'Mutation.marketplaceCostSet': () => ({ cost }),
    'Mutation.marketplaceCostDelete': async ({ server, site }) => {
      await server.app.marketplace.costs.set(site, cost);
      return { marketplace: 'US', sku: cost.sku };
    },
    'Mutation.marketplaceImportUndo': async (fixture) => ({ id: await imported(fixture) }),
    'Mutation.marketplaceFactsRecord': ({ day }) => ({ marketplace: 'US', facts: facts(day) }),
  },
} satisfies AccessTable;
