import { randomUUID } from 'node:crypto';
import { label } from '../collect/enrich/text.ts';
import type { Prisma, Site, TrafficImport, TrafficImportState } from '../record/record.ts';
import type { TrafficSource } from '../record/record.ts';
import { refuseDeleted, siteDeleted } from '../record/site-rows.ts';
import { MINUTE, SECOND } from '../shared/clock.ts';
import { badInput, messageOf, Refusal } from '../shared/errors.ts';
import type { Logger } from '../shared/logger.ts';
import { repeat } from '../shared/timers.ts';
import { importBurst } from './burst/import.ts';
import { importPlausible } from './plausible/import.ts';
import type { Importer, Job, Pace } from './run.ts';
import { openScratch } from './scratch.ts';
import { sourcesOf, type GivenFile } from './sources.ts';
import { Tally, type ImportSummary } from './tally.ts';
import { importUmami } from './umami/import.ts';
import { refuseArchived, undoImport } from './undo.ts';

export interface ImportRequest {
  source: TrafficSource;
  files: GivenFile[];
  prefix?: string;
}

/** Work that has begun and is in the history. `done` rejects with what the history then says. */
export interface Started {
  entry: TrafficImport;
  done: Promise<TrafficImport>;
}

export interface Controls extends Pace {
  signal?: AbortSignal;
  onProgress?(share: number): void;
}

export interface TrafficImports {
  start(site: Site, request: ImportRequest, controls: Controls): Promise<Started>;
  undo(site: Site, id: number, controls: Controls): Promise<Started>;
  /** Work whose process has gone counts as interrupted. */
  stateOf(entry: TrafficImport): TrafficImportState;
}

type Dependencies = Pick<Job, 'database' | 'inbox' | 'goals' | 'clock'> & { logger: Logger };
type Changes = Prisma.TrafficImportUpdateInput;

const importers: Record<TrafficSource, Importer> = {
  BURST: importBurst,
  UMAMI: importUmami,
  PLAUSIBLE: importPlausible,
};

/** Running work says so each second. */
const ABANDONED = MINUTE;
/** The share of an import's time that goes to reading its files. */
const READING = 0.25;

export const summaryOf = ({ summary }: TrafficImport): ImportSummary =>
  summary as unknown as ImportSummary;

const asJson = (tally: Tally): Prisma.InputJsonObject =>
  tally.summary() as unknown as Prisma.InputJsonObject;

function nameOf([first, ...others]: GivenFile[]): string {
  return label(`${first?.name}${others.length > 0 ? ` and ${others.length} more` : ''}`);
}

export function createTrafficImports(dependencies: Dependencies): TrafficImports {
  const { database, clock, logger } = dependencies;
  const now = (): Date => new Date(clock.now());

  function stateOf({ state, touchedAt }: TrafficImport): TrafficImportState {
    const isBusy = state === 'RUNNING' || state === 'UNDOING';
    return isBusy && clock.now() - touchedAt.getTime() > ABANDONED ? 'INTERRUPTED' : state;
  }

  /** Imports can run side by side, but an undoing must know what the others hold. */
  async function refuseBeside(site: Site, states: TrafficImportState[]): Promise<void> {
    const where = { siteId: site.id, state: { in: states } };
    const entries = await database.trafficImport.findMany({ where });
    const busy = entries.find((entry) => stateOf(entry) !== 'INTERRUPTED');
    if (!busy) return;
    const doing = busy.state === 'RUNNING' ? 'imported' : 'undone';
    throw badInput(`${busy.name} is still being ${doing}. Try again when that has ended.`);
  }

  /** Keeps the entry's progress up to date, and notes how the work ended. */
  async function follow(
    { id }: TrafficImport,
    site: Site,
    controls: Controls,
    work: (job: Job) => Promise<Changes>,
    onFailure: () => Changes,
  ): Promise<TrafficImport> {
    let progress = 0;
    let isSwept = false;
    const save = (data: Changes): Promise<TrafficImport> =>
      database.trafficImport.update({ where: { id }, data: { ...data, touchedAt: now() } });
    function advance(share: number): void {
      controls.signal?.throwIfAborted();
      if (isSwept) throw siteDeleted();
      controls.onProgress?.((progress = Math.min(Math.max(progress, share), 1)));
    }

    const heartbeat = repeat(SECOND, logger, async () => {
      const data = { progress, touchedAt: now() };
      isSwept = (await database.trafficImport.updateMany({ where: { id }, data })).count === 0;
    });
    const job = { ...dependencies, ...controls, site, importId: id, advance };
    try {
      return await save({ ...(await work(job).finally(() => heartbeat.stop())), progress: 1 });
    } catch (error) {
      await refuseDeleted(database, site.id);
      const cause: unknown = controls.signal?.aborted ? controls.signal.reason : error;
      const message = cause instanceof Refusal ? messageOf(cause) : 'The log has the cause.';
      await save({ ...onFailure(), error: message });
      throw cause;
    }
  }

  return {
    stateOf,

    async start(site, { source, files, prefix }, controls) {
      // An upload can take long.
      await refuseDeleted(database, site.id);
      await refuseBeside(site, ['UNDOING']);
      const tally = new Tally();
      const entry = await database.trafficImport.create({
        data: {
          siteId: site.id,
          token: randomUUID(),
          source,
          name: nameOf(files),
          state: 'RUNNING',
          summary: asJson(tally),
          createdAt: now(),
          touchedAt: now(),
        },
      });

      let isWriting = false;
      async function work(job: Job): Promise<Changes> {
        const sources = sourcesOf(files, (share) => job.advance(READING * share));
        const advance = (share: number): void => job.advance(READING + (1 - READING) * share);
        const scratch = await openScratch();
        try {
          const write = await importers[source]({
            ...job,
            advance,
            sources,
            prefix,
            scratch,
            tally,
          });
          isWriting = true;
          await write();
        } finally {
          scratch.close();
        }
        return { state: 'FINISHED', summary: asJson(tally) };
      }
      const onFailure = (): Changes =>
        isWriting ? { state: 'INTERRUPTED', summary: asJson(tally) } : { state: 'REFUSED' };
      return { entry, done: follow(entry, site, controls, work, onFailure) };
    },

    async undo(site, id, controls) {
      const found = await database.trafficImport.findFirst({ where: { id, siteId: site.id } });
      if (!found) throw badInput('The site has no such import.', ['id']);
      if (found.state === 'UNDONE' || found.state === 'REFUSED') {
        throw badInput(`The site holds nothing of ${found.name}.`, ['id']);
      }
      await refuseBeside(site, ['RUNNING', 'UNDOING']);
      await refuseArchived({ database, site }, { importId: id });
      const entry = await database.trafficImport.update({
        where: { id },
        data: { state: 'UNDOING', progress: 0, error: null, touchedAt: now() },
      });
      async function work(job: Job): Promise<Changes> {
        await undoImport(job);
        return { state: 'UNDONE' };
      }
      return { entry, done: follow(entry, site, controls, work, () => ({ state: 'INTERRUPTED' })) };
    },
  };
}
