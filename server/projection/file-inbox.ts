import { setImmediate } from 'node:timers/promises';
import type { DropReason } from '../collect/drops.ts';
import { idsFor } from '../record/bulk.ts';
import { insertCompletions } from '../record/completions.ts';
import { intern } from '../record/dictionaries.ts';
import { findHits, insertEvents, insertHits, saveMeasures } from '../record/hits.ts';
import type { KnownHit } from '../record/hits.ts';
import { countDrops, inboxRange, takeFromInbox } from '../record/inbox.ts';
import type { Database, Transaction } from '../record/record.ts';
import { hasSite } from '../record/site-rows.ts';
import { findSurplusEvents } from '../record/surplus-events.ts';
import { siteTransaction } from '../record/transactions.ts';
import { lookUp } from '../shared/objects.ts';
import { vitalNames, type Arrival, type Vitals } from '../shared/traffic.ts';
import { assignSessions, joinAcrossMidnight } from './assign-sessions.ts';
import type { Activity } from './sessionise.ts';

/** The record blocks the event loop while it works, so each transaction is kept short. */
const HITS_PER_TRANSACTION = 2000;

const isLonger = (repeat: Arrival, hit: { timeOnPage: number | null }): boolean =>
  (repeat.timeOnPage ?? 0) > (hit.timeOnPage ?? 0);

const UNMEASURED: Vitals = { lcp: null, inp: null, cls: null };

/** Keeps the greatest of each vital, so that the order of arrival never matters. */
function raiseVitals(kept: Vitals, { vitals = UNMEASURED }: Arrival): void {
  for (const name of vitalNames) {
    if ((vitals[name] ?? -1) > (kept[name] ?? -1)) kept[name] = vitals[name];
  }
}

/** The first copy of each hit, with the longest time on page and the greatest vitals of any. */
function withoutRepeats(arrivals: Arrival[]): Map<string, Arrival> {
  const byKey = new Map<string, Arrival>();
  for (const arrival of arrivals) {
    const first = byKey.get(arrival.key);
    if (!first) byKey.set(arrival.key, arrival);
    else if (isLonger(arrival, first)) first.timeOnPage = arrival.timeOnPage;
    if (first && arrival.vitals) raiseVitals((first.vitals ??= { ...UNMEASURED }), arrival);
  }
  return byKey;
}

const activityOf = ({ visitorId, at, timeOnPage }: KnownHit): Activity => ({
  visitorId,
  startedAt: at,
  endedAt: at + (timeOnPage ?? 0),
});

/** Returns the sessions that changed. */
async function file(transaction: Transaction, siteId: number, all: Arrival[]): Promise<number[]> {
  const arrivals = withoutRepeats(all);
  const known = await findHits(transaction, siteId, [...arrivals.keys()]);
  const hits = new Map(known.map((hit) => [hit.key, hit]));

  const withEvents = new Set(all.filter(({ events }) => events?.length).map(({ key }) => key));
  const extended = known.filter((hit) => {
    const repeat = lookUp(arrivals, hit.key);
    return isLonger(repeat, hit) || repeat.vitals || withEvents.has(hit.key);
  });
  for (const hit of extended) {
    const repeat = lookUp(arrivals, hit.key);
    if (isLonger(repeat, hit)) hit.timeOnPage = repeat.timeOnPage;
    raiseVitals(hit, repeat);
  }
  await saveMeasures(transaction, extended);

  const fresh = [...arrivals.values()].filter(({ key }) => !hits.has(key));
  const visitorIdOf = await intern(transaction, 'Visitor', fresh, (arrival) => ({
    siteId,
    key: arrival.visitor,
  }));
  const pageIdOf = await intern(transaction, 'Page', fresh, (arrival) => arrival.page);
  const originIdOf = await intern(transaction, 'Origin', fresh, (arrival) => arrival.origin);
  const agentIdOf = await intern(transaction, 'Agent', fresh, (arrival) => arrival.agent);
  const placeIdOf = await intern(transaction, 'Place', fresh, (arrival) => arrival.place);

  const nextId = await idsFor(transaction, 'Hit', fresh.length);
  const added = fresh.map((arrival) => {
    const { key, at, timeOnPage } = arrival;
    const { lcp, inp, cls } = arrival.vitals ?? UNMEASURED;
    const visitorId = visitorIdOf(arrival);
    const hit = { id: nextId(), key, visitorId, at, timeOnPage, lcp, inp, cls };
    hits.set(key, hit);
    return { arrival, hit, activity: activityOf(hit) };
  });
  const { sessionOf, changed } = await assignSessions(transaction, siteId, [
    ...added.map(({ activity }) => activity),
    ...extended.map(activityOf),
  ]);

  await insertHits(
    transaction,
    added.map(({ arrival, hit, activity }) => ({
      id: hit.id,
      key: hit.key,
      at: hit.at,
      timeOnPage: hit.timeOnPage,
      siteId,
      sessionId: lookUp(sessionOf, activity),
      pageId: pageIdOf(arrival),
      originId: originIdOf(arrival),
      agentId: agentIdOf(arrival),
      placeId: placeIdOf(arrival),
      query: arrival.query,
      fragment: arrival.fragment,
      lcp: hit.lcp,
      inp: hit.inp,
      cls: hit.cls,
    })),
  );
  const surplus = await findSurplusEvents(transaction, siteId, all);
  await insertEvents(
    transaction,
    all.flatMap(({ key, events }) =>
      events
        ? events
            .filter((event) => !surplus.has(event))
            .map((event) => Object.assign(event, { hitId: lookUp(hits, key).id }))
        : [],
    ),
  );
  if (surplus.size > 0) {
    const reason: DropReason = 'TOO_MANY_EVENTS';
    await countDrops(transaction, [{ siteId, reason, count: surplus.size }]);
  }

  const completions = (key: string, goalIds: number[] = []): [number, number][] =>
    goalIds.map((goalId) => [lookUp(hits, key).id, goalId]);
  const converted = await insertCompletions(transaction, [
    ...all.flatMap(({ key, goalIds }) => completions(key, goalIds)),
    ...fresh.flatMap(({ key, landingGoalIds }) => completions(key, landingGoalIds)),
  ]);

  const nearMidnight = [...arrivals.values()].flatMap(({ key, adjacentVisitor }) =>
    adjacentVisitor ? [[lookUp(hits, key).visitorId, adjacentVisitor] as [number, string]] : [],
  );
  return [
    ...changed,
    ...converted,
    ...(await joinAcrossMidnight(transaction, siteId, nearMidnight)),
  ];
}

/**
 * Moves the oldest part of a site's inbox into sessions and hits, and notes what the column store
 * has to copy. It is one transaction, so a hit is always in exactly one of the two places.
 * Returns how many arrivals it took.
 */
function fileInbox(database: Database, siteId: number): Promise<number> {
  return siteTransaction(database, siteId, async (transaction) => {
    const taken = await takeFromInbox(transaction, siteId, HITS_PER_TRANSACTION);
    if (!taken) return 0;
    const { arrivals } = taken;
    // Nothing is filed behind the sweep of a deleted site.
    if (!(await hasSite(transaction, siteId))) return arrivals.length;
    const changed = await file(transaction, siteId, arrivals);
    if (changed.length > 0) {
      // This change may have merged away a session that a waiting one names. Whoever waits for
      // that one must then wait for this one too.
      const waiting = await transaction.change.aggregate({
        where: { siteId, position: { gt: 0 } },
        _min: { position: true },
      });
      const position = Math.min(waiting._min.position ?? Infinity, taken.position);
      await transaction.change.create({
        data: { siteId, position, size: arrivals.length, sessionIds: JSON.stringify(changed) },
        select: { id: true },
      });
    }
    return arrivals.length;
  });
}

/** Files about this many of the oldest hits, and lets other work run in between. */
export async function fileOldest(database: Database, siteId: number, hits: number): Promise<void> {
  for (let remaining = hits; remaining > 0; await setImmediate()) {
    remaining -= (await fileInbox(database, siteId)) || remaining;
  }
}

/**
 * Files every hit acknowledged so far. Counting them would not do: on PostgreSQL a later commit can
 * take an earlier place in the inbox.
 */
export async function fileAcknowledged(database: Database, siteId: number): Promise<void> {
  const { oldest: first, newest } = await inboxRange(database, siteId);
  for (let oldest = first; oldest <= newest; { oldest } = await inboxRange(database, siteId)) {
    await fileInbox(database, siteId);
    await setImmediate();
  }
}
