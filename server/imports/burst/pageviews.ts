import { SECOND } from '../../shared/clock.ts';
import { badInput } from '../../shared/errors.ts';
import { limits } from '../../shared/limits.ts';
import type { Pageview } from '../pageviews.ts';
import type { BurstTable, BurstTables } from './read-dump.ts';
import type { DumpRow } from './statements.ts';

/** While 3.3 moves the agent from hits to sessions, this `browser_id` marks a hit as done. */
const MOVED = '9999';

interface Visit {
  hit: DumpRow;
  session: DumpRow;
}

/** The row of each key. Of two dumps given together, the later one has the last word. */
async function rowsOf(
  tables: BurstTables,
  table: BurstTable,
  keys: (string | undefined)[],
): Promise<(key: string | undefined) => DumpRow | undefined> {
  const found = await tables[table].find(keys.filter((key) => key !== undefined));
  return (key) => (key === undefined ? undefined : found(key).at(-1));
}

/** Before the move only hits have an id, after it only sessions, and in between either may. */
async function namesOf(
  tables: BurstTables,
  table: BurstTable,
  column: string,
  visits: Visit[],
): Promise<(visit: Visit) => string> {
  const idsOf = ({ hit, session }: Visit): (string | undefined)[] =>
    hit.browser_id === MOVED ? [session[column]] : [hit[column], session[column]];
  const rowOf = await rowsOf(tables, table, visits.flatMap(idsOf));
  return (visit) =>
    idsOf(visit)
      .map((id) => rowOf(id)?.name)
      .find(Boolean) ?? '';
}

function checkColumns(hit: DumpRow): void {
  const missing = ['id', 'time', 'page_url', 'uid_id' in hit ? 'uid_id' : 'uid'].find(
    (column) => !(column in hit),
  );
  if (!missing) return;
  throw badInput(
    `The table burst_statistics has no column ${missing}, so it is not of a Burst version that can be read.`,
  );
}

/** Bounces, first visits and the ends of sessions are not read. They follow from the hits. */
export async function pageviewsOf(tables: BurstTables, hits: DumpRow[]): Promise<Pageview[]> {
  hits.forEach(checkColumns);
  const sessionIds = hits.map((hit) => hit.session_id);
  const sessionOf = await rowsOf(tables, 'sessions', sessionIds);
  const visits = hits.map((hit) => ({ hit, session: sessionOf(hit.session_id) ?? {} }));

  const uidIds = hits.map((hit) => hit.uid_id);
  const uidOf = await rowsOf(tables, 'uids', uidIds);
  const cities = visits.map(({ session }) => session.city_code);
  const locationOf = await rowsOf(tables, 'locations', cities);
  const deviceOf = await namesOf(tables, 'devices', 'device_id', visits);
  const browserOf = await namesOf(tables, 'browsers', 'browser_id', visits);
  const versionOf = await namesOf(tables, 'browser_versions', 'browser_version_id', visits);
  const platformOf = await namesOf(tables, 'platforms', 'platform_id', visits);
  const completionsOf = await tables.goal_statistics.find(hits.map(({ id = '' }) => id));

  return visits.map((visit) => {
    const { hit, session } = visit;
    const {
      country_code = session.country_code,
      state,
      city,
    } = locationOf(session.city_code) ?? {};
    const goalIds = completionsOf(hit.id ?? '').map(({ goal_id }) => Number(goal_id));
    return {
      // An id alone comes round again when the statistics are reset.
      id: `${hit.id} ${hit.time}`,
      visitor: hit.uid || uidOf(hit.uid_id)?.uid || `burst-${hit.session_id ?? `hit-${hit.id}`}`,
      at: Math.round(Number(hit.time) * SECOND),
      timeOnPage: Math.min(
        Math.max(Math.round(Number(hit.time_on_page)) || 0, 0),
        limits.timeOnPage,
      ),
      host: session.host ?? '',
      path: hit.page_url ?? '',
      query: hit.parameters ?? '',
      // It was a column of hits until 3.1.4.
      referrer: session.referrer ?? hit.referrer ?? '',
      agent: {
        device: deviceOf(visit),
        browser: browserOf(visit),
        browserVersion: versionOf(visit),
        platform: platformOf(visit),
      },
      location: { country: country_code, state, city },
      pageId: hit.page_id === '0' ? '' : hit.page_id,
      pageType: hit.page_type,
      goalIds: goalIds.length > 0 ? goalIds : undefined,
    };
  });
}
