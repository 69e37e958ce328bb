import { statfs } from 'node:fs/promises';
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { Inbox } from '../collect/inbox.ts';
import type { SupervisedColumns } from '../columns/supervisor.ts';
import type { Database } from '../record/record.ts';
import type { Config } from '../shared/config.ts';
import type { Logger } from '../shared/logger.ts';

/** Figures on the running process, for Prometheus. No label names a site or a visitor. */
export interface Monitor {
  contentType: string;
  noteRequest(route: string, status: number, seconds: number): void;
  scrape(): Promise<string>;
}

interface Dependencies {
  config: Config;
  database: Database;
  columns: SupervisedColumns;
  inbox: Inbox;
  logger: Logger;
}

const BUCKETS = [0.005, 0.025, 0.1, 0.25, 1, 2.5, 10, 30];

export function createMonitor({ config, database, columns, inbox, logger }: Dependencies): Monitor {
  const registry = new Registry();
  collectDefaultMetrics({ register: registry });
  const named = (name: string, help: string) => ({
    name: `footfall_${name}`,
    help,
    registers: [registry],
  });

  const requests = new Histogram({
    ...named('http_request_duration_seconds', 'Time until a request was answered.'),
    labelNames: ['route', 'status'],
    buckets: BUCKETS,
  });
  const hits = new Counter(named('hits_stored_total', 'Hits that this process has acknowledged.'));
  const backlog = new Gauge(named('backlog_hits', 'Stored hits that are not in reports yet.'));
  const failingJobs = new Gauge(named('jobs_failing', 'Scheduled jobs whose last run failed.'));
  const recordUp = new Gauge(named('record_up', '1 if the record can be read.'));
  const columnsUp = new Gauge(named('columns_up', '1 if the column store is in order.'));
  const freeDisk = new Gauge(named('disk_free_bytes', "Room on the data directory's disk."));
  inbox.onAppended((_siteId, arrivals) => hits.inc(arrivals.length));

  async function readRecord(): Promise<void> {
    const unfiled = await database.inboxBatch.aggregate({ _sum: { size: true } });
    const uncopied = await database.change.aggregate({ _sum: { size: true } });
    backlog.set((unfiled._sum.size ?? 0) + (uncopied._sum.size ?? 0));
    failingJobs.set(await database.job.count({ where: { failures: { gt: 0 } } }));
  }

  return {
    contentType: registry.contentType,
    noteRequest: (route, status, seconds) => requests.observe({ route, status }, seconds),

    async scrape() {
      try {
        await readRecord();
        recordUp.set(1);
      } catch (error) {
        logger.warn({ err: error }, 'The record could not be read for the metrics');
        recordUp.set(0);
      }
      columnsUp.set(Number(columns.isUp()));
      const { bavail, bsize } = await statfs(config.dataDirectory);
      freeDisk.set(bavail * bsize);
      return registry.metrics();
    },
  };
}
