import { setImmediate } from 'node:timers/promises';
import {
  detailColumnTypes,
  hitsTable,
  ownColumnTypes,
  sessionColumnTypes,
} from '../columns/hits-table.ts';
import type { DetailColumns, OwnColumns, SessionColumns } from '../columns/hits-table.ts';
import type { Database } from '../record/record.ts';
import { readHitsAfter, readWholeSessions, type WholeSession } from '../record/whole-sessions.ts';
import { hitColumns, sessionColumns } from './hit-rows.ts';
import type { Projection, Stamp } from './projection.ts';

const HITS_PER_READ = 3000;
const READS_PER_INSERT = 10;

const sessionNames = Object.keys(sessionColumnTypes) as (keyof SessionColumns)[];
const ownNames = Object.keys({ ...ownColumnTypes, ...detailColumnTypes }) as (keyof (OwnColumns &
  DetailColumns))[];

function lines(stamp: Stamp, session: WholeSession, isWanted?: (id: number) => boolean): string {
  // Most of a row is its session's, so that part is serialised once.
  const columns = sessionColumns(session);
  const shared = JSON.stringify(sessionNames.map((name) => columns[name])).slice(1, -1);
  let text = '';
  for (const hit of hitColumns(session)) {
    if (isWanted && !isWanted(hit.id)) continue;
    const own = JSON.stringify(ownNames.map((name) => hit[name])).slice(1);
    text += `[${stamp.site_id},${hit.at},${hit.id},${stamp.revision},${shared},${own}\n`;
  }
  return text;
}

export const hitsProjection = (database: Database): Projection => ({
  table: hitsTable,

  ofSessions: (stamp, sessions) => sessions.map((session) => lines(stamp, session)).join(''),

  async *ofSpan(stamp, { from, to }) {
    let cursor = { at: from, id: 0 };
    let batch = '';
    for (let reads = 1; ; reads++) {
      const hits = await readHitsAfter(database, stamp.site_id, cursor, to, HITS_PER_READ);
      const last = hits.at(-1);
      if (!last) break;
      cursor = last;

      const ids = new Set(hits.map((hit) => hit.id));
      const sessionIds = [...new Set(hits.map((hit) => hit.sessionId))];
      for (const session of await readWholeSessions(database, sessionIds)) {
        batch += lines(stamp, session, (id) => ids.has(id));
      }
      await setImmediate();
      if (reads % READS_PER_INSERT > 0) continue;
      yield batch;
      batch = '';
    }
    if (batch) yield batch;
  },

  async firstAt(siteId, from) {
    const where = { siteId, at: { gte: new Date(from) } };
    const hit = await database.hit.findFirst({ where, orderBy: { at: 'asc' } });
    return hit?.at.getTime();
  },

  count: (siteId, { from, to }) =>
    database.hit.count({ where: { siteId, at: { gte: new Date(from), lt: new Date(to) } } }),
});
