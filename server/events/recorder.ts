import { tooManyEvents } from '../collect/drops.ts';
import { checkTime } from '../collect/enricher.ts';
import { serverEvent } from '../collect/hit.ts';
import { createIdentify, type IdentifyDependencies, type Who } from '../collect/identify.ts';
import type { Goals } from '../goals/goals.ts';
import { coversPage } from '../goals/matching.ts';
import { findCurrentHit } from '../projection/current-hit.ts';
import type { Projector } from '../projection/projector.ts';
import { noteChange } from '../record/changes.ts';
import { insertCompletions } from '../record/completions.ts';
import { insertEvents } from '../record/hits.ts';
import type { Site } from '../record/record.ts';
import { siteTransaction } from '../record/transactions.ts';
import { limits } from '../shared/limits.ts';
import { text, validate } from '../shared/validate.ts';

/** Adds a server's events to the pageviews that the tracker counted. */
export interface EventRecorder {
  /** False when the visitor has no session to put it in. */
  record(site: Site, event: Who): Promise<boolean>;
  /** Calls `listener` after an event completed goals. It must not throw. */
  onCompleted(listener: (siteId: number) => unknown): void;
}

type Dependencies = IdentifyDependencies & { goals: Goals; projector: Projector };

const sentEvent = serverEvent.extend({ visitor: text(limits.idLength).min(1).nullish() });

export function createEventRecorder(dependencies: Dependencies): EventRecorder {
  const { database, goals, projector, clock } = dependencies;
  const identify = createIdentify(dependencies);
  const listeners: ((siteId: number) => unknown)[] = [];

  return {
    onCompleted: (listener) => void listeners.push(listener),

    async record(site, input) {
      const { id: key, name, properties, ...given } = validate(sentEvent, input);
      const at = given.at ?? new Date(clock.now());
      checkTime(at.getTime(), clock);
      await projector.file(site.id);
      const visitor = await identify(site, input);
      const listening = (await goals.activeOf(site.id)).filter(({ event }) => event === name);

      const completed = await siteTransaction(database, site.id, async (transaction) => {
        const hit = await findCurrentHit(transaction, site.id, visitor, at);
        if (!hit) return undefined;
        const { id: hitId, sessionId } = hit;
        // By the time of a retry, the visitor may be on another page.
        if (await transaction.event.count({ where: { key, hit: { sessionId } } })) return [];
        const stored = await transaction.event.count({ where: { hitId } });
        if (stored >= limits.storedEventsPerHit) throw tooManyEvents();

        await insertEvents(transaction, [
          { hitId, key, at: at.getTime(), name, properties: properties ?? {} },
        ]);
        const onPage = listening.filter((goal) => coversPage(goal, hit.path));
        await insertCompletions(
          transaction,
          onPage.map(({ id }) => [hitId, id]),
        );
        await noteChange(transaction, site.id, { sessionIds: [sessionId] });
        return onPage;
      });
      if (completed?.length) for (const listener of listeners) await listener(site.id);
      return completed !== undefined;
    },
  };
}
