import { setImmediate } from 'node:timers/promises';
import { cartUpdatesTable, ordersTable } from '../commerce/tables.ts';
import { idsFor } from '../record/bulk.ts';
import { noteChange } from '../record/changes.ts';
import { findIdsSince, type Since } from '../record/commerce.ts';
import type { Database, Transaction } from '../record/record.ts';
import { deleteHits, deleteSessions, moveHits, readHitsBeside } from '../record/removal.ts';
import type { PlacedHit } from '../record/removal.ts';
import { findSessionsSince, saveSessions } from '../record/sessions.ts';
import type { FoundSession, SessionSpan } from '../record/sessions.ts';
import { siteTransaction } from '../record/transactions.ts';
import { chunks, groupBy, lookUp } from '../shared/objects.ts';
import { monthOf } from './months.ts';
import { sessionise, type Activity } from './sessionise.ts';

export const HITS_PER_REMOVAL = 1000;

/**
 * Has the projector rebuild these months (YYYYMM), which is how rows leave the column store. A
 * request that still waits is replaced, so that a long removal leaves one for each month.
 */
export async function noteMonths(
  transaction: Transaction,
  siteId: number,
  months: number[],
): Promise<void> {
  await transaction.change.deleteMany({ where: { siteId, month: { in: months } } });
  await transaction.change.createMany({
    data: months.map((month) => ({ siteId, month, size: 1, position: 0 })),
  });
}

/** Fits sessions to the hits that they keep. One that now has a gap becomes several. */
async function refit(transaction: Transaction, siteId: number, kept: PlacedHit[]): Promise<void> {
  const nextId = await idsFor(transaction, 'Session', kept.length);
  const sessions: SessionSpan[] = [];
  const moves: [number, number][] = [];
  for (const [sessionId, hits] of groupBy(kept, (hit) => hit.sessionId)) {
    const hitIdOf = new Map<Activity, number>(
      hits.map(({ id, visitorId, at, timeOnPage }) => [
        { visitorId, startedAt: at, endedAt: at + (timeOnPage ?? 0) },
        id,
      ]),
    );
    for (const [index, visit] of sessionise([], [...hitIdOf.keys()]).entries()) {
      const id = index === 0 ? sessionId : nextId();
      sessions.push({ id, ...visit.span });
      if (id === sessionId) continue;
      for (const activity of visit.activities) moves.push([lookUp(hitIdOf, activity), id]);
    }
  }
  await saveSessions(transaction, siteId, sessions);
  await moveHits(transaction, moves);
}

/** A stretch of a visitor's past that has changed. */
export interface Stretch {
  visitorId: number;
  from: number;
  to: number;
}

/**
 * Has the projector copy the sessions in each stretch again, with the later ones whose rows say
 * what came before, and the orders and carts that may carry their columns.
 */
export async function noteStretches(
  transaction: Transaction,
  siteId: number,
  stretches: Stretch[],
): Promise<void> {
  const starts = stretches.map(({ visitorId, from }): Since => [visitorId, from]);
  const sessions = await findSessionsSince(transaction, starts);
  const sessionsOf = groupBy(
    sessions.sort((a, b) => a.startedAt - b.startedAt),
    (session) => session.visitorId,
  );
  const changed = stretches.flatMap(({ visitorId, to }) => {
    const own: FoundSession[] = sessionsOf.get(visitorId) ?? [];
    return own.filter((it, index) => !it.isFrequent || (own[index - 1]?.startedAt ?? to) <= to);
  });
  // A first session also lends itself to what came before it.
  const ever = stretches.map(({ visitorId }): Since => [visitorId, 0]);
  await noteChange(transaction, siteId, {
    sessionIds: changed.map(({ id }) => id),
    rowIds: {
      [ordersTable.name]: await findIdsSince(transaction, 'Order', ever),
      [cartUpdatesTable.name]: await findIdsSince(transaction, 'CartUpdate', ever),
    },
  });
}

/** Leaves `noteMonths` to a caller that has its own way to get there after a crash. */
export async function removeFromRecord(
  transaction: Transaction,
  siteId: number,
  hitIds: number[],
): Promise<PlacedHit[]> {
  const wanted = new Set(hitIds);
  const hits = await readHitsBeside(transaction, siteId, hitIds);
  const removed = hits.filter(({ id }) => wanted.has(id));
  const kept = hits.filter(({ id }) => !wanted.has(id));
  if (removed.length === 0) return [];

  const surviving = new Set(kept.map(({ sessionId }) => sessionId));
  await deleteHits(
    transaction,
    removed.map(({ id }) => id),
  );
  await deleteSessions(
    transaction,
    removed.map(({ sessionId }) => sessionId).filter((id) => !surviving.has(id)),
  );
  await refit(transaction, siteId, kept);

  const stretches = [...groupBy(hits, (hit) => hit.visitorId)].map(([visitorId, own]) => ({
    visitorId,
    from: own.reduce((earliest, { at }) => Math.min(earliest, at), Infinity),
    to: own.reduce((latest, { at }) => Math.max(latest, at), -Infinity),
  }));
  await noteStretches(transaction, siteId, stretches);
  return removed;
}

/**
 * Removes hits with their events and completions, and leaves both stores as if they had never
 * arrived. Visitors, orders and carts stay. Each short transaction is complete in itself, so after
 * a crash the same call finishes the work. Returns how many of the hits were there.
 */
export async function removeHits(
  database: Database,
  siteId: number,
  hitIds: number[],
): Promise<number> {
  let removed = 0;
  for (const some of chunks(hitIds, HITS_PER_REMOVAL)) {
    removed += await siteTransaction(database, siteId, async (transaction) => {
      const hits = await removeFromRecord(transaction, siteId, some);
      await noteMonths(transaction, siteId, [...new Set(hits.map(({ at }) => monthOf(at)))]);
      return hits.length;
    });
    await setImmediate();
  }
  return removed;
}
