import { z } from 'zod';
import type { Prisma, Site, SiteTelemetry } from '../record/record.ts';
import type { Scheduler } from '../scheduler/scheduler.ts';
import { DAY } from '../shared/clock.ts';
import type { Config } from '../shared/config.ts';
import { badInput } from '../shared/errors.ts';
import type { Hooks } from '../shared/hooks.ts';
import { validate } from '../shared/validate.ts';
import type { TelemetryHooks } from './hooks.ts';
import { gatherPayload, type PayloadDependencies, type TelemetryPayload } from './payload.ts';
import { passesKillSwitch, post, type Answer } from './requests.ts';
import { drawOffsetHours, monthlyTimes } from './schedule.ts';
import { readSettings, saveSettings, webAddress } from './settings.ts';
import type { SettingsInput, TelemetrySettings } from './settings.ts';
import { isStaging } from './staging.ts';

const JOB = 'telemetry';
const CACHE_LIFETIME = 7 * DAY;
const STOPPED = 'A plugin stopped the send.';

export const holds = {
  OFF: 'Telemetry is off.',
  DEMO: 'The demo site sends no telemetry.',
  STAGING: 'A staging or local site sends no telemetry.',
  PLUGIN: 'A plugin keeps this site off the schedule.',
};

export interface TelemetryStatus extends SiteTelemetry {
  site: Site;
  hold: keyof typeof holds | null;
  nextSendAt: number | null;
}

export interface Telemetry {
  settings(): Promise<TelemetrySettings>;
  update(input: SettingsInput): Promise<TelemetrySettings>;
  status(site: Site): Promise<TelemetryStatus>;
  /** What a send would carry now. */
  payload(site: Site): Promise<TelemetryPayload>;
  clearCache(site: Site): Promise<TelemetryStatus>;
  sendTest(site: Site, endpoint?: string | null): Promise<Answer>;
}

interface Dependencies extends PayloadDependencies {
  config: Config;
  plugins: Hooks<TelemetryHooks>;
  scheduler: Scheduler;
}

export function createTelemetry(dependencies: Dependencies): Telemetry {
  const { database, clock, config, plugins, scheduler } = dependencies;

  function store(
    { id: siteId }: Site,
    data: Partial<Prisma.SiteTelemetryCreateManyInput> = {},
  ): Promise<SiteTelemetry> {
    return database.siteTelemetry.upsert({
      where: { siteId },
      create: { siteId, offsetHours: drawOffsetHours(), ...data },
      update: { siteId, ...data },
    });
  }

  const stateOf = async (site: Site): Promise<SiteTelemetry> =>
    (await database.siteTelemetry.findUnique({ where: { siteId: site.id } })) ?? store(site);

  /** A plugin that throws has not agreed. */
  async function pluginsAgree(ask: (plugin: TelemetryHooks) => unknown): Promise<boolean> {
    for (const plugin of plugins.all) {
      if ((await plugins.insist(plugin, () => ask(plugin))) === false) return false;
    }
    return true;
  }

  async function holdOn(site: Site, settings: TelemetrySettings): Promise<TelemetryStatus['hold']> {
    if (!settings.isEnabled) return 'OFF';
    if (site.isDemo) return 'DEMO';
    if (isStaging(config, site)) return 'STAGING';
    return (await pluginsAgree((plugin) => plugin.scheduleTelemetry?.(site))) ? null : 'PLUGIN';
  }

  async function payloadOf(site: Site): Promise<TelemetryPayload> {
    if (config.environment !== 'production') return gatherPayload(dependencies, site);
    const { cache, cachedAt } = await stateOf(site);
    if (cache && cachedAt && clock.now() - cachedAt.getTime() < CACHE_LIFETIME) {
      return JSON.parse(cache) as TelemetryPayload;
    }
    const payload = await gatherPayload(dependencies, site);
    await store(site, { cache: JSON.stringify(payload), cachedAt: new Date(clock.now()) });
    return payload;
  }

  const maySend = (payload: TelemetryPayload, site: Site): Promise<boolean> =>
    pluginsAgree((plugin) => plugin.beforeTelemetrySend?.(structuredClone(payload), site));

  async function sendMonthly(site: Site): Promise<void> {
    const settings = await readSettings(database);
    const { endpoint, killSwitchUrl, signature } = settings;
    if (!endpoint || (await holdOn(site, settings))) return;
    const { offsetHours, lastSendAt } = await stateOf(site);
    if (lastSendAt && lastSendAt.getTime() >= monthlyTimes(clock.now(), offsetHours).latest) return;

    async function settle(lastOutcome: string): Promise<void> {
      await store(site, { lastSendAt: new Date(clock.now()), lastOutcome });
    }
    const payload = await payloadOf(site);
    if (!(await maySend(payload, site))) return settle(STOPPED);
    if (killSwitchUrl && !(await passesKillSwitch(killSwitchUrl))) {
      return settle('The kill switch stopped the send.');
    }
    const { success, message } = await post(payload, { endpoint, signature });
    if (success) return settle(`Accepted: ${message}`);
    await store(site, { lastOutcome: `Failed: ${message}` });
    throw new Error(`Telemetry was not accepted: ${message}`);
  }

  const nextAt = async (now: number, site: Site): Promise<number> =>
    monthlyTimes(now, (await stateOf(site)).offsetHours).next;

  scheduler.register({ name: JOB, per: 'site', nextAt, run: sendMonthly });
  if (plugins.all.some((plugin) => 'monthly' in plugin)) {
    scheduler.register({
      name: 'monthly',
      per: 'installation',
      nextAt: (now) => monthlyTimes(now, 0).next,
      run: () => plugins.notify((plugin) => plugin.monthly?.()),
    });
  }

  async function status(site: Site): Promise<TelemetryStatus> {
    const hold = await holdOn(site, await readSettings(database));
    const job = await database.job.findFirst({ where: { name: JOB, siteId: site.id } });
    const dueAt = job?.dueAt.getTime() ?? (await nextAt(clock.now(), site));
    return { ...(await stateOf(site)), site, hold, nextSendAt: hold ? null : dueAt };
  }

  return {
    status,
    payload: payloadOf,
    settings: () => readSettings(database),
    update: (input) => saveSettings(database, input),

    async clearCache(site) {
      await store(site, { cache: null, cachedAt: null });
      return status(site);
    },

    async sendTest(site, given) {
      const settings = await readSettings(database);
      const hold = await holdOn(site, settings);
      if (hold) throw badInput(holds[hold]);
      const { endpoint } = validate(z.object({ endpoint: webAddress }), {
        endpoint: given ?? settings.endpoint,
      });
      const payload = { ...(await payloadOf(site)), is_test: true };
      if (!(await maySend(payload, site))) throw badInput(STOPPED);
      return post(payload, { ...settings, endpoint });
    },
  };
}
