import { admins, analysts, type AccessTable } from '../support/access-table.ts';

export default {
  rows: [
    [analysts, 'Site', 'sessions'],
    [
      analysts,
      'Session',
      `browser browserVersion campaign city content continentCode countryCode device endedAt
       hits id medium platform referrer source startedAt state term visitor`,
    ],
    [analysts, 'Hit', 'at fragment host id pageId pageType pageUrl query timeOnPage'],
    [admins, 'Site', 'queryShapes'],
    [admins, 'QueryShape', 'avgTime count id lastRunAt maxTime minTime shape sql'],
    [admins, 'Mutation', 'queryShapesReset'],
  ],
} satisfies AccessTable;
