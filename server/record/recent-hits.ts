import { limits } from '../shared/limits.ts';
import type { Origin, Page } from '../shared/traffic.ts';
import { selectAll, sql } from './bulk.ts';
import type { Transaction } from './record.ts';

export interface RecentHit {
  key: string;
  visitor: string;
  /** Another name of the same visitor: a cookieless hash from across midnight. */
  adjacentVisitor?: string | null;
  at: number;
  timeOnPage: number | null;
  page: Omit<Page, 'host'>;
  origin: Pick<Origin, 'referrer'>;
}

/** Every hit of the sessions with activity since an instant, oldest first. Log lines are none. */
export async function findRecentHits(
  database: Transaction,
  siteId: number,
  since: number,
): Promise<RecentHit[]> {
  const hits = await selectAll<RecentHit>(
    database,
    sql`json_object(
          'key', hit.key, 'at', hit.at, 'timeOnPage', hit."timeOnPage", 'visitor', visitor.key,
          'adjacentVisitor', (SELECT twin.key FROM "Visitor" AS twin
                              WHERE twin."sameAsId" = visitor.id ORDER BY twin.id DESC LIMIT 1),
          'page', json_object('path', page.path, 'outsideId', page."outsideId", 'type', page.type),
          'origin', json_object('referrer', origin.referrer))`,
    sql`FROM (
          SELECT DISTINCT "sessionId" AS id FROM "Hit"
          WHERE "siteId" = ${siteId} AND at >= ${since - limits.timeOnPage}
            AND at + "timeOnPage" >= ${since}
        ) AS recent
        CROSS JOIN "Session" AS session ON session.id = recent.id
        CROSS JOIN "Visitor" AS visitor ON visitor.id = session."visitorId"
        CROSS JOIN "Hit" AS hit ON hit."sessionId" = session.id
        CROSS JOIN "Page" AS page ON page.id = hit."pageId"
        CROSS JOIN "Origin" AS origin ON origin.id = hit."originId"`,
  );
  return hits.sort((a, b) => a.at - b.at);
}
