import type { Scheduler } from '../scheduler/scheduler.ts';
import { DAY, type Clock } from '../shared/clock.ts';
import type { Config } from '../shared/config.ts';
import type { Hooks } from '../shared/hooks.ts';
import type { Logger } from '../shared/logger.ts';
import { examine, type Examined } from './doctor/doctor.ts';
import type { Finding } from './doctor/finding.ts';
import { openBackgroundMigrations, type BackgroundMigrations } from './upgrade/background.ts';
import type { UpgradeHooks } from './upgrade/hooks.ts';
import { expireSnapshot } from './upgrade/snapshot.ts';

export interface Upkeep {
  migrations: BackgroundMigrations;
  /** Callers who ask while a check runs share it. */
  examine(): Promise<Finding[]>;
  close(): Promise<void>;
}

interface Dependencies extends Examined {
  config: Config;
  clock: Clock;
  logger: Logger;
  plugins: Hooks<UpgradeHooks>;
  scheduler: Scheduler;
  marketplace: { rebuild(siteId: number): Promise<void> };
}

export async function startUpkeep(dependencies: Dependencies): Promise<Upkeep> {
  const { config, clock, database, projector, marketplace, importedHistory, scheduler } =
    dependencies;

  async function rebuildReports(): Promise<void> {
    for (const { id } of await database.site.findMany()) {
      await marketplace.rebuild(id);
      await importedHistory.rebuild(id);
      await projector.rebuild(id);
    }
  }
  const migrations = await openBackgroundMigrations({ ...dependencies, rebuildReports });

  scheduler.register({
    name: 'expire-snapshot',
    per: 'installation',
    nextAt: (now) => now + DAY,
    run: () => expireSnapshot(config.dataDirectory, clock.now()),
  });

  let examining: Promise<Finding[]> | undefined;
  return {
    migrations,
    examine: () =>
      (examining ??= examine(dependencies, migrations).finally(() => (examining = undefined))),
    close: () => migrations.close(),
  };
}
