import { authenticated, owners, type AccessTable } from '../support/access-table.ts';

const usersAndKeys = authenticated.filter((caller) => !['link', 'lockedLink'].includes(caller));

export default {
  rows: [
    [usersAndKeys, 'Query', 'upgradeProgress'],
    [usersAndKeys, 'UpgradeProgress', 'isStalled percent startedAt'],
    [owners, 'Query', 'installation'],
    [owners, 'Installation', 'allowsUpgrades doctor lastUpgrade migrations version'],
    [owners, 'Upgrade', 'at previousVersion snapshot'],
    [owners, 'BackgroundMigration', 'description finishedAt id lastError percent'],
    [owners, 'DoctorFinding', 'message repair severity'],
  ],
  prepare: ({ server }) =>
    server.app.database.job.create({
      data: { name: 'failing', siteId: 0, dueAt: new Date(), failures: 1, lastError: 'No luck' },
    }),
  // Only a plugin brings a migration.
  absent: ['BackgroundMigration', 'UpgradeProgress'],
} satisfies AccessTable;
