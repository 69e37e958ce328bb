import type { Arrival, ArrivedEvent, Vitals } from '../shared/traffic.ts';
import { each, insertAll, selectAll, sql } from './bulk.ts';
import type { Transaction } from './record.ts';

/** All that the record holds about a hit. Filing it again brings the same hit back. */
export interface FullHit extends Pick<
  Arrival,
  'key' | 'visitor' | 'at' | 'timeOnPage' | 'page' | 'origin' | 'agent' | 'place'
> {
  query: string | null;
  fragment: string | null;
  events: ArrivedEvent[];
  vitals: Vitals;
  goalIds: number[];
}

export interface StoredHit {
  id: number;
  sessionId: number;
  hit: FullHit;
}

/** In order of time. */
export async function readFullHits(database: Transaction, ids: number[]): Promise<StoredHit[]> {
  const stored = await selectAll<StoredHit>(
    database,
    sql`json_object('id', hit.id, 'sessionId', session.id, 'hit', json_object(
      'key', hit.key, 'visitor', visitor.key, 'at', hit.at, 'timeOnPage', hit."timeOnPage",
      'query', hit.query, 'fragment', hit.fragment,
      'page', json_object('host', host, 'path', page.path, 'outsideId', "outsideId", 'type', page.type),
      'origin', json_object('referrer', referrer, 'source', source, 'medium', medium,
                            'campaign', campaign, 'term', term, 'content', content),
      'agent', json_object('device', device, 'browser', browser,
                           'browserVersion', "browserVersion", 'platform', platform),
      'place', json_object('continentCode', "continentCode", 'countryCode', "countryCode",
                           'state', state, 'city', city),
      'vitals', json_object('lcp', lcp, 'inp', inp, 'cls', cls),
      'events', (
        SELECT json_group_array(json(json_object(
          'key', event.key, 'at', event.at, 'name', event.name, 'properties', json(event.properties)
        )) ORDER BY event.id) FROM "Event" AS event WHERE event."hitId" = hit.id
      ),
      'goalIds', (
        SELECT json_group_array("goalId" ORDER BY "goalId") FROM "GoalCompletion" WHERE "hitId" = hit.id
      )
    ))`,
    sql`FROM ${each(ids)} AS wanted
        CROSS JOIN "Hit" AS hit ON hit.id = wanted.value
        CROSS JOIN "Session" AS session ON session.id = hit."sessionId"
        CROSS JOIN "Visitor" AS visitor ON visitor.id = session."visitorId"
        CROSS JOIN "Page" AS page ON page.id = hit."pageId"
        CROSS JOIN "Origin" AS origin ON origin.id = hit."originId"
        CROSS JOIN "Agent" AS agent ON agent.id = hit."agentId"
        CROSS JOIN "Place" AS place ON place.id = hit."placeId"`,
  );
  return stored.sort((a, b) => a.hit.at - b.hit.at || a.id - b.id);
}

/** Of several rows for one visitor and file, the first stays. */
export function insertArchivedVisitors(
  transaction: Transaction,
  rows: { visitorId: number; fileId: number; seenUntil: number }[],
): Promise<void> {
  const columns = ['visitorId', 'fileId', 'seenUntil'] as const;
  return insertAll(transaction, 'ArchivedVisitor', columns, rows, sql`ON CONFLICT DO NOTHING`);
}
