import type { Database, Job, Site } from '../record/record.ts';
import { MINUTE, SECOND, type Clock } from '../shared/clock.ts';
import type { Logger } from '../shared/logger.ts';
import { repeat, type Repeating } from '../shared/timers.ts';
import { claim } from './claim.ts';

/** The `siteId` of a job that belongs to no site. */
export const INSTALLATION = 0;

const POLL_PAUSE = 30 * SECOND;
const FIRST_RETRY = MINUTE;

interface Recurring<Subject> {
  /** Stored, so a new name starts a new schedule. */
  name: string;
  /** The first regular time after `now`. */
  nextAt(now: number, subject: Subject): number | Promise<number>;
  /** A run that fails or is cut short is repeated, so repeating it must do no harm. */
  run(subject: Subject): Promise<void>;
}

export type JobDefinition =
  (Recurring<Site> & { per: 'site' }) | (Recurring<void> & { per: 'installation' });

export interface Scheduler {
  register(job: JobDefinition): void;
  /** Has `nextAt` asked again, after a change to a setting that it reads, other than the zone. */
  reschedule(name: string, siteId: number): Promise<void>;
  /** Runs each due job that no other node claims first, one after another. */
  runDue(): Promise<void>;
  /** Only a server runs jobs; a command does not. */
  start(): void;
  /** Waits for the job that is running, and starts no other. */
  close(): Promise<void>;
}

interface Dependencies {
  database: Database;
  clock: Clock;
  logger: Logger;
}

/** A job with its subject filled in. */
type Task = Recurring<void> & { siteId: number };

function tasksOf(job: JobDefinition, sites: Site[]): Task[] {
  if (job.per === 'installation') return [{ ...job, siteId: INSTALLATION }];
  return sites.map((site) => ({
    name: job.name,
    siteId: site.id,
    nextAt: (now) => job.nextAt(now, site),
    run: () => job.run(site),
  }));
}

const keyOf = ({ name, siteId }: Pick<Job, 'name' | 'siteId'>): string => `${siteId} ${name}`;

export function createScheduler(dependencies: Dependencies): Scheduler {
  const { database, clock, logger } = dependencies;
  const jobs = new Map<string, JobDefinition>();
  /** Each site's zone at the last look. */
  let zones = new Map<number, string>();
  let polling: Repeating | undefined;
  let isClosed = false;

  async function enrol(task: Task): Promise<void> {
    const { name, siteId } = task;
    const dueAt = new Date(await task.nextAt(clock.now()));
    // Another node may be enrolling it too.
    await database.job.upsert({
      where: { name_siteId: { name, siteId } },
      create: { name, siteId, dueAt },
      update: { name },
    });
  }

  async function move(task: Task): Promise<void> {
    const { name, siteId } = task;
    const dueAt = new Date(await task.nextAt(clock.now()));
    await database.job.updateMany({ where: { name, siteId }, data: { dueAt } });
  }

  async function run(task: Task, stored: Job): Promise<void> {
    const held = await claim(stored, dependencies);
    if (!held) return;
    // Counted from now and not from when it was due, so missed times collapse into this run.
    const regular = async (): Promise<number> => task.nextAt(clock.now());
    try {
      await task.run();
      await held.release(await regular());
    } catch (error) {
      const retry = clock.now() + FIRST_RETRY * 2 ** stored.failures;
      const latest = await regular().catch(() => retry);
      await held.release(Math.min(retry, latest), { error });
      throw error;
    }
  }

  async function runDue(): Promise<void> {
    const rows = await database.job.findMany();
    const sites = await database.site.findMany();
    const stored = new Map(rows.map((row) => [keyOf(row), row]));

    const known = new Set([INSTALLATION, ...sites.map(({ id }) => id)]);
    for (const { name, siteId } of rows.filter((row) => !known.has(row.siteId))) {
      await database.job.deleteMany({ where: { name, siteId } });
    }

    const former = zones;
    zones = new Map(sites.map(({ id, timezone }) => [id, timezone]));
    const hasNewZone = (id: number): boolean => former.has(id) && former.get(id) !== zones.get(id);

    for (const task of [...jobs.values()].flatMap((job) => tasksOf(job, sites))) {
      if (isClosed) return;
      const row = stored.get(keyOf(task));
      try {
        if (!row) await enrol(task);
        else if (row.dueAt.getTime() <= clock.now()) await run(task, row);
        else if (hasNewZone(task.siteId) && row.failures === 0) await move(task);
      } catch (error) {
        logger.error({ err: error, job: task.name, siteId: task.siteId }, 'A job failed');
      }
    }
  }

  return {
    runDue,
    register(job) {
      if (jobs.has(job.name)) throw new Error(`Two jobs are named "${job.name}".`);
      jobs.set(job.name, job);
    },
    async reschedule(name, siteId) {
      const job = jobs.get(name);
      const sites = await database.site.findMany({ where: { id: siteId } });
      const task = job && tasksOf(job, sites).find((each) => each.siteId === siteId);
      if (!task) throw new Error(`There is no job "${name}" for the site ${siteId}.`);
      await move(task);
    },
    start() {
      polling ??= repeat(POLL_PAUSE, logger, runDue);
    },
    async close() {
      isClosed = true;
      await polling?.stop();
    },
  };
}
