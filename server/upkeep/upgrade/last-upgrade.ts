import type { Database } from '../../record/record.ts';

/** The setting that holds a `LastUpgrade`. */
export const LAST_UPGRADE = 'lastUpgrade';

export interface LastUpgrade {
  previousVersion: string | null;
  at: number;
  /** False from the change of schema until the hooks that follow it have run. */
  isFinished: boolean;
}

export const parseLastUpgrade = (value: string | undefined): LastUpgrade | undefined =>
  value === undefined ? undefined : (JSON.parse(value) as LastUpgrade);

export async function readLastUpgrade(database: Database): Promise<LastUpgrade | undefined> {
  const setting = await database.setting.findUnique({ where: { name: LAST_UPGRADE } });
  return parseLastUpgrade(setting?.value);
}

export async function finishLastUpgrade(database: Database, upgrade: LastUpgrade): Promise<void> {
  const value = JSON.stringify({ ...upgrade, isFinished: true });
  await database.setting.update({ where: { name: LAST_UPGRADE }, data: { value } });
}
