import type {
  DetailColumns,
  EarlierColumns,
  OwnColumns,
  SessionColumns,
} from '../columns/hits-table.ts';
import type { EarlierView } from '../record/earlier-views.ts';
import type { SessionHit, WholeSession } from '../record/whole-sessions.ts';
import { SECOND } from '../shared/clock.ts';
import { channelOf } from './channel.ts';

export const secondOf = (instant: number): number => Math.floor(instant / SECOND);

function parametersOf(query: string | null): string[] {
  if (!query) return [];
  return [...new Set([...new URLSearchParams(query)].map(([name, value]) => `${name}=${value}`))];
}

/** A log line has no time on page of its own, and gets the gap to the next hit. */
const timeOnPage = (hit: SessionHit, index: number, hits: SessionHit[]): number =>
  hit.timeOnPage ?? (hits[index + 1]?.at ?? hit.at) - hit.at;

export function sessionColumns(session: WholeSession): SessionColumns {
  const { hits } = session;
  const [entry] = hits;
  return {
    visitor_id: session.visitorId,
    session_id: session.id,
    is_first_session: session.previousHitAt === null && !session.followsArchive,
    session_pageviews: hits.length,
    session_duration: session.endedAt - session.startedAt,
    session_time: hits.map(timeOnPage).reduce((sum, time) => sum + time),
    entry_path: entry.path,
    exit_path: (hits.at(-1) ?? entry).path,
    channel: channelOf(session, entry.query),
    referrer: session.referrer,
    source: session.source,
    medium: session.medium,
    campaign: session.campaign,
    term: session.term,
    content: session.content,
    device: session.device,
    browser: session.browser,
    browser_version: session.browserVersion,
    platform: session.platform,
    continent_code: session.continentCode,
    country_code: session.countryCode,
    state: session.state,
    city: session.city,
  };
}

/** For each hit of a session, the columns in which it differs from the others. */
export function hitColumns({ hits }: WholeSession): (OwnColumns & DetailColumns)[] {
  return hits.map((hit, index) => ({
    time_on_page: timeOnPage(hit, index, hits),
    is_entry: index === 0,
    is_exit: index === hits.length - 1,
    host: hit.host,
    path: hit.path,
    page_id: hit.outsideId,
    page_type: hit.type,
    parameters: parametersOf(hit.query),
    goal_ids: hit.goalIds,
    event_names: hit.events.map(({ name }) => name),
    event_keys: hit.events.map(({ properties }) => Object.keys(properties)),
    event_values: hit.events.map(({ properties }) => Object.values(properties).map(String)),
    event_times: hit.events.map(({ at }) => Math.max(at, hit.at)),
    lcp: hit.lcp,
    inp: hit.inp,
    cls: hit.cls,
  }));
}

/** For each hit of a session, what came before it. `views` are those of the earlier sessions. */
export function earlierColumns(session: WholeSession, views: EarlierView[]): EarlierColumns[] {
  const { hits, previousHitAt, startedAt } = session;
  const lastViews = new Map<string, number>();
  for (const { path, at } of views) lastViews.set(path, Math.max(at, lastViews.get(path) ?? 0));

  return hits.map(({ path, at }, index) => {
    const lastView = lastViews.get(path);
    lastViews.set(path, at);
    return {
      previous_at: secondOf(hits[index - 1]?.at ?? previousHitAt ?? 0),
      previous_view_at: secondOf(lastView ?? 0),
      is_repeat_view: lastView !== undefined && lastView >= startedAt,
      frequent_id: session.isFrequent ? session.visitorId : 0,
    };
  });
}
