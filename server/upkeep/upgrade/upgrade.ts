import { accessSync, constants, mkdirSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { tryInstallationLock, type InstallationLock } from '../../record/installation-lock.ts';
import { locationOf, nameOf } from '../../record/location.ts';
import { inspectRecord, migrate, type RecordState } from '../../record/migrate.ts';
import { openRecord, type Database } from '../../record/record.ts';
import type { Clock } from '../../shared/clock.ts';
import type { Config } from '../../shared/config.ts';
import { messageOf, Refusal } from '../../shared/errors.ts';
import type { Hooks } from '../../shared/hooks.ts';
import type { Logger } from '../../shared/logger.ts';
import { version } from '../../shared/version.ts';
import { refuseHalfRestored } from '../backup/layout.ts';
import { refuseWrongRecord } from '../move/moved.ts';
import type { UpgradeHooks } from './hooks.ts';
import {
  finishLastUpgrade,
  LAST_UPGRADE,
  parseLastUpgrade,
  readLastUpgrade,
  type LastUpgrade,
} from './last-upgrade.ts';
import { takeSnapshot } from './snapshot.ts';

interface Dependencies {
  config: Config;
  clock: Clock;
  logger: Logger;
  plugins: Hooks<UpgradeHooks>;
}

const isOutdated = ({ pending, settings }: RecordState): boolean =>
  pending.length > 0 || settings.get('version') !== version;

function unfinishedIn({ settings }: RecordState): LastUpgrade | undefined {
  const last = parseLastUpgrade(settings.get(LAST_UPGRADE));
  return last?.isFinished ? undefined : last;
}

async function waitForTurn({ config, logger }: Dependencies): Promise<InstallationLock> {
  for (let tries = 1; ; tries++) {
    const lock = await tryInstallationLock(config, 'upgrade');
    if (lock) return lock;
    if (tries === 20) logger.info('Waiting for another process to upgrade the data');
    await setTimeout(100);
  }
}

/** Stores the new version with the new schema, so a crash leaves both or neither. */
async function changeSchema(dependencies: Dependencies, state: RecordState): Promise<void> {
  const { config, clock, logger, plugins } = dependencies;
  const { dataDirectory: directory, databaseUrl } = config;
  const stored = state.isEmpty ? null : (state.settings.get('version') ?? '0.0.0');
  // Hooks that a crash cut short still have to hear of the version before that one.
  const { previousVersion } = unfinishedIn(state) ?? { previousVersion: stored };

  const lock = await tryInstallationLock(config, 'columns');
  if (!lock) {
    throw new Refusal(
      'UNAVAILABLE',
      `An older Footfall is running on ${nameOf(databaseUrl ?? directory)}. Stop it, so that ${version} can upgrade the data.`,
    );
  }
  try {
    if (!state.isEmpty) {
      logger.info({ from: stored, to: version }, 'Upgrading the data');
      if (databaseUrl)
        logger.info('No copy is kept on PostgreSQL; to go back, use your own pg_dump');
      else logger.info({ path: await takeSnapshot(directory) }, 'Kept a copy of the record');
    }
    for (const plugin of plugins.all) {
      await plugins.insist(plugin, () => plugin.beforeUpgrade?.({ previousVersion, version }));
    }
    const upgrade: LastUpgrade = { previousVersion, at: clock.now(), isFinished: false };
    const settings = { version, [LAST_UPGRADE]: JSON.stringify(upgrade) };
    await migrate(locationOf(config), settings);
  } finally {
    await lock.release();
  }
}

async function upgrade(dependencies: Dependencies, location: string): Promise<Database> {
  // Another process may have done it while this one waited.
  const state = await inspectRecord(location);
  if (isOutdated(state)) await changeSchema(dependencies, state);

  const database = await openRecord(location);
  const last = await readLastUpgrade(database);
  if (last && !last.isFinished) {
    const change = { previousVersion: last.previousVersion, version, database };
    await dependencies.plugins.notify((plugin) => plugin.afterUpgrade?.(change));
    await finishLastUpgrade(database, last);
  }
  return database;
}

async function openAsItIs(location: string, { isEmpty, pending }: RecordState): Promise<Database> {
  if (isEmpty) {
    await migrate(location, { version });
  } else if (pending.length > 0) {
    throw new Refusal(
      'UNAVAILABLE',
      `Footfall ${version} must upgrade ${nameOf(location)} to use it, and FOOTFALL_NO_UPGRADE forbids that. Unset it, or run the version that wrote the data.`,
    );
  }
  return openRecord(location);
}

/** Opens the record, after creating it or bringing it up to this version. */
export async function openUpgraded(dependencies: Dependencies): Promise<Database> {
  const { dataDirectory, allowsUpgrades } = dependencies.config;
  try {
    mkdirSync(dataDirectory, { recursive: true, mode: 0o700 });
    accessSync(dataDirectory, constants.W_OK);
  } catch (error) {
    throw new Refusal(
      'UNAVAILABLE',
      `Cannot write to the data directory (${messageOf(error)}). Name another in FOOTFALL_DATA.`,
    );
  }
  refuseHalfRestored(dataDirectory);

  const location = locationOf(dependencies.config);
  const state = await inspectRecord(location);
  refuseWrongRecord(dependencies.config, state);
  if (!allowsUpgrades) return openAsItIs(location, state);
  if (!isOutdated(state) && !unfinishedIn(state)) return openRecord(location);

  const turn = await waitForTurn(dependencies);
  try {
    return await upgrade(dependencies, location);
  } finally {
    await turn.release();
  }
}
