import { openToHolder, type Builder } from '../api/builder.ts';
import type { Database } from '../record/record.ts';
import { DAY } from '../shared/clock.ts';
import type { Config } from '../shared/config.ts';
import { version } from '../shared/version.ts';
import type { Finding } from './doctor/finding.ts';
import { readLastUpgrade, type LastUpgrade } from './upgrade/last-upgrade.ts';
import {
  progressOf,
  type MigrationStatus,
  type UpgradeProgress,
} from './upgrade/migration-list.ts';
import { findSnapshot, SNAPSHOT_LIFETIME } from './upgrade/snapshot.ts';
import type { Upkeep } from './upkeep.ts';

interface Dependencies {
  config: Config;
  database: Database;
  upkeep: Upkeep;
}

function addProgress(builder: Builder, { config, upkeep }: Dependencies): void {
  const Progress = builder.objectRef<UpgradeProgress>('UpgradeProgress').implement({
    description: 'The part of an upgrade that runs in the background, while hits are collected.',
    ...openToHolder,
    fields: (t) => ({
      startedAt: t.expose('startedAt', { type: 'DateTime', description: 'When it was queued.' }),
      percent: t.exposeFloat('percent', { description: 'The mean of its migrations, 0 to 100.' }),
      isStalled: t.exposeBoolean('isStalled', {
        description: 'Whether its last batch failed. It is tried again within a minute.',
      }),
    }),
  });

  builder.queryField('upgradeProgress', (t) =>
    t.field({
      type: Progress,
      nullable: true,
      description: 'Null unless an upgrade is under way. For users and keys.',
      authScopes: (_query, _args, { caller }) => caller.kind !== 'share' && { authenticated: true },
      resolve: async () =>
        config.allowsUpgrades ? progressOf(await upkeep.migrations.statuses()) : null,
    }),
  );
}

function addInstallation(builder: Builder, { config, database, upkeep }: Dependencies): void {
  const Upgrade = builder.objectRef<LastUpgrade>('Upgrade').implement({
    description: 'A change of version.',
    ...openToHolder,
    fields: (t) => ({
      previousVersion: t.exposeString('previousVersion', {
        nullable: true,
        description: 'Null if the data was created then.',
      }),
      at: t.expose('at', { type: 'DateTime', description: 'When the schema changed.' }),
      snapshot: t.string({
        nullable: true,
        description: `The path of the record's copy from before, for ${SNAPSHOT_LIFETIME / DAY} days.`,
        resolve: async () => (await findSnapshot(config.dataDirectory))?.path,
      }),
    }),
  });

  const Migration = builder.objectRef<MigrationStatus>('BackgroundMigration').implement({
    description: 'A long change to the data, made in batches.',
    ...openToHolder,
    fields: (t) => ({
      id: t.exposeID('name', { description: "Its name, after its plugin's if it has one." }),
      description: t.string({
        description: 'What it does.',
        resolve: ({ definition }) => definition.description,
      }),
      percent: t.exposeFloat('percent', { description: 'How much is done, from 0 to 100.' }),
      lastError: t.exposeString('lastError', {
        nullable: true,
        description: 'Why its last batch failed; null if it did not.',
      }),
      finishedAt: t.expose('finishedAt', {
        type: 'DateTime',
        nullable: true,
        description: 'Null while work is left.',
      }),
    }),
  });

  const Severity = builder.enumType('FindingSeverity', {
    description: 'How much a finding matters.',
    values: {
      ERROR: { description: 'Figures are wrong, or data is damaged.' },
      WARNING: { description: 'Something is held up, and may pass by itself.' },
    },
  });

  const DoctorFinding = builder.objectRef<Finding>('DoctorFinding').implement({
    description: 'Something that is wrong with the installation.',
    ...openToHolder,
    fields: (t) => ({
      severity: t.expose('severity', { type: Severity, description: 'How much it matters.' }),
      message: t.exposeString('message', { description: 'What is wrong.' }),
      repair: t.exposeString('repair', { description: 'What to do about it.' }),
    }),
  });

  const Installation = builder.objectRef<Config>('Installation').implement({
    description: 'This Footfall, with all of its sites.',
    ...openToHolder,
    fields: (t) => ({
      version: t.string({ description: 'The running version.', resolve: () => version }),
      allowsUpgrades: t.exposeBoolean('allowsUpgrades', {
        description: 'False under `FOOTFALL_NO_UPGRADE`.',
      }),
      lastUpgrade: t.field({
        type: Upgrade,
        nullable: true,
        description: 'The latest change of version; null if upgrades were always off.',
        resolve: () => readLastUpgrade(database),
      }),
      migrations: t.field({
        type: [Migration],
        description: "Footfall's and the plugins' background migrations, in the order they run.",
        resolve: () => upkeep.migrations.statuses(),
      }),
      doctor: t.field({
        type: [DoctorFinding],
        description:
          'Compares the record with the column store, and looks for failing jobs. Empty if all is well. It reads every hit, so it can take a while.',
        resolve: () => upkeep.examine(),
      }),
    }),
  });

  builder.queryField('installation', (t) =>
    t.field({
      type: Installation,
      description: 'Its version, upgrades and health. For owners.',
      authScopes: { owner: true },
      resolve: () => config,
    }),
  );
}

export function addUpkeepSchema(builder: Builder, dependencies: Dependencies): void {
  addProgress(builder, dependencies);
  addInstallation(builder, dependencies);
}
