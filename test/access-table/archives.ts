import { admins, readers, type AccessTable } from '../support/access-table.ts';

let years = 0;

/** A month that nothing else uses, with a restore that failed, so that any request is taken. */
async function month({ server, site }) {
  const data = {
    siteId: site.id,
    month: `${1971 + years++}-01`,
    state: 'RESTORING',
    error: 'Full',
  };
  await server.app.database.archive.create({ data });
  return { month: data.month };
}

export default {
  rows: [
    [admins, 'Site', 'dataRetention storedMonths'],
    [readers, 'Stats', 'archivedMonths'],
    [admins, 'StoredMonth', 'archivedHits bytes error files hasEnded hits month progress state'],
    [admins, 'DataRetention', 'archiveAfterMonths deleteAfterMonths'],
    [admins, 'Erasure', 'archivedHits cartUpdates hits orders'],
    [admins, 'ArchivePayload', 'month'],
    [admins, 'DataRetentionPayload', 'retention'],
    [admins, 'VisitorErasePayload', 'erasure'],
    [admins, 'VisitorExportPayload', 'data'],
    [admins, 'Mutation', 'archiveCreate archiveDelete archiveRestore dataRetentionUpdate'],
    [admins, 'Mutation', 'visitorErase visitorExport'],
  ],
  args: { 'Mutation.archiveCreate': month },
} satisfies AccessTable;
