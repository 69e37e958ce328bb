import { admins, everyone, links, type AccessTable } from '../support/access-table.ts';

export default {
  rows: [
    [everyone, 'Query', 'share'],
    [everyone, 'Mutation', 'shareLinkOpen'],
    [everyone, 'ShareLinkOpenPayload', 'token'],
    [links, 'Share', 'canChangeDate canFilter filter range showsToday site tabs'],
    [admins, 'Site', 'shareLinks'],
    [admins, 'Mutation', 'shareLinkCreate shareLinkRevoke'],
    [admins, 'ShareLinkCreatePayload', 'shareLink token'],
    [admins, 'ShareLinkPayload', 'shareLink'],
    [
      admins,
      'ShareLink',
      `canChangeDate canFilter createdAt expiresAt filter hasPassword id isActive name range
       revokedAt tabs`,
    ],
  ],
} satisfies AccessTable;
