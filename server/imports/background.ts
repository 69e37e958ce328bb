import type { Projector } from '../projection/projector.ts';
import { readBacklog, type Backlog } from '../record/inbox.ts';
import type { Database, Site } from '../record/record.ts';
import { refuseDeleted } from '../record/site-rows.ts';
import { Refusal } from '../shared/errors.ts';
import type { Logger } from '../shared/logger.ts';
import type { Controls, Started } from './imports.ts';

/** Runs imports and undoings inside the server, past the end of the request that began them. */
export interface ImportRunner {
  /** Resolves once the work has begun. Its `done` never rejects; the history has the outcome. */
  run(begin: (controls: Controls) => Promise<Started>): Promise<Started>;
  /** Stops all work at the end of its batch. */
  close(): Promise<void>;
}

interface Dependencies {
  database: Database;
  projector: Projector;
  logger: Logger;
}

/** Well below the backlog at which reports stop waiting for the projector. */
const ROOM_HITS = 20_000;

export function startImportRunner({ database, projector, logger }: Dependencies): ImportRunner {
  const stopping = new AbortController();
  const running = new Set<Promise<unknown>>();

  async function workWhile(site: Site, isPending: (backlog: Backlog) => boolean): Promise<void> {
    for (;;) {
      stopping.signal.throwIfAborted();
      await refuseDeleted(database, site.id);
      const backlog = await readBacklog(database, site.id);
      if (!backlog || !isPending(backlog)) return;
      if (!(await projector.round(site.id))) {
        throw new Refusal('UNAVAILABLE', 'Reports could not be updated.');
      }
    }
  }

  const controls: Controls = {
    signal: stopping.signal,
    waitForRoom: (site) => workWhile(site, ({ hits }) => hits > ROOM_HITS),
    async settle(site) {
      const target = (await readBacklog(database, site.id))?.newest ?? 0;
      await workWhile(site, ({ oldest }) => oldest <= target);
    },
  };

  return {
    async run(begin) {
      const { entry, done } = await begin(controls);
      const ended = done
        .catch((error: unknown) => {
          if (!(error instanceof Refusal)) logger.error({ err: error }, 'An import failed');
          return entry;
        })
        .finally(() => running.delete(ended));
      running.add(ended);
      return { entry, done: ended };
    },

    async close() {
      stopping.abort(new Refusal('UNAVAILABLE', 'The server was stopped.'));
      await Promise.all(running);
    },
  };
}
