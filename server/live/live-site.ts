import type { Projector } from '../projection/projector.ts';
import { findRecentHits, type RecentHit } from '../record/recent-hits.ts';
import type { Database, Site } from '../record/record.ts';
import { SECOND, type Clock } from '../shared/clock.ts';
import type { Logger } from '../shared/logger.ts';
import type { Sites } from '../sites/sites.ts';
import { dayAt, periodOf } from '../stats/period.ts';
import { countGoals, type LiveGoal } from './goal-counts.ts';
import { MEMORY, Presence } from './presence.ts';
import type { LiveSettings } from './settings.ts';
import { Topic } from './topic.ts';
import { liveHit, type LiveHit } from './traffic.ts';

export interface LiveValues {
  visitors: number;
  traffic: LiveHit[];
  goals: LiveGoal[];
}

export interface SiteDependencies {
  database: Database;
  projector: Projector;
  sites: Sites;
  clock: Clock;
  logger: Logger;
}

/**
 * Another process, such as an import, can complete goals without a word to this one. Every zone's
 * midnight is a multiple of this, so recounting at each multiple also starts the new day.
 */
const RECOUNT = 10 * SECOND;

/** The live state of one site that somebody is looking at. */
export class LiveSite {
  readonly topics: { [Name in keyof LiveValues]: Topic<LiveValues[Name]> };
  readonly #dependencies: SiteDependencies;
  readonly #site: Site;
  readonly #settings: LiveSettings;
  /** Undefined until it is first needed. */
  #presence: Promise<Presence> | undefined;
  #tidiedAt = -Infinity;
  #recountedAt: number | undefined;

  constructor(dependencies: SiteDependencies, site: Site, settings: LiveSettings) {
    this.#dependencies = dependencies;
    this.#site = site;
    this.#settings = settings;
    const { logger } = dependencies;
    this.topics = {
      visitors: new Topic(() => this.#visitors(), logger),
      traffic: new Topic(() => this.#traffic(), logger),
      goals: new Topic(() => this.#goals(), logger),
    };
  }

  get isWatched(): boolean {
    return Object.values(this.topics).some((topic) => topic.isWatched);
  }

  arrived(hits: RecentHit[]): void {
    const now = this.#dependencies.clock.now();
    this.#withPresence((presence) => {
      for (const hit of hits) presence.add(hit, now);
    });
    this.topics.visitors.invalidate();
    this.topics.traffic.invalidate();
  }

  reload(): void {
    this.#presence = undefined;
    for (const topic of Object.values(this.topics)) topic.invalidate();
  }

  /** Takes in what the passing of time has changed. */
  tick(): void {
    const now = this.#dependencies.clock.now();
    this.#withPresence((presence) => this.#tidy(presence, now));
    this.topics.visitors.invalidate();
    this.topics.traffic.invalidate();
    const due = now - (now % RECOUNT);
    if (due !== this.#recountedAt) this.topics.goals.invalidate();
    this.#recountedAt = due;
  }

  async close(): Promise<void> {
    await Promise.all(Object.values(this.topics).map((topic) => topic.close()));
  }

  /** Changes wait for a load that runs. If that fails, the next one finds them in the record. */
  #withPresence(change: (presence: Presence) => void): void {
    void this.#presence?.then(change, () => undefined);
  }

  async #load(): Promise<Presence> {
    const { database, projector, clock } = this.#dependencies;
    try {
      await projector.file(this.#site.id);
      const now = clock.now();
      const hits = await findRecentHits(database, this.#site.id, now - MEMORY);
      const presence = new Presence();
      for (const hit of hits) presence.add(hit, now);
      return presence;
    } catch (error) {
      this.#presence = undefined;
      throw error;
    }
  }

  #tidy(presence: Presence, now: number): void {
    if (Math.abs(now - this.#tidiedAt) < SECOND) return;
    this.#tidiedAt = now;
    presence.forget(now);
  }

  async #currentSite(): Promise<Site> {
    return (await this.#dependencies.sites.find(this.#site.domain)) ?? this.#site;
  }

  async #visitors(): Promise<number> {
    const presence = await (this.#presence ??= this.#load());
    return presence.countActiveSince(this.#dependencies.clock.now() - this.#settings.idleTime);
  }

  async #traffic(): Promise<LiveHit[]> {
    const site = await this.#currentSite();
    const presence = await (this.#presence ??= this.#load());
    const now = this.#dependencies.clock.now();
    const { trafficLimit, idleTime } = this.#settings;
    this.#tidy(presence, now);
    return presence.newest(trafficLimit).map((pageview) => liveHit(pageview, site, now - idleTime));
  }

  async #goals(): Promise<LiveGoal[]> {
    const { id, timezone } = await this.#currentSite();
    const day = dayAt(this.#dependencies.clock.now(), timezone);
    return countGoals(this.#dependencies, id, periodOf({ from: day, to: day }, timezone));
  }
}
