import type { Vitals } from '../shared/traffic.ts';
import { each, insertAll, selectAll, sql } from './bulk.ts';
import type { Transaction } from './record.ts';

export interface KnownHit extends Vitals {
  id: number;
  key: string;
  visitorId: number;
  at: number;
  timeOnPage: number | null;
}

export function findHits(
  database: Transaction,
  siteId: number,
  keys: string[],
): Promise<KnownHit[]> {
  return selectAll(
    database,
    sql`json_object('id', hit.id, 'key', hit.key, 'visitorId', session."visitorId",
                    'at', hit.at, 'timeOnPage', hit."timeOnPage",
                    'lcp', lcp, 'inp', inp, 'cls', cls)`,
    sql`FROM ${each(keys)} AS wanted
        CROSS JOIN "Hit" AS hit ON hit."siteId" = ${siteId} AND hit.key = wanted.value
        CROSS JOIN "Session" AS session ON session.id = hit."sessionId"`,
  );
}

const hitColumns = [
  'id',
  'siteId',
  'key',
  'sessionId',
  'at',
  'timeOnPage',
  'pageId',
  'originId',
  'agentId',
  'placeId',
  'query',
  'fragment',
  'lcp',
  'inp',
  'cls',
] as const;

export type NewHit = Record<(typeof hitColumns)[number], string | number | null | undefined>;

export function insertHits(transaction: Transaction, hits: NewHit[]): Promise<void> {
  return insertAll(transaction, 'Hit', hitColumns, hits);
}

/** Saves what a repeat can raise: the time on page and the web vitals. */
export async function saveMeasures(transaction: Transaction, hits: KnownHit[]): Promise<void> {
  if (hits.length === 0) return;
  await transaction.$executeRaw`
    UPDATE "Hit" SET "timeOnPage" = changed.value ->> 1,
      lcp = changed.value ->> 2, inp = changed.value ->> 3, cls = changed.value ->> 4
    FROM ${each(hits.map((hit) => [hit.id, hit.timeOnPage, hit.lcp, hit.inp, hit.cls]))} AS changed
    WHERE "Hit".id = changed.value ->> 0`;
}

export interface NewEvent {
  hitId: number;
  key: string;
  at: number;
  name: string;
  properties: object;
}

export function insertEvents(transaction: Transaction, events: NewEvent[]): Promise<void> {
  const columns = ['hitId', 'key', 'at', 'name', 'properties'] as const;
  return insertAll(transaction, 'Event', columns, events, sql`ON CONFLICT DO NOTHING`);
}
