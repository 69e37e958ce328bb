import { z } from 'zod';
import { checkTime } from '../collect/enricher.ts';
import { findCurrentHit, NO_SESSION } from '../projection/current-hit.ts';
import type { Projector } from '../projection/projector.ts';
import { noteChange } from '../record/changes.ts';
import { insertCompletions } from '../record/completions.ts';
import type { Database, Goal, Site } from '../record/record.ts';
import { siteTransaction } from '../record/transactions.ts';
import type { Clock } from '../shared/clock.ts';
import type { UserError } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';
import { text, validate } from '../shared/validate.ts';
import type { Goals } from './goals.ts';
import { coversPage } from './matching.ts';

export interface FiredHook {
  hook: string;
  visitor: string;
  at?: Date | null;
}

/** The goals that now count the visitor's latest hit, or why there are none. */
export type Firing = { goalIds: number[] } | { miss: UserError };

export interface HookFiring {
  fire(site: Site, fired: FiredHook): Promise<Firing>;
  /** Calls `listener` after completions were stored, and waits for it. It must not fail. */
  onCompleted(listener: (siteId: number) => unknown): void;
}

interface Dependencies {
  database: Database;
  goals: Goals;
  projector: Projector;
  clock: Clock;
}

const firedHook = z.object({
  hook: text(limits.labelLength).trim().min(1),
  visitor: text(limits.idLength).min(1),
});

const miss = (code: string, field: string, message: string): Firing => ({
  miss: { code, message, field: [field] },
});

export function createHookFiring({ database, goals, projector, clock }: Dependencies): HookFiring {
  const listeners: ((siteId: number) => unknown)[] = [];

  const complete = (site: Site, listening: Goal[], visitor: string, at: Date): Promise<Firing> =>
    siteTransaction(database, site.id, async (transaction) => {
      const hit = await findCurrentHit(transaction, site.id, visitor, at);
      if (!hit) return miss(NO_SESSION.code, 'visitor', NO_SESSION.message);
      const { path } = hit;
      const goalIds = listening.filter((goal) => coversPage(goal, path)).map(({ id }) => id);
      if (goalIds.length === 0) {
        return miss('OTHER_PAGE', 'visitor', "The visitor's latest page is not the goal's.");
      }
      const changed = await insertCompletions(
        transaction,
        goalIds.map((goalId) => [hit.id, goalId]),
      );
      if (changed.length > 0) await noteChange(transaction, site.id, { sessionIds: changed });
      return { goalIds };
    });

  return {
    onCompleted: (listener) => void listeners.push(listener),

    async fire(site, fired) {
      const { hook, visitor } = validate(firedHook, fired);
      const at = fired.at ?? new Date(clock.now());
      checkTime(at.getTime(), clock);
      const listening = (await goals.activeOf(site.id)).filter((goal) => goal.hook === hook);
      if (listening.length === 0) {
        return miss('NO_GOAL', 'hook', `No active goal listens to "${hook}".`);
      }

      await projector.file(site.id);
      const firing = await complete(site, listening, visitor, at);
      if ('goalIds' in firing) for (const listener of listeners) await listener(site.id);
      return firing;
    },
  };
}
