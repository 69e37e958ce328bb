import { setImmediate } from 'node:timers/promises';
import {
  detailColumnTypes,
  earlierColumnTypes,
  hitsTable,
  ownColumnTypes,
  sessionColumnTypes,
} from '../columns/hits-table.ts';
import { readEarlierViews, type EarlierView } from '../record/earlier-views.ts';
import type { Database } from '../record/record.ts';
import { readHitsAfter, readWholeSessions, type WholeSession } from '../record/whole-sessions.ts';
import { groupBy } from '../shared/objects.ts';
import { earlierColumns, hitColumns, secondOf, sessionColumns } from './hit-rows.ts';
import type { Projection, Stamp } from './projection.ts';

const HITS_PER_READ = 3000;
const READS_PER_INSERT = 10;

type IsWanted = (hitId: number) => boolean;

/** Writes the values of these columns in the table's order, as part of a JSON list. */
function writerOf<Name extends string>(types: Record<Name, string>) {
  const names = Object.keys(types) as Name[];
  return (columns: Record<Name, unknown>): string =>
    JSON.stringify(names.map((name) => columns[name])).slice(1, -1);
}

const writeSession = writerOf(sessionColumnTypes);
const writeOwn = writerOf({ ...ownColumnTypes, ...detailColumnTypes });
const writeEarlier = writerOf(earlierColumnTypes);

function linesOf(stamp: Stamp, session: WholeSession, views: EarlierView[], isWanted: IsWanted) {
  // Most of a row is its session's, so that part is serialised once.
  const shared = writeSession(sessionColumns(session));
  const own = hitColumns(session).map(writeOwn);
  const earlier = earlierColumns(session, views).map(writeEarlier);
  let text = '';
  for (const [index, { id, at }] of session.hits.entries()) {
    if (!isWanted(id)) continue;
    text += `[${stamp.site_id},${secondOf(at)},${id},${stamp.revision},${shared},${own[index]},${earlier[index]}]\n`;
  }
  return text;
}

async function lines(
  database: Database,
  stamp: Stamp,
  sessions: WholeSession[],
  isWanted: IsWanted = () => true,
): Promise<string> {
  const returning = sessions.filter((it) => it.previousHitAt !== null && !it.isFrequent);
  const views = await readEarlierViews(
    database,
    returning.map(({ id }) => id),
  );
  const viewsOf = groupBy(views, (view) => view.sessionId);
  return sessions.map((it) => linesOf(stamp, it, viewsOf.get(it.id) ?? [], isWanted)).join('');
}

export const hitsProjection = (database: Database): Projection => ({
  table: hitsTable,

  ofSessions: (stamp, sessions) => lines(database, stamp, sessions),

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
      const sessions = await readWholeSessions(database, sessionIds);
      batch += await lines(database, stamp, sessions, (id) => ids.has(id));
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
