import type { Agent, ArrivedEvent, Origin, Page, Place, Vitals } from '../shared/traffic.ts';
import { each, selectAll, sql, type Flag } from './bulk.ts';
import type { Transaction } from './record.ts';

export interface SessionHit extends Page, Vitals {
  id: number;
  at: number;
  timeOnPage: number | null;
  query: string | null;
  goalIds: number[];
  events: Omit<ArrivedEvent, 'key'>[];
}

/** A session with its hits in order, and the attributes of the first. */
export interface WholeSession extends Origin, Agent, Place {
  id: number;
  visitorId: number;
  startedAt: number;
  endedAt: number;
  /** The visitor's last hit before this session; null for their first. */
  previousHitAt: number | null;
  /** Whether an archive holds an earlier session of the visitor. */
  followsArchive: Flag;
  isFrequent: Flag;
  hits: [SessionHit, ...SessionHit[]];
}

/** Hits with the same time are ordered by key, so that the order of arrival never matters. */
export function readWholeSessions(database: Transaction, ids: number[]): Promise<WholeSession[]> {
  return selectAll(
    database,
    sql`json_object(
      'id', session.id, 'visitorId', session."visitorId", 'isFrequent', "isFrequent",
      'startedAt', session."startedAt", 'endedAt', session."endedAt",
      'referrer', referrer, 'source', source, 'medium', medium, 'campaign', campaign,
      'term', term, 'content', content,
      'device', device, 'browser', browser, 'browserVersion', "browserVersion", 'platform', platform,
      'continentCode', "continentCode", 'countryCode', "countryCode", 'state', state, 'city', city,
      'previousHitAt', (
        SELECT max(at) FROM "Hit" WHERE "sessionId" = (
          SELECT earlier.id FROM "Session" AS earlier
          WHERE earlier."visitorId" = session."visitorId" AND earlier."endedAt" < session."startedAt"
          ORDER BY earlier."endedAt" DESC LIMIT 1
        )
      ),
      'followsArchive', EXISTS (
        SELECT 1 FROM "ArchivedVisitor"
        WHERE "visitorId" = session."visitorId" AND "seenUntil" < session."startedAt"
      ),
      'hits', (
        SELECT json_group_array(json(json_object(
          'id', hit.id, 'at', at, 'timeOnPage', "timeOnPage", 'query', query,
          'host', host, 'path', path, 'outsideId', "outsideId", 'type', page.type,
          'lcp', lcp, 'inp', inp, 'cls', cls,
          'events', (
            SELECT json_group_array(json(json_object(
              'at', event.at, 'name', event.name, 'properties', json(event.properties)
            )) ORDER BY event.at, event.key) FROM "Event" AS event WHERE event."hitId" = hit.id
          ),
          'goalIds', (SELECT json_group_array("goalId") FROM "GoalCompletion" WHERE "hitId" = hit.id)
        )) ORDER BY at, hit.key)
        FROM "Hit" AS hit CROSS JOIN "Page" AS page ON page.id = hit."pageId"
        WHERE hit."sessionId" = session.id
      )
    )`,
    sql`FROM ${each(ids)} AS wanted
        CROSS JOIN "Session" AS session ON session.id = wanted.value
        CROSS JOIN "Visitor" AS visitor ON visitor.id = session."visitorId"
        CROSS JOIN "Hit" AS entry ON entry.id = (
          SELECT id FROM "Hit" WHERE "sessionId" = session.id ORDER BY at, key LIMIT 1
        )
        CROSS JOIN "Origin" AS origin ON origin.id = entry."originId"
        CROSS JOIN "Agent" AS agent ON agent.id = entry."agentId"
        CROSS JOIN "Place" AS place ON place.id = entry."placeId"`,
  );
}

export interface HitCursor {
  at: number;
  id: number;
}

/** The next hits in time order after `cursor` and before `end`, with their sessions' ids. */
export function readHitsAfter(
  database: Transaction,
  siteId: number,
  cursor: HitCursor,
  end: number,
  count: number,
): Promise<(HitCursor & { sessionId: number })[]> {
  return selectAll(
    database,
    sql`json_object('at', at, 'id', id, 'sessionId', "sessionId")`,
    sql`FROM (
          SELECT at, id, "sessionId" FROM "Hit"
          WHERE "siteId" = ${siteId} AND at >= ${cursor.at} AND at < ${end}
            AND (at > ${cursor.at} OR id > ${cursor.id})
          ORDER BY at, id LIMIT ${count}
        ) AS next`,
  );
}
