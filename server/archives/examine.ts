import type { Database } from '../record/record.ts';
import { Refusal } from '../shared/errors.ts';
import type { Finding } from '../upkeep/doctor/finding.ts';
import type { Shelf } from './shelf.ts';
import { isPending, type Worker } from './worker.ts';

const warning = (message: string, repair: string): Finding => ({
  severity: 'WARNING',
  message,
  repair,
});

async function examineFiles(database: Database, shelf: Shelf): Promise<Finding[]> {
  const files = await database.archiveFile.findMany({ orderBy: { name: 'asc' } });
  const present = await shelf.names();
  const findings: Finding[] = [];
  for (const file of files.filter(({ state }) => state !== 'SPENT')) {
    const held = `archives/${file.name}, the only copy of its hits,`;
    if (!present.includes(file.name)) {
      const repair = 'Unless you moved it to other storage, put it back from a backup.';
      findings.push(warning(`${held} is missing.`, repair));
      continue;
    }
    await shelf.check(file).catch((error: unknown) => {
      if (!(error instanceof Refusal)) throw error;
      const repair = 'Put the original back from a backup.';
      findings.push({ severity: 'ERROR', message: `${held} is damaged or was changed.`, repair });
    });
  }
  const strays = present.filter((name) => !files.some((file) => file.name === name));
  return [
    ...findings,
    ...strays.map((name) =>
      warning(
        `archives/${name} is not an archive of this record.`,
        'No restore, erasure or retention reaches it. Move it away or delete it.',
      ),
    ),
  ];
}

/** Work that failed, and files that are not as the record remembers them. */
export async function examineArchives(
  database: Database,
  shelf: Shelf,
  worker: Worker,
): Promise<Finding[]> {
  const domains = new Map((await database.site.findMany()).map(({ id, domain }) => [id, domain]));
  const archives = await database.archive.findMany({ orderBy: { id: 'asc' } });
  const failed = archives
    .filter(({ siteId, error }) => error !== null && domains.has(siteId))
    .map(({ siteId, state, month, error }) =>
      warning(
        `${domains.get(siteId)}: ${state.toLowerCase()} ${month} failed: ${error}`,
        'Mend the cause and ask again. Until then, reports on that month may be incomplete.',
      ),
    );
  if (!archives.some(isPending)) {
    return [...failed, ...(await worker.inTurn(() => examineFiles(database, shelf)))];
  }
  const message = 'The archive files were not checked, because work on a month has not ended.';
  return [...failed, warning(message, 'A running server finishes it. Check again then.')];
}
