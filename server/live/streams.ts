import type { Access } from '../access/access.ts';
import { passesLinkRule, permissionsOn, type Caller } from '../api/caller.ts';
import type { Database } from '../record/record.ts';
import { SECOND } from '../shared/clock.ts';
import { forbidden, limitExceeded, Refusal } from '../shared/errors.ts';
import type { Limits } from '../shared/limits.ts';
import type { Logger } from '../shared/logger.ts';
import { repeat } from '../shared/timers.ts';

export interface Stream {
  caller: Caller;
  siteId: number;
  fail(refusal: Refusal): void;
}

/** The open streams of all transports: how many a caller may have, and for how long. */
export interface Streams {
  /** Refuses one too many. Returns what to call when the stream has ended. */
  admit(stream: Stream): () => void;
  endAll(): void;
  close(): Promise<void>;
}

export interface StreamDependencies {
  access: Access;
  database: Database;
  limits: Limits;
  logger: Logger;
}

/** For a sign-in or a share link that expires, and for a change that another process makes. */
const RECHECK = 2 * SECOND;

export function holderOf(caller: Caller): string {
  if (caller.kind === 'key') return `key ${caller.keyId}`;
  if (caller.kind === 'share') return `link ${caller.terms.linkId}`;
  return caller.kind === 'user' ? `user ${caller.userId}` : caller.kind;
}

function endOf({ kind }: Caller): string {
  if (kind === 'share') return 'This link has expired or was revoked.';
  return kind === 'key' ? 'This key was revoked.' : 'This sign-in has ended.';
}

function objectionTo({ caller, siteId }: Stream, current: Caller): Refusal | undefined {
  if (current.kind === 'anonymous') return new Refusal('UNAUTHENTICATED', endOf(caller));
  if (!passesLinkRule(current, 'withToday')) return forbidden("This link's range has ended.");
  const kept = permissionsOn(current, siteId);
  if (permissionsOn(caller, siteId).every((permission) => kept.includes(permission))) {
    return undefined;
  }
  return forbidden(
    kept.includes('view')
      ? 'Your rights on this site were reduced. Subscribe again.'
      : 'You no longer have access to this site.',
  );
}

export function startStreams({ access, database, limits, logger }: StreamDependencies): Streams {
  const byHolder = new Map<string, Set<Stream>>();
  const all = (): Stream[] => [...byHolder.values()].flatMap((streams) => [...streams]);

  async function recheck(): Promise<void> {
    const streams = all();
    if (streams.length === 0) return;
    const currentOf = await access.refresh(streams.map(({ caller }) => caller));
    const deleted = new Set((await database.deletedSite.findMany()).map(({ id }) => id));
    for (const stream of streams) {
      const objection = deleted.has(stream.siteId)
        ? forbidden('This site was deleted.')
        : objectionTo(stream, currentOf(stream.caller));
      if (objection) stream.fail(objection);
    }
  }

  const rechecking = repeat(RECHECK, logger, recheck);
  access.onWithdrawn(() =>
    recheck().catch((error: unknown) => logger.error({ err: error }, 'Streams were not checked')),
  );

  function endAll(): void {
    const refusal = new Refusal('UNAVAILABLE', 'Footfall is shutting down. Subscribe again.');
    for (const stream of all()) stream.fail(refusal);
  }

  return {
    endAll,

    admit(stream) {
      const holder = holderOf(stream.caller);
      const held = byHolder.get(holder) ?? new Set();
      if (held.size >= limits.subscriptionsPerCaller) {
        throw limitExceeded(
          `A key, a link or a person can have ${limits.subscriptionsPerCaller} subscriptions open. End one first.`,
        );
      }
      byHolder.set(holder, held.add(stream));
      return () => {
        held.delete(stream);
        if (held.size === 0) byHolder.delete(holder);
      };
    },

    async close() {
      endAll();
      await rechecking.stop();
    },
  };
}
