import { limits } from '../shared/limits.ts';
import { groupBy } from '../shared/objects.ts';
import type { Arrival, ArrivedEvent } from '../shared/traffic.ts';
import { each, selectAll, sql } from './bulk.ts';
import type { Transaction } from './record.ts';

/**
 * The events for which their hits have no room, beside those that are filed and those that come
 * earlier in the list. A repeat needs none. Without events, the record is not asked.
 */
export async function findSurplusEvents(
  database: Transaction,
  siteId: number,
  arrivals: Arrival[],
): Promise<Set<ArrivedEvent>> {
  const surplus = new Set<ArrivedEvent>();
  const byHit = groupBy(
    arrivals.filter(({ events }) => events?.length),
    ({ key }) => key,
  );
  if (byHit.size === 0) return surplus;

  const counts = new Map(
    await selectAll<[key: string, events: number]>(
      database,
      sql`json_array(hit.key, (SELECT count(*) FROM "Event" WHERE "hitId" = hit.id))`,
      sql`FROM ${each([...byHit.keys()])} AS wanted
          CROSS JOIN "Hit" AS hit ON hit."siteId" = ${siteId} AND hit.key = wanted.value`,
    ),
  );
  for (const [key, copies] of byHit) {
    const events = copies.flatMap((copy) => copy.events ?? []);
    let room = limits.storedEventsPerHit - (counts.get(key) ?? 0);
    if (events.length <= room) continue;

    const kept = new Set(
      await selectAll<string>(
        database,
        sql`event.key`,
        sql`FROM ${each(events.map((event) => event.key))} AS wanted
            CROSS JOIN "Hit" AS hit ON hit."siteId" = ${siteId} AND hit.key = ${key}
            CROSS JOIN "Event" AS event ON event."hitId" = hit.id AND event.key = wanted.value`,
      ),
    );
    for (const event of events) {
      if (kept.has(event.key)) continue;
      if (room-- > 0) kept.add(event.key);
      else surplus.add(event);
    }
  }
  return surplus;
}
