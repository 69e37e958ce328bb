import { join } from 'node:path';
import type { Config } from '../shared/config.ts';
import { advisoryLocks, trySessionLock } from './postgres/advisory-locks.ts';
import { connect } from './postgres/connections.ts';
import { COLUMNS_LOCK, tryLock } from './process-lock.ts';

export interface InstallationLock {
  release(): Promise<void> | void;
}

const files = { columns: COLUMNS_LOCK, upgrade: 'upgrade.lock' };

/**
 * Shuts out every process that uses the same record, on any machine. Nobody gets `columns` while a
 * server runs. The lock is released however the process ends.
 */
export async function tryInstallationLock(
  { databaseUrl, dataDirectory }: Config,
  name: keyof typeof files,
): Promise<InstallationLock | undefined> {
  if (!databaseUrl) return tryLock(join(dataDirectory, files[name]));
  const client = await connect(databaseUrl);
  let isWon = false;
  try {
    isWon = await trySessionLock(client, advisoryLocks[name], 'alone');
    return isWon ? { release: () => client.end() } : undefined;
  } finally {
    if (!isWon) await client.end();
  }
}
