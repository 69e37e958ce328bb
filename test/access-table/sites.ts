import {
  admins,
  authenticated,
  everyone,
  insiders,
  owners,
  readers,
  type AccessTable,
} from '../support/access-table.ts';

export default {
  rows: [
    [everyone, 'PageInfo', 'endCursor hasNextPage hasPreviousPage startCursor'],
    [everyone, 'UserError', 'code field message'],
    [readers, 'Query', 'site'],
    [authenticated, 'Query', 'sites'],
    [readers, 'Site', 'currency domain id isDemo role timezone'],
    [insiders, 'Site', 'firstHitAt'],
    [readers, 'Site', 'hasMarketplaceGrant hasSalesGrant'],
    [admins, 'Site', 'droppedHits settings'],
    [
      admins,
      'SiteSettings',
      `blockedIpRanges bounceThreshold checkoutPages cookieless excludedPaths hashRouting hosts
      searchParameters trackDownloads trackForms trackNotFound trackOutboundLinks
      trackTaggedElements trackWebVitals
       respectDoNotTrack respectGlobalPrivacyControl shopPages waitForConsent`,
    ],
    [admins, 'DropCount', 'count reason'],
    [owners, 'Mutation', 'siteCreate siteDelete'],
    [owners, 'SiteDeletePayload', 'deletedId'],
    [admins, 'Mutation', 'columnsRebuild siteUpdate'],
    [['ingest', ...admins], 'Mutation', 'hitsRecord'],
    [['ingest', ...admins], 'HitsRecordPayload', 'dropped'],
    [['ingest', ...admins], 'DroppedHit', 'index reason'],
    [admins, 'SitePayload', 'site'],
    [admins, 'ColumnsRebuildPayload', 'months'],
  ],
  args: {
    'Mutation.hitsRecord': () => ({
      hits: [{ id: 'x', url: 'https://elsewhere.example/', visitor: 'v' }],
    }),
    'Mutation.siteCreate': () => ({ site: { domain: 'new.example' } }),
  },
} satisfies AccessTable;
