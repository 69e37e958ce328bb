import type { IncomingMessage } from 'node:http';
import { join } from 'node:path';
import { createAccess, type Access } from './access/access.ts';
import { createArchives, type Archives } from './archives/archives.ts';
import { createFunnels, type Funnels } from './behaviour/saved-funnels.ts';
import { createClientIp } from './collect/client-ip.ts';
import { createCollector, type Collector } from './collect/collector.ts';
import { createCookieless } from './collect/cookieless.ts';
import { openEnricher, type Enrich } from './collect/enricher.ts';
import { createInbox, type Inbox } from './collect/inbox.ts';
import { openColumns } from './columns/open.ts';
import type { Check, SupervisedColumns } from './columns/supervisor.ts';
import { commerceCatalogue } from './commerce/catalogue.ts';
import { createCommerce, type Commerce } from './commerce/commerce.ts';
import { commerceProjections } from './commerce/projections.ts';
import { createEmailReports, type EmailReports } from './email-reports/email-reports.ts';
import { createMailer } from './email-reports/mailer.ts';
import { eventsCatalogue } from './events/catalogue.ts';
import { createEventRecorder, type EventRecorder } from './events/recorder.ts';
import { goalsCatalogue } from './goals/catalogue.ts';
import { createGoals, type Goals } from './goals/goals.ts';
import { createHookFiring, type HookFiring } from './goals/hook-firing.ts';
import { createGoalMatcher } from './goals/matching.ts';
import { startImportRunner, type ImportRunner } from './imports/background.ts';
import { openImportedHistory, type ImportedHistory } from './imports/history/history.ts';
import { prepareHistoryTable } from './imports/history/store.ts';
import { createTrafficImports, type TrafficImports } from './imports/imports.ts';
import { createIntegrations, type Integrations } from './integrations/integrations.ts';
import { createWebhooks, type Webhooks } from './integrations/webhooks/webhooks.ts';
import { startLive, type Live } from './live/live.ts';
import { createImports, type Imports } from './marketplace/imports.ts';
import { startMarketplace, type MarketplaceFeature } from './marketplace/marketplace.ts';
import { prepareMarketplaceTables } from './marketplace/store/tables.ts';
import { loadPlugins } from './plugins/load.ts';
import type { Plugin } from './plugins/plugin.ts';
import { hitsProjection } from './projection/hits-projection.ts';
import { startProjector, type Projector } from './projection/projector.ts';
import { checkColumns } from './projection/repair.ts';
import { startQueryStatistics, type QueryStatistics } from './query-statistics/query-statistics.ts';
import { createQuickWins, type QuickWins } from './quick-wins/quick-wins.ts';
import { singleNode, type Cluster } from './record/cluster.ts';
import { joinCluster } from './record/postgres/cluster.ts';
import { COLUMNS_LOCK, tryLock } from './record/process-lock.ts';
import type { Database } from './record/record.ts';
import { createScheduler, type Scheduler } from './scheduler/scheduler.ts';
import { createSegments, type Segments } from './segments/segments.ts';
import { MINUTE, systemClock, type Clock } from './shared/clock.ts';
import type { Config } from './shared/config.ts';
import { createHooks, type Hooks } from './shared/hooks.ts';
import { limits as statedLimits, type Limits } from './shared/limits.ts';
import { createLogger, type Logger } from './shared/logger.ts';
import { repeat } from './shared/timers.ts';
import { createSiteDeletion, type SiteDeletion } from './site-deletion/site-deletion.ts';
import { createSites, type Sites } from './sites/sites.ts';
import { createCatalogue, type Catalogue } from './stats/catalogue.ts';
import { createResultCache } from './stats/result-cache.ts';
import { createStats, type Stats } from './stats/stats.ts';
import { trafficCatalogue } from './stats/traffic/catalogue.ts';
import { createTelemetry, type Telemetry } from './telemetry/telemetry.ts';
import { openUpgraded } from './upkeep/upgrade/upgrade.ts';
import { startUpkeep, type Upkeep } from './upkeep/upkeep.ts';
import { webVitalsCatalogue } from './web-vitals/catalogue.ts';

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
  cluster: Cluster;
  sites: Sites;
  access: Access;
  goals: Goals;
  commerce: Commerce;
  marketplaceImports: Imports;
  imports: TrafficImports;
  enrich: Enrich;
  inbox: Inbox;
  collector: Collector;
  close(): Promise<void>;
}

/** All of Footfall. One process for each data directory can have it open. */
export interface App extends Core {
  columns: SupervisedColumns;
  projector: Projector;
  catalogue: Catalogue;
  stats: Stats;
  segments: Segments;
  funnels: Funnels;
  archives: Archives;
  siteDeletion: SiteDeletion;
  hookFiring: HookFiring;
  eventRecorder: EventRecorder;
  integrations: Integrations;
  webhooks: Webhooks;
  live: Live;
  marketplace: MarketplaceFeature;
  importRunner: ImportRunner;
  importedHistory: ImportedHistory;
  scheduler: Scheduler;
  quickWins: QuickWins;
  emailReports: EmailReports;
  telemetry: Telemetry;
  queryStatistics: QueryStatistics;
  upkeep: Upkeep;
  clientIp(request: IncomingMessage): string | undefined;
  /** Leaves the core open. */
  close(): Promise<void>;
}

export async function openCore(
  config: Config,
  given: Partial<Pick<Surroundings, 'clock' | 'logger' | 'limits'> & { plugins: Plugin[] }> = {},
): Promise<Core> {
  const { clock = systemClock, limits = statedLimits } = given;
  const logger = given.logger ?? createLogger(config.logLevel);
  const plugins = createHooks(given.plugins ?? (await loadPlugins(config)), logger);
  const database = await openUpgraded({ config, clock, logger, plugins });
  const cluster = config.databaseUrl
    ? await joinCluster(config.databaseUrl, { logger, limits })
    : singleNode();

  const sites = createSites({ database, cluster, clock });
  const cookieless = createCookieless(database, clock);
  const goals = createGoals({ database, cluster, clock, plugins });
  const commerce = createCommerce({ database, clock, plugins });
  const enrich = await openEnricher(config, cookieless, createGoalMatcher(goals, logger), clock);
  const inbox = createInbox(database, clock, limits);
  const expiry = repeat(MINUTE, logger, async () => {
    await cookieless.destroyExpiredSalts();
    await cluster.tallies.forgetEnded(clock.now());
  });

  return {
    config,
    clock,
    logger,
    limits,
    plugins,
    database,
    cluster,
    sites,
    goals,
    commerce,
    marketplaceImports: createImports({ database, clock }),
    imports: createTrafficImports({ database, clock, logger, inbox, goals }),
    access: createAccess({ database, cluster, clock }),
    enrich,
    inbox,
    collector: createCollector({ database, sites, enrich, inbox, commerce, clock }),
    async close() {
      await expiry.stop();
      await cluster.close();
      await database.$disconnect();
    },
  };
}

/** Notes a part that has to be closed, and hands it back. */
type Keep = <Part extends { close(): Promise<void> | void }>(part: Part) => Part;

async function startFeatures(core: Core, keep: Keep): Promise<Omit<App, 'close'>> {
  const { config, database, clock } = core;
  const sections = [
    trafficCatalogue,
    goalsCatalogue(core.goals),
    commerceCatalogue(clock),
    eventsCatalogue,
    webVitalsCatalogue,
  ];
  const catalogue = createCatalogue(sections, core.plugins);

  const columns = keep(await openColumns(core));
  const projections = [hitsProjection(database), ...commerceProjections(database)];
  const checks: Check[] = [
    (engine) => checkColumns({ database, columns: engine, projections }),
    prepareMarketplaceTables,
    prepareHistoryTable,
  ];
  // Two nodes that start together must not replace each other's tables.
  await columns.start(
    checks.map((check) => (engine) => core.cluster.leases.hold('tables', () => check(engine))),
  );
  const projector = keep(await startProjector({ database, columns, projections }, core));
  core.inbox.onAppended((siteId) => projector.wake(siteId));
  core.commerce.onRecorded((siteId) => projector.wake(siteId));

  const stores = { ...core, columns, projector, catalogue };
  const stats = createStats({
    ...stores,
    openCache: createResultCache({ ...stores, projections }),
  });
  const hookFiring = createHookFiring(stores);
  const eventRecorder = createEventRecorder(stores);
  const mailer = config.mail && createMailer(config.mail);
  const queryStatistics = keep(startQueryStatistics({ ...core, stats }));
  const scheduler = keep(createScheduler(core));
  const live = keep(startLive({ ...stores, hookFiring, eventRecorder }));
  const marketplace = keep(startMarketplace(stores));
  const archives = keep(createArchives({ ...stores, scheduler, live }));
  const importedHistory = openImportedHistory(stores);
  const upkept = { projections, marketplace, archives, importedHistory };

  return {
    ...stores,
    stats,
    hookFiring,
    eventRecorder,
    queryStatistics,
    scheduler,
    integrations: createIntegrations(core),
    webhooks: createWebhooks(core),
    segments: createSegments(database, catalogue),
    funnels: createFunnels(database, catalogue),
    live,
    archives,
    siteDeletion: keep(createSiteDeletion({ ...stores, projections, archives })),
    quickWins: createQuickWins({ ...stores, stats, scheduler }),
    emailReports: createEmailReports({ ...stores, stats, scheduler, mailer }),
    telemetry: createTelemetry({ ...stores, stats, scheduler }),
    marketplace,
    upkeep: keep(await startUpkeep({ ...stores, ...upkept, scheduler })),
    importRunner: keep(startImportRunner(stores)),
    importedHistory,
    clientIp: createClientIp(config, core.logger),
  };
}

/** Undefined while another process owns the column store. */
export async function tryOpenApp(core: Core): Promise<App | undefined> {
  const lock = await tryLock(join(core.config.dataDirectory, COLUMNS_LOCK));
  if (!lock) return undefined;

  const parts: Parameters<Keep>[0][] = [{ close: () => lock.release() }];
  const keep: Keep = (part) => {
    parts.unshift(part);
    return part;
  };
  async function close(): Promise<void> {
    for (const part of parts) await part.close();
  }

  try {
    await core.cluster.claimColumns(core.config.clickHouse ? 'server' : 'embedded');
    return { ...(await startFeatures(core, keep)), close };
  } catch (error) {
    await close();
    throw error;
  }
}
