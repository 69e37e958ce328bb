import { denial, passesLinkRule, permissionsOn, type Caller } from '../api/caller.ts';
import { SharedEvent } from '../api/shared-event.ts';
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
  /** It holds every hit acknowledged so far. */
  read<Name extends keyof LiveValues>(site: Site, name: Name): Promise<LiveValues[Name]>;
  /** The value at once and then on every change, for a caller who may view the site. */
  watch<Name extends keyof LiveValues>(
    caller: Caller,
    site: Site,
    name: Name,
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
  const inUse = new Map<number, { state: LiveSite; usedAt: number }>();

  function stateOf(site: Site): LiveSite {
    const state = inUse.get(site.id)?.state ?? new LiveSite(dependencies, site, settings);
    inUse.set(site.id, { state, usedAt: performance.now() });
    return state;
  }

  const reload = followEvents(dependencies, {
    arrived: (siteId, hits) => inUse.get(siteId)?.state.arrived(hits),
    goalsChanged: (siteId) => inUse.get(siteId)?.state.topics.goals.invalidate(),
    outdated(siteId) {
      for (const [id, { state }] of inUse) if (id === (siteId ?? id)) state.reload();
    },
  });

  const ticking = setInterval(() => {
    for (const [siteId, use] of inUse) {
      if (use.state.isWatched) use.usedAt = performance.now();
      if (performance.now() - use.usedAt > LINGER) inUse.delete(siteId);
      else use.state.tick();
    }
  }, SECOND);

  return {
    read: (site, name) => stateOf(site).topics[name].read(),
    reload,
    endStreams: () => streams.endAll(),

    watch(caller, site, name) {
      if (!passesLinkRule(caller, 'withToday')) throw denial(caller, 'the live reports');
      return latestOnly((sink) => {
        const fail = (error: unknown): void => sink.fail(error);
        const release = streams.admit({ caller, siteId: site.id, fail });
        const audience = audienceOf(caller, site, name);
        const unsubscribe = stateOf(site).topics[name].subscribe({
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
      await Promise.all([...inUse.values()].map(({ state }) => state.close()));
    },
  };
}
