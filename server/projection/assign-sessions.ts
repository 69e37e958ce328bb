import { settleCarts } from '../commerce/store.ts';
import { idsFor } from '../record/bulk.ts';
import { markFrequent } from '../record/earlier-views.ts';
import type { Transaction } from '../record/record.ts';
import {
  absorbSessions,
  findSessionsSince,
  findTouchingVisitors,
  saveSessions,
  type SessionSpan,
} from '../record/sessions.ts';
import { groupBy } from '../shared/objects.ts';
import { SESSION_GAP, sessionise, type Activity } from './sessionise.ts';

export interface Assignment {
  sessionOf: Map<Activity, number>;
  /** The sessions whose rows in the column store are out of date. */
  changed: Set<number>;
}

/** Creates, extends and merges sessions so that each activity lies in one. */
export async function assignSessions(
  transaction: Transaction,
  siteId: number,
  activities: Activity[],
): Promise<Assignment> {
  const byVisitor = groupBy(activities, (activity) => activity.visitorId);
  const nearby = await findSessionsSince(
    transaction,
    [...byVisitor].map(([visitorId, own]) => [
      visitorId,
      Math.min(...own.map((activity) => activity.startedAt)) - SESSION_GAP,
    ]),
  );
  const sessionsOf = groupBy(nearby, (session) => session.visitorId);
  const visitsOf = [...byVisitor].map(
    ([visitorId, own]) => [visitorId, sessionise(sessionsOf.get(visitorId) ?? [], own)] as const,
  );
  const begun = visitsOf.flatMap(([, visits]) => visits.filter((it) => it.sessionIds.length === 0));
  const nextId = await idsFor(transaction, 'Session', begun.length);

  const sessionOf = new Map<Activity, number>();
  const changed = new Set<number>();
  const saved: SessionSpan[] = [];
  const moves: [number, number][] = [];
  for (const [visitorId, visits] of visitsOf) {
    const isFrequent = Boolean(sessionsOf.get(visitorId)?.[0]?.isFrequent);
    let followsChange = false;
    for (const visit of visits) {
      const [id = nextId(), ...absorbed] = visit.sessionIds;
      const isChanged = visit.activities.length > 0;
      // A session's rows also say when the visitor was last seen, and last saw each page.
      if (isChanged || followsChange) changed.add(id);
      followsChange = isChanged || (followsChange && !isFrequent);
      const { startedAt, endedAt } = visit.span;
      if (isChanged) saved.push({ id, visitorId, startedAt, endedAt });
      for (const other of absorbed) moves.push([other, id]);
      for (const activity of visit.activities) sessionOf.set(activity, id);
    }
  }
  await saveSessions(transaction, siteId, saved);
  await absorbSessions(transaction, moves);
  const arriving = new Set(begun.map(({ span }) => span.visitorId));
  for (const id of await markFrequent(transaction, [...arriving])) changed.add(id);
  return { sessionOf, changed };
}

/**
 * Makes one visitor of two daily hashes when a session runs from one into the other. Two separate
 * visits on either side of midnight stay two visitors. Returns the changed sessions.
 */
export async function joinAcrossMidnight(
  transaction: Transaction,
  siteId: number,
  pairs: [visitorId: number, adjacentVisitor: string][],
): Promise<number[]> {
  if (pairs.length === 0) return [];
  const mergedInto = new Map<number, number>();
  const current = (id: number): number => {
    const next = mergedInto.get(id);
    return next === undefined ? id : current(next);
  };

  for (const pair of await findTouchingVisitors(transaction, siteId, pairs, SESSION_GAP)) {
    const [kept, merged] = [Math.min(...pair.map(current)), Math.max(...pair.map(current))];
    if (kept === merged) continue;
    mergedInto.set(merged, kept);
    const handOver = { where: { visitorId: merged }, data: { visitorId: kept } };
    await transaction.session.updateMany(handOver);
    await transaction.order.updateMany(handOver);
    await transaction.cartUpdate.updateMany(handOver);
    await transaction.cart.updateMany(handOver);
    await transaction.visitor.updateMany({
      where: { OR: [{ id: merged }, { sameAsId: merged }] },
      data: { sameAsId: kept },
    });
  }
  if (mergedInto.size === 0) return [];

  const visitors = new Set([...mergedInto.keys()].map(current));
  await settleCarts(transaction, siteId, [...visitors]);
  await markFrequent(transaction, [...visitors]);
  const sessions = await findSessionsSince(
    transaction,
    [...visitors].map((id) => [id, 0]),
  );
  const activities = sessions.map(({ visitorId, startedAt, endedAt }) => ({
    visitorId,
    startedAt,
    endedAt,
  }));
  return [...(await assignSessions(transaction, siteId, activities)).changed];
}
