import { setTimeout } from 'node:timers/promises';
import { openCore, tryOpenApp, type App, type Core } from '../app.ts';
import { readBacklog, type Backlog } from '../record/inbox.ts';
import type { Site } from '../record/record.ts';
import { refuseDeleted } from '../record/site-rows.ts';
import { readConfig } from '../shared/config.ts';
import { Refusal } from '../shared/errors.ts';
import { findServer, withdrawServer, type RunningServer } from './running-server.ts';

/** The data directory, as a command sees it whether or not a server is running on it. */
export interface Workspace extends Core {
  /** Opens everything in this process, or finds the server that has. Waits for other commands. */
  acquire(): Promise<{ app: App } | { server: RunningServer }>;
  /** Holds a bulk writer back while the site's backlog is long. */
  waitForRoom(site: Site): Promise<void>;
  /** Waits until reports hold all that was written so far. */
  settle(site: Site, onProgress?: (pendingHits: number) => void): Promise<void>;
}

const ROOM_HITS = 40_000;
const POLL = 25;

/** Runs a command on the data directory that the environment names, and closes it afterwards. */
export async function withWorkspace<Result>(
  command: (workspace: Workspace) => Promise<Result>,
): Promise<Result> {
  const core = await openCore(readConfig(process.env));
  let app: App | undefined;

  async function tryToOwn(): Promise<App | undefined> {
    if (app) return app;
    app = await tryOpenApp(core);
    if (app) withdrawServer(core.config);
    return app;
  }

  async function acquire(): ReturnType<Workspace['acquire']> {
    for (let tries = 1; ; tries++) {
      const owned = await tryToOwn();
      if (owned) return { app: owned };
      const server = await findServer(core.config);
      if (server) return { server };
      if (tries === 10) console.error('Waiting for another footfall command to end…');
      await setTimeout(200);
    }
  }

  /** The owner of the column store does the work. If there is none, this process takes over. */
  async function workWhile(site: Site, isPending: (backlog: Backlog) => boolean): Promise<void> {
    for (;;) {
      await refuseDeleted(core.database, site.id);
      const backlog = await readBacklog(core.database, site.id);
      if (!backlog || !isPending(backlog)) return;
      const owned = await tryToOwn();
      if (!owned) await setTimeout(POLL);
      else if (!(await owned.projector.round(site.id))) {
        throw new Refusal('UNAVAILABLE', 'The data is stored, but reports could not be updated.');
      }
    }
  }

  try {
    return await command({
      ...core,
      acquire,
      waitForRoom: (site) => workWhile(site, ({ hits }) => hits > ROOM_HITS),
      async settle(site, onProgress) {
        const target = (await readBacklog(core.database, site.id))?.newest ?? 0;
        await workWhile(site, ({ hits, oldest }) => {
          onProgress?.(hits);
          return oldest <= target;
        });
      },
    });
  } finally {
    await app?.close();
    await core.close();
  }
}
