import { mkdirSync } from 'node:fs';
import type { IncomingMessage } from 'node:http';
import { join } from 'node:path';
import { createAccess, type Access } from './access/access.ts';
import { createClientIp } from './collect/client-ip.ts';
import { createCollector, type Collector } from './collect/collector.ts';
import { createCookieless } from './collect/cookieless.ts';
import { openEnricher, type Enrich } from './collect/enricher.ts';
import { createInbox, type Inbox } from './collect/inbox.ts';
import type { Columns } from './columns/columns.ts';
import { openEmbeddedColumns } from './columns/embedded.ts';
import { goalsCatalogue } from './goals/catalogue.ts';
import { createGoals, type Goals } from './goals/goals.ts';
import { createHookFiring, type HookFiring } from './goals/hook-firing.ts';
import { createGoalMatcher } from './goals/matching.ts';
import { startLive, type Live } from './live/live.ts';
import { loadPlugins } from './plugins/load.ts';
import type { Plugin } from './plugins/plugin.ts';
import { hitsProjection } from './projection/hits-projection.ts';
import { startProjector, type Projector } from './projection/projector.ts';
import { startQueryStatistics, type QueryStatistics } from './query-statistics/query-statistics.ts';
import { tryLock } from './record/process-lock.ts';
import { openRecord, type Database } from './record/record.ts';
import { createSegments, type Segments } from './segments/segments.ts';
import { MINUTE, systemClock, type Clock } from './shared/clock.ts';
import type { Config } from './shared/config.ts';
import { messageOf, Refusal } from './shared/errors.ts';
import { createHooks, type Hooks } from './shared/hooks.ts';
import { limits as statedLimits, type Limits } from './shared/limits.ts';
import { createLogger, type Logger } from './shared/logger.ts';
import { repeat } from './shared/timers.ts';
import { createSites, type Sites } from './sites/sites.ts';
import { createCatalogue, type Catalogue } from './stats/catalogue.ts';
import { createStats, type Stats } from './stats/stats.ts';
import { trafficCatalogue } from './stats/traffic/catalogue.ts';

export interface Surroundings {
  config: Config;
  clock: Clock;
  logger: Logger;
  limits: Limits;
  plugins: Hooks<Plugin>;
}

/** What needs only the record. Any number of processes can have it open. */
export interface Core extends Surroundings {
  database: Database;
  sites: Sites;
  access: Access;
  goals: Goals;
  enrich: Enrich;
  inbox: Inbox;
  collector: Collector;
  close(): Promise<void>;
}

/** All of Footfall. One process at a time can have it open, because it owns the column store. */
export interface App extends Core {
  columns: Columns;
  projector: Projector;
  catalogue: Catalogue;
  stats: Stats;
  segments: Segments;
  hookFiring: HookFiring;
  live: Live;
  queryStatistics: QueryStatistics;
  clientIp(request: IncomingMessage): string | undefined;
  /** Leaves the core open. */
  close(): Promise<void>;
}

function openRecordIn(directory: string): Promise<Database> {
  try {
    mkdirSync(directory, { recursive: true, mode: 0o700 });
  } catch (error) {
    throw new Refusal('UNAVAILABLE', `Cannot use the data directory: ${messageOf(error)}`);
  }
  return openRecord(join(directory, 'record.db'));
}

export async function openCore(
  config: Config,
  given: Partial<Pick<Surroundings, 'clock' | 'logger' | 'limits'> & { plugins: Plugin[] }> = {},
): Promise<Core> {
  const { clock = systemClock, limits = statedLimits } = given;
  const logger = given.logger ?? createLogger(config.logLevel);
  const plugins = createHooks(given.plugins ?? (await loadPlugins(config)), logger);
  const database = await openRecordIn(config.dataDirectory);

  const sites = createSites({ database, clock });
  const cookieless = createCookieless(database, clock);
  const goals = createGoals({ database, clock, plugins });
  const enrich = await openEnricher(config, cookieless, createGoalMatcher(goals, logger), clock);
  const inbox = createInbox(database, clock, limits);
  const saltExpiry = repeat(MINUTE, logger, () => cookieless.destroyExpiredSalts());

  return {
    config,
    clock,
    logger,
    limits,
    plugins,
    database,
    sites,
    goals,
    access: createAccess({ database, clock }),
    enrich,
    inbox,
    collector: createCollector({ sites, enrich, inbox, clock }),
    async close() {
      await saltExpiry.stop();
      await database.$disconnect();
    },
  };
}

/** Undefined while another process owns the column store. */
export async function tryOpenApp(core: Core): Promise<App | undefined> {
  const { config, database, limits } = core;
  const catalogue = createCatalogue([trafficCatalogue, goalsCatalogue(core.goals)], core.plugins);
  const lock = await tryLock(join(config.dataDirectory, 'columns.lock'));
  if (!lock) return undefined;

  const columns = await openEmbeddedColumns(join(config.dataDirectory, 'columns'), limits);
  const projections = [hitsProjection(database)];
  const projector = await startProjector({ database, columns, projections }, core);
  core.inbox.onAppended((siteId) => projector.wake(siteId));
  const stats = createStats({ ...core, columns, projector, catalogue });
  const queryStatistics = startQueryStatistics({ ...core, stats });
  const hookFiring = createHookFiring({ ...core, projector });
  const live = startLive({ ...core, projector, hookFiring });

  return {
    ...core,
    columns,
    projector,
    catalogue,
    stats,
    segments: createSegments(database, catalogue),
    queryStatistics,
    hookFiring,
    live,
    clientIp: createClientIp(config, core.logger),
    async close() {
      await live.close();
      await queryStatistics.close();
      await projector.close();
      await columns.close();
      lock.release();
    },
  };
}
