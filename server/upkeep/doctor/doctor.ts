import type { Database } from '../../record/record.ts';
import { findDamage } from '../../record/sqlite-file.ts';
import { MIGRATIONS_JOB, type BackgroundMigrations } from '../upgrade/background.ts';
import { compareStores, type Compared } from './compare-stores.ts';
import type { Finding } from './finding.ts';

/** For a command only: it would hold a server up for as long as it reads. */
export async function examineRecordFile(path: string): Promise<Finding[]> {
  const damage = await findDamage(path);
  if (damage.length === 0) return [];
  return [
    {
      severity: 'ERROR',
      message: `${path} is damaged: ${damage.join('; ').replace(/\s*\n\s*/g, ' ')}`,
      repair: 'Stop Footfall, and run "footfall restore FILE --replace" with your latest backup.',
    },
  ];
}

async function examineJobs(database: Database, domains: Map<number, string>): Promise<Finding[]> {
  const failing = await database.job.findMany({
    where: { failures: { gt: 0 }, name: { not: MIGRATIONS_JOB } },
    orderBy: [{ siteId: 'asc' }, { name: 'asc' }],
  });
  return failing.map(({ name, siteId, lastError }) => ({
    severity: 'WARNING',
    message: `${domains.get(siteId) ?? 'Footfall'}: the job ${name} failed: ${lastError}`,
    repair: "It is tried again by itself. The server's log has the details.",
  }));
}

async function examineMigrations(migrations: BackgroundMigrations): Promise<Finding[]> {
  const failing = (await migrations.statuses()).filter(({ lastError }) => lastError !== null);
  return failing.map(({ name, lastError }) => ({
    severity: 'WARNING',
    message: `The upgrade is held up by the migration ${name}: ${lastError}`,
    repair: 'Mend the cause, or remove its plugin. It then goes on from its last batch.',
  }));
}

export type Examined = Compared & { archives: { examine(): Promise<Finding[]> } };

/** Repairs nothing. */
export async function examine(
  stores: Examined,
  migrations: BackgroundMigrations,
): Promise<Finding[]> {
  const sites = await stores.database.site.findMany({ orderBy: { domain: 'asc' } });
  const findings: Finding[] = [];
  for (const site of sites) findings.push(...(await compareStores(stores, site)));
  const domains = new Map(sites.map(({ id, domain }) => [id, domain]));
  return [
    ...findings,
    ...(await stores.archives.examine()),
    ...(await examineMigrations(migrations)),
    ...(await examineJobs(stores.database, domains)),
  ];
}
