import { denial, passesLinkRule, permissionsOn, type Caller } from '../api/caller.ts';
import { SharedEvent } from '../api/shared-event.ts';
import type { Sql } from '../columns/sql.ts';
import type { Site } from '../record/record.ts';
import { MINUTE, SECOND } from '../shared/clock.ts';
import type { Hooks } from '../shared/hooks.ts';
import { followEvents, type LiveSources } from './events.ts';
import { latestOnly } from './latest-only.ts';
import { LiveSite, type LiveValues, type SiteDependencies } from './live-site.ts';
import { readLiveSettings, type LiveHooks } from './settings.ts';
import { holderOf, startStreams, type StreamDependencies } from './streams.ts';

export type { LiveHooks };

export interface Live {
  /** It holds every hit acknowledged so far that passes the condition, which plugins set. */
  read<Name extends keyof LiveValues>(
    site: Site,
    name: Name,
    condition?: Sql,
  ): Promise<LiveValues[Name]>;
  /** The value at once and then on every change, for a caller who may view the site. */
  watch<Name extends keyof LiveValues>(
    caller: Caller,
    site: Site,
    name: Name,
    condition?: Sql,
  ): AsyncIterable<SharedEvent<LiveValues[Name]>>;
  /** Reads the site's state from the record again, after hits were taken out of it. */
  reload(siteId: number): Promise<void>;
  /** Tells every subscriber that the server is going away. */
  endStreams(): void;
  close(): Promise<void>;
}

interface Dependencies extends SiteDependencies, StreamDependencies, LiveSources {
  plugins: Hooks<LiveHooks>;
}

/** How long a site's state outlasts its last use, so that a reload or a poll need not load it. */
const LINGER = MINUTE;

function audienceOf(caller: Caller, site: Site, name: keyof LiveValues): string {
  const permissions = permissionsOn(caller, site.id).join();
  // A goal leads on to reports, which a plugin may narrow for each caller.
  return name === 'goals' ? `${permissions} ${holderOf(caller)}` : permissions;
}

export function startLive(dependencies: Dependencies): Live {
  const settings = readLiveSettings(dependencies.plugins);
  const streams = startStreams(dependencies);
  /** By site, and then by condition. */
  const inUse = new Map<number, Map<string, { state: LiveSite; usedAt: number }>>();
  const statesOf = (siteId: number): LiveSite[] =>
    [...(inUse.get(siteId)?.values() ?? [])].map(({ state }) => state);

  function stateOf(site: Site, condition: Sql | undefined): LiveSite {
    const uses = inUse.get(site.id) ?? new Map<string, { state: LiveSite; usedAt: number }>();
    const key = JSON.stringify(condition ?? null);
    const state = uses.get(key)?.state ?? new LiveSite(dependencies, site, settings, condition);
    inUse.set(site.id, uses.set(key, { state, usedAt: performance.now() }));
    return state;
  }

  const reload = followEvents(dependencies, {
    arrived: (siteId, hits) => statesOf(siteId).forEach((state) => state.arrived(hits)),
    goalsChanged: (siteId) => statesOf(siteId).forEach(({ topics }) => topics.goals.invalidate()),
    outdated(siteId) {
      const siteIds = [...inUse.keys()].filter((id) => id === (siteId ?? id));
      for (const state of siteIds.flatMap(statesOf)) state.reload();
    },
  });

  const ticking = setInterval(() => {
    for (const [siteId, uses] of inUse) {
      for (const [key, use] of uses) {
        if (use.state.isWatched) use.usedAt = performance.now();
        if (performance.now() - use.usedAt > LINGER) uses.delete(key);
        else use.state.tick();
      }
      if (uses.size === 0) inUse.delete(siteId);
    }
  }, SECOND);

  return {
    read: (site, name, condition) => stateOf(site, condition).topics[name].read(),
    reload,
    endStreams: () => streams.endAll(),

    watch(caller, site, name, condition) {
      if (!passesLinkRule(caller, 'withToday')) throw denial(caller, 'the live reports');
      return latestOnly((sink) => {
        const fail = (error: unknown): void => sink.fail(error);
        const release = streams.admit({ caller, siteId: site.id, fail });
        const audience = audienceOf(caller, site, name);
        const unsubscribe = stateOf(site, condition).topics[name].subscribe({
          next: (update) => sink.next(new SharedEvent(update, audience)),
          fail,
        });
        return () => {
          unsubscribe();
          release();
        };
      });
    },

    async close() {
      clearInterval(ticking);
      await streams.close();
      await Promise.all([...inUse.keys()].flatMap(statesOf).map((state) => state.close()));
    },
  };
}
