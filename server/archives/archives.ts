import { join } from 'node:path';
import { z } from 'zod';
import type { Live } from '../live/live.ts';
import { eraseDeletedRows } from '../record/erase.ts';
import type { Archive, ArchiveFile, Site } from '../record/record.ts';
import { nextDailyAt } from '../scheduler/daily.ts';
import type { Scheduler } from '../scheduler/scheduler.ts';
import type { Config } from '../shared/config.ts';
import { badInput } from '../shared/errors.ts';
import { text, validate } from '../shared/validate.ts';
import type { Finding } from '../upkeep/doctor/finding.ts';
import { eraseVisitor, type Erasure } from './erase-visitor.ts';
import { examineArchives } from './examine.ts';
import { exportVisitor } from './export-visitor.ts';
import { checkMonth, hitsIn, monthAt, monthsWithHits } from './months.ts';
import { findPerson, type Person } from './person.ts';
import { dueUnderRetention, policyInput, type Policy } from './retention.ts';
import { createShelf } from './shelf.ts';
import { createWorker, isPending, type Action, type WorkerDependencies } from './worker.ts';

export interface StoredMonth {
  site: Site;
  month: string;
  archive: (Archive & { files: ArchiveFile[] }) | null;
}

export interface Archives {
  /** The months with hits in the record or in files, newest first. */
  months(site: Site): Promise<StoredMonth[]>;
  /** Stores the request. The work is done in the background. */
  request(site: Site, month: string, action: Action): Promise<StoredMonth>;
  setRetention(site: Site, policy: z.input<typeof policyInput>): Promise<Policy>;
  exportVisitor(site: Site, visitor: string): Promise<object>;
  eraseVisitor(site: Site, visitor: string): Promise<Erasure>;
  /** Of a site that was deleted. It waits for a month that is under way. */
  removeFiles(siteId: number): Promise<void>;
  examine(): Promise<Finding[]>;
  /** Takes up the work that an earlier process left, or that another node leaves. */
  resume(): void;
  close(): Promise<void>;
}

interface Dependencies extends WorkerDependencies {
  config: Config;
  scheduler: Scheduler;
  live: Live;
}

const RETENTION_HOUR = 3;
const include = { files: { where: { state: { not: 'SPENT' } }, orderBy: { id: 'asc' } } } as const;

export function createArchives(dependencies: Dependencies): Archives {
  const { database, projector, scheduler, live, clock, config, limits } = dependencies;
  const shelf = createShelf(database, join(config.dataDirectory, 'archives'));
  const worker = createWorker(dependencies, shelf);

  async function enqueue(site: Site, month: string, state: Action): Promise<StoredMonth> {
    const where = { siteId_month: { siteId: site.id, month } };
    const archive = await database.$transaction(async (transaction) => {
      const before = await transaction.archive.findUnique({ where, include });
      if (before && isPending(before)) {
        if (before.state === state) return before;
        const message = `month: Footfall is still ${before.state.toLowerCase()} ${month}.`;
        throw badInput(message, ['month']);
      }
      const update = { state, progress: 0, error: null };
      const create = { ...where.siteId_month, state };
      return transaction.archive.upsert({ where, create, update, include });
    });
    worker.wake();
    return { site, month, archive };
  }

  async function objectionTo(site: Site, month: string, action: Action): Promise<string | null> {
    const archive = await database.archive.findFirst({ where: { siteId: site.id, month } });
    const hasArchive = archive !== null && archive.state !== 'RESTORED';
    if (action !== 'ARCHIVING') return hasArchive ? null : 'is not archived';
    if (month >= monthAt(clock.now(), site)) return `has not ended in ${site.timezone}`;
    await projector.file(site.id);
    const hasHits = await database.hit.findFirst({ where: hitsIn(month, site) });
    return hasArchive || hasHits ? null : 'has no hits';
  }

  function withPerson<Result>(
    site: Site,
    visitor: string,
    use: (person: Person) => Promise<Result>,
  ): Promise<Result> {
    validate(z.object({ visitor: text(limits.labelLength).min(1) }), { visitor });
    return worker.inTurn(async () => {
      await projector.file(site.id);
      return use(await findPerson(database, site.id, visitor));
    });
  }

  scheduler.register({
    name: 'retention',
    per: 'site',
    nextAt: (now, { timezone }) => nextDailyAt(now, timezone, RETENTION_HOUR),
    async run(site) {
      await projector.file(site.id);
      for (const [month, action] of await dueUnderRetention(database, site, clock.now())) {
        await enqueue(site, month, action);
      }
    },
  });

  return {
    examine: () => examineArchives(database, shelf, worker),
    resume: () => worker.resume(),
    close: () => worker.close(),

    async removeFiles(siteId) {
      if ((await database.archive.count({ where: { siteId } })) === 0) return;
      await worker.inTurn(async () => {
        const where = { archive: { siteId } };
        await database.archiveFile.updateMany({ where, data: { state: 'SPENT' } });
        for (const file of await database.archiveFile.findMany({ where })) await shelf.remove(file);
      });
    },

    async months(site) {
      const archives = await database.archive.findMany({ where: { siteId: site.id }, include });
      const byMonth = new Map(archives.map((archive) => [archive.month, archive]));
      const months = new Set([...(await monthsWithHits(database, site)), ...byMonth.keys()]);
      return [...months]
        .sort()
        .reverse()
        .map((month) => ({ site, month, archive: byMonth.get(month) ?? null }));
    },

    async request(site, month, action) {
      checkMonth(month);
      const objection = await objectionTo(site, month, action);
      if (objection) throw badInput(`month: ${month} ${objection}.`, ['month']);
      return enqueue(site, month, action);
    },

    async setRetention({ id: siteId }, input) {
      const update = validate(policyInput, input);
      return database.retention.upsert({
        where: { siteId },
        create: { siteId, ...update },
        update,
      });
    },

    exportVisitor: (site, visitor) =>
      withPerson(site, visitor, (person) => exportVisitor({ database, shelf, limits }, person)),

    eraseVisitor: (site, visitor) =>
      withPerson(site, visitor, async (person) => {
        const erasure = await eraseVisitor({ database, shelf }, person);
        await live.reload(site.id);
        await projector.catchUp(site.id);
        await eraseDeletedRows(database);
        return erasure;
      }),
  };
}
