import type { Enrich } from '../collect/enricher.ts';
import type { Inbox } from '../collect/inbox.ts';
import type { Database, Site } from '../record/record.ts';
import { DAY, HOUR, MINUTE, SECOND, type Clock } from '../shared/clock.ts';
import { badInput } from '../shared/errors.ts';
import type { Logger } from '../shared/logger.ts';
import { repeat, type Repeating } from '../shared/timers.ts';
import type { Sites } from '../sites/sites.ts';
import { ingest } from './ingest.ts';
import type { DemoPart } from './part.ts';
import { simulate, spread, type Traffic } from './traffic.ts';
import { hitsOf, LONGEST_VISIT } from './visit.ts';

export const DEMO_DOMAIN = 'demo.example';

const shopSize = { products: 48, posts: 24, referrers: 40 };
export const HISTORY = 90 * DAY;
const HISTORY_HITS = 40_000;
const STEP = 10 * DAY;
const HEARTBEAT = 5 * SECOND;
/** So small a shop is often empty. These visits come on top, but only while someone can watch. */
const LIVE_VISITS_PER_HOUR = 20;
const LIVE_HEAD_START = 10 * MINUTE;

interface Dependencies {
  database: Database;
  sites: Sites;
  enrich: Enrich;
  inbox: Inbox;
  clock: Clock;
  logger: Logger;
}

export interface Demo {
  site: Site;
  /** Sends what has happened since the last time, also if that was in an earlier process. */
  topUp(): Promise<void>;
  /** Tops up every few seconds. */
  keepAlive(): Repeating;
}

async function demoSite(sites: Sites): Promise<Site> {
  const site = await sites.find(DEMO_DOMAIN);
  if (!site) return sites.create({ domain: DEMO_DOMAIN, isDemo: true });
  if (site.isDemo) return site;
  throw badInput(
    `"${DEMO_DOMAIN}" is a real site here, so the demo leaves it alone. Start without --demo, or on another data directory.`,
  );
}

/** Finds or creates the demo site. */
export async function openDemo(dependencies: Dependencies, parts: DemoPart[]): Promise<Demo> {
  const { database, sites, clock, logger } = dependencies;
  const site = await demoSite(sites);
  for (const part of parts) await part.prepare?.(site);

  const end = Math.floor(site.createdAt.getTime() / HOUR) * HOUR;
  const start = Math.floor(end / DAY) * DAY - HISTORY;
  const usual = simulate({
    ...shopSize,
    seed: 1,
    start,
    visitsPerHour: spread(HISTORY_HITS, { start, end }),
  });
  const extra = simulate({
    ...shopSize,
    seed: 2,
    start: end - HOUR,
    visitsPerHour: () => LIVE_VISITS_PER_HOUR,
  });

  /** A visit under way is sent again as it goes on, as a tracker's heartbeat would. */
  async function play(traffic: Traffic, from: number, to: number): Promise<void> {
    const visits = [...traffic(from - LONGEST_VISIT, to)]
      .map((visit) => parts.reduce((altered, part) => part.alter?.(altered) ?? altered, visit))
      .filter(({ endedAt }) => endedAt >= from);
    const hits = visits.flatMap((visit) =>
      hitsOf(site.domain, visit, to, (pageview) => ({
        events: parts.flatMap((part) => part.eventsOf?.(pageview, visit) ?? []),
        vitals: parts.map((part) => part.vitalsOf?.(pageview, visit)).find(Boolean),
        goalIds: parts.flatMap((part) => part.goalIdsOf?.(pageview, visit) ?? []),
      })),
    );
    await ingest(dependencies, await sites.require(site.domain), hits);
    const ended = visits.filter(({ endedAt }) => endedAt < to);
    if (ended.length > 0) for (const part of parts) await part.afterVisits?.(site, ended);
  }

  const name = `demo.${site.id}.filledUntil`;
  let filledUntil = Number(
    (await database.setting.findUnique({ where: { name } }))?.value ?? start,
  );
  let watchedUntil = clock.now() - LIVE_HEAD_START;

  async function topUp(): Promise<void> {
    // It may have been deleted, and its domain given to a real site.
    if ((await sites.find(site.domain))?.id !== site.id) return;
    const now = clock.now();
    while (filledUntil < now) {
      const until = Math.min(filledUntil + STEP, now);
      await play(usual, filledUntil, until);
      const value = String(until);
      await database.setting.upsert({
        where: { name },
        create: { name, value },
        update: { value },
      });
      filledUntil = until;
    }
    // Nobody watched while the machine was asleep.
    await play(extra, Math.max(watchedUntil, now - LIVE_HEAD_START), now);
    watchedUntil = now;
  }

  return { site, topUp, keepAlive: () => repeat(HEARTBEAT, logger, topUp) };
}
