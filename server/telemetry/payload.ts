import { createHash } from 'node:crypto';
import { Temporal } from 'temporal-polyfill';
import type { Database, Site } from '../record/record.ts';
import { readSecret } from '../record/secret.ts';
import type { Clock } from '../shared/clock.ts';
import { version } from '../shared/version.ts';
import { stringList } from '../sites/sites.ts';
import { totals } from '../stats/figures.ts';
import { dayAt, periodOf } from '../stats/period.ts';
import type { Stats } from '../stats/stats.ts';

/** Switches, kinds and counts. It holds no name, address, path or other text that people typed. */
export interface TelemetryPayload {
  site_hash: string;
  is_test: boolean;
  settings: Record<string, boolean | number>;
  goals: { count: number; items: { type: string; status: string; conversion_metric: string }[] };
  environment: Record<string, string | number>;
  email_reports: {
    count: number;
    items: { frequency: string; blocks: string[]; recipients: number; paused: boolean }[];
  };
  metrics: Record<string, string | number>;
}

export interface PayloadDependencies {
  database: Database;
  clock: Clock;
  stats: Stats;
  plugins: { all: readonly unknown[] };
}

const settingsOf = (site: Site): TelemetryPayload['settings'] => ({
  cookieless: site.cookieless,
  wait_for_consent: site.waitForConsent,
  respect_do_not_track: site.respectDoNotTrack,
  respect_global_privacy_control: site.respectGlobalPrivacyControl,
  hash_routing: site.hashRouting,
  bounce_threshold: site.bounceThreshold,
  blocked_ip_ranges: stringList(site.blockedIpRanges).length,
  excluded_paths: stringList(site.excludedPaths).length,
});

async function goalsOf(database: Database, siteId: number): Promise<TelemetryPayload['goals']> {
  const goals = await database.goal.findMany({ where: { siteId }, orderBy: { id: 'asc' } });
  const items = goals.map(({ type, status, conversionMetric }) => ({
    type,
    status: status.toLowerCase(),
    conversion_metric: conversionMetric.toLowerCase(),
  }));
  return { count: items.length, items };
}

async function emailReportsOf(
  database: Database,
  siteId: number,
): Promise<TelemetryPayload['email_reports']> {
  const subscribed = { where: { isListed: true, unsubscribedAt: null } };
  const reports = await database.emailReport.findMany({
    where: { siteId },
    orderBy: { id: 'asc' },
    include: { _count: { select: { recipients: subscribed } } },
  });
  const items = reports.map(({ frequency, blocks, isPaused, _count }) => ({
    frequency: frequency.toLowerCase(),
    blocks: stringList(blocks).map((block) => block.toLowerCase()),
    recipients: _count.recipients,
    paused: isPaused,
  }));
  return { count: items.length, items };
}

function environmentOf(plugins: number): TelemetryPayload['environment'] {
  return {
    footfall_version: version,
    node_version: process.versions.node,
    platform: process.platform,
    architecture: process.arch,
    plugins,
  };
}

/** Over the month that ended yesterday. */
async function metricsOf(
  { database, clock, stats }: PayloadDependencies,
  site: Site,
): Promise<TelemetryPayload['metrics']> {
  const today = Temporal.PlainDate.from(dayAt(clock.now(), site.timezone));
  const range = {
    from: today.subtract({ months: 1 }).toString(),
    to: today.subtract({ days: 1 }).toString(),
  };
  const scope = await stats.scope({ kind: 'operator' }, site, { range });
  const metrics = ['pageviews', 'visitors', 'sessions'];
  const { values } = await totals(stats.of({}), { scope, metrics });

  const { start, end } = periodOf(range, site.timezone);
  const hit = { siteId: site.id, at: { gte: new Date(start), lt: new Date(end) } };
  return {
    ...range,
    ...Object.fromEntries(metrics.map((key) => [key, values[key] ?? 0])),
    events: await database.event.count({ where: { hit } }),
    goal_completions: await database.goalCompletion.count({
      where: { goal: { siteId: site.id }, at: hit.at },
    }),
  };
}

export async function gatherPayload(
  dependencies: PayloadDependencies,
  site: Site,
): Promise<TelemetryPayload> {
  const { database, plugins } = dependencies;
  const identity = `https://${site.domain}${await readSecret(database)}`;
  return {
    site_hash: createHash('sha256').update(identity).digest('hex'),
    is_test: false,
    settings: settingsOf(site),
    goals: await goalsOf(database, site.id),
    environment: environmentOf(plugins.all.length),
    email_reports: await emailReportsOf(database, site.id),
    metrics: await metricsOf(dependencies, site),
  };
}
