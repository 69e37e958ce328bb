import type { Sql } from '../columns/sql.ts';
import { findRecentHits, type RecentHit } from '../record/recent-hits.ts';
import type { Site } from '../record/record.ts';
import { SECOND, type Clock } from '../shared/clock.ts';
import type { Logger } from '../shared/logger.ts';
import type { Sites } from '../sites/sites.ts';
import { dayAt, periodOf } from '../stats/period.ts';
import { countGoals, type LiveGoal } from './goal-counts.ts';
import { Narrowing, type NarrowingDependencies } from './narrowing.ts';
import { MEMORY, Presence } from './presence.ts';
import { LOOK_BACK, type LiveSettings } from './settings.ts';
import { Topic } from './topic.ts';
import { liveHit, type LiveHit } from './traffic.ts';

export interface LiveValues {
  visitors: number;
  traffic: LiveHit[];
  goals: LiveGoal[];
}

export interface SiteDependencies extends NarrowingDependencies {
  sites: Sites;
  clock: Clock;
  logger: Logger;
}

/**
 * Another process, such as an import, can complete goals without a word to this one. Every zone's
 * midnight is a multiple of this, so recounting at each multiple also starts the new day.
 */
const RECOUNT = 10 * SECOND;

/** The live state of one site, for all who look at it under the same condition of plugins. */
export class LiveSite {
  readonly topics: { [Name in keyof LiveValues]: Topic<LiveValues[Name]> };
  readonly #dependencies: SiteDependencies;
  readonly #site: Site;
  readonly #settings: LiveSettings;
  readonly #narrowing: Narrowing | undefined;
  /** Undefined until it is first needed. */
  #presence: Promise<Presence> | undefined;
  #tidiedAt = -Infinity;
  #recountedAt: number | undefined;

  constructor(dependencies: SiteDependencies, site: Site, settings: LiveSettings, condition?: Sql) {
    this.#dependencies = dependencies;
    this.#site = site;
    this.#settings = settings;
    this.#narrowing = condition && new Narrowing(dependencies, condition);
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
    this.#narrowing?.invalidate();
    this.#withPresence((presence) => {
      for (const hit of hits) presence.add(hit, now);
    });
    this.topics.visitors.invalidate();
    this.topics.traffic.invalidate();
  }

  reload(): void {
    this.#narrowing?.invalidate();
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

  #passingKeys(): Promise<Set<string>> | undefined {
    return this.#narrowing?.keysSince(this.#site.id, this.#dependencies.clock.now() - LOOK_BACK);
  }

  async #visitors(): Promise<number> {
    const presence = await (this.#presence ??= this.#load());
    const keys = await this.#passingKeys();
    const since = this.#dependencies.clock.now() - this.#settings.idleTime;
    return keys ? presence.countActiveOn(keys, since) : presence.countActiveSince(since);
  }

  async #traffic(): Promise<LiveHit[]> {
    const site = await this.#currentSite();
    const presence = await (this.#presence ??= this.#load());
    const keys = await this.#passingKeys();
    const now = this.#dependencies.clock.now();
    const { trafficLimit, idleTime } = this.#settings;
    this.#tidy(presence, now);
    const newest = keys ? presence.newestOf(keys, trafficLimit) : presence.newest(trafficLimit);
    return newest.map((pageview) => liveHit(pageview, site, now - idleTime));
  }

  async #goals(): Promise<LiveGoal[]> {
    const site = await this.#currentSite();
    const day = dayAt(this.#dependencies.clock.now(), site.timezone);
    const period = periodOf({ from: day, to: day }, site.timezone);
    return countGoals(this.#dependencies, site, period, this.#narrowing);
  }
}
