import type { BackgroundMigration as Row, Database } from '../../record/record.ts';
import type { Hooks } from '../../shared/hooks.ts';
import type { BackgroundMigration, UpgradeHooks } from './hooks.ts';

/** Footfall's own, oldest first. Add to the end, and keep the names. */
const builtIn: BackgroundMigration[] = [];

export interface ListedMigration {
  /** A plugin's starts with the plugin's name. */
  name: string;
  definition: BackgroundMigration;
}

export type MigrationStatus = Row & ListedMigration;

export interface UpgradeProgress {
  startedAt: Date;
  percent: number;
  isStalled: boolean;
}

/** In the order in which they run. */
export const listMigrations = (plugins: Hooks<UpgradeHooks>): ListedMigration[] => [
  ...builtIn.map((definition) => ({ name: definition.name, definition })),
  ...plugins.all.flatMap(({ name, migrations = [] }) =>
    migrations.map((definition) => ({ name: `${name}/${definition.name}`, definition })),
  ),
];

/** Leaves out what is not queued, and the rows of plugins that are gone. */
export async function readStatuses(
  database: Database,
  listed: ListedMigration[],
): Promise<MigrationStatus[]> {
  const rows = await database.backgroundMigration.findMany();
  return listed.flatMap((migration) =>
    rows.filter(({ name }) => name === migration.name).map((row) => ({ ...row, ...migration })),
  );
}

/** Undefined once all are finished. Those that an earlier upgrade finished do not count. */
export function progressOf(statuses: MigrationStatus[]): UpgradeProgress | undefined {
  const open = statuses.filter(({ finishedAt }) => !finishedAt);
  if (open.length === 0) return undefined;
  const since = Math.min(...open.map(({ queuedAt }) => queuedAt.getTime()));
  const current = statuses.filter(({ queuedAt }) => queuedAt.getTime() >= since);
  return {
    startedAt: new Date(since),
    percent: current.reduce((sum, { percent }) => sum + percent, 0) / current.length,
    isStalled: open.some(({ lastError }) => lastError !== null),
  };
}
