// A row is a hit, from which it can be restored, and then its session's columns, which are for
// people and other programs: restoring works sessions out from their hits again.
import { sessionColumns } from '../projection/hit-rows.ts';
import type { FullHit } from '../record/full-hits.ts';
import type { WholeSession } from '../record/whole-sessions.ts';
import { CLS_SCALE, type ArrivedEvent, type Device } from '../shared/traffic.ts';

const instant = (at: number): string => new Date(at).toISOString();

const hitCells = ({ page, origin, agent, place, ...hit }: FullHit) => ({
  time: instant(hit.at),
  hit_id: hit.key,
  visitor: hit.visitor,
  time_on_page: String(hit.timeOnPage ?? ''),
  host: page.host,
  path: page.path,
  // The marks tell an empty one from none.
  query: hit.query === null ? '' : `?${hit.query}`,
  fragment: hit.fragment === null ? '' : `#${hit.fragment}`,
  page_id: page.outsideId,
  page_type: page.type,
  referrer: origin.referrer,
  source: origin.source,
  medium: origin.medium,
  campaign: origin.campaign,
  term: origin.term,
  content: origin.content,
  device: agent.device as string,
  browser: agent.browser,
  browser_version: agent.browserVersion,
  platform: agent.platform,
  continent_code: place.continentCode,
  country_code: place.countryCode,
  state: place.state,
  city: place.city,
  goal_ids: JSON.stringify(hit.goalIds),
  events: JSON.stringify(hit.events),
  lcp: String(hit.vitals.lcp ?? ''),
  inp: String(hit.vitals.inp ?? ''),
  cls: hit.vitals.cls === null ? '' : String(hit.vitals.cls / CLS_SCALE),
});

function sessionCells(session: WholeSession, bounceThreshold: number) {
  const columns = sessionColumns(session);
  const isBounce = columns.session_pageviews === 1 && columns.session_time <= bounceThreshold;
  return {
    session_id: String(session.id),
    session_started_at: instant(session.startedAt),
    session_ended_at: instant(session.endedAt),
    session_pageviews: String(columns.session_pageviews),
    session_is_first: String(columns.is_first_session),
    session_is_bounce: String(isBounce),
    session_entry_path: columns.entry_path,
    session_exit_path: columns.exit_path,
    session_channel: columns.channel,
    session_referrer: columns.referrer,
    session_campaign: columns.campaign,
    session_device: columns.device,
    session_browser: columns.browser,
    session_browser_version: columns.browser_version,
    session_platform: columns.platform,
    session_country_code: columns.country_code,
  };
}

export type Row = ReturnType<typeof hitCells> & ReturnType<typeof sessionCells>;

export const rowOf = (hit: FullHit, session: WholeSession, bounceThreshold: number): Row => ({
  ...hitCells(hit),
  ...sessionCells(session, bounceThreshold),
});

export const hitOf = (row: Row): FullHit => ({
  key: row.hit_id,
  visitor: row.visitor,
  at: Date.parse(row.time),
  timeOnPage: row.time_on_page ? Number(row.time_on_page) : null,
  query: row.query ? row.query.slice(1) : null,
  fragment: row.fragment ? row.fragment.slice(1) : null,
  page: { host: row.host, path: row.path, outsideId: row.page_id, type: row.page_type },
  origin: {
    referrer: row.referrer,
    source: row.source,
    medium: row.medium,
    campaign: row.campaign,
    term: row.term,
    content: row.content,
  },
  agent: {
    device: row.device as Device,
    browser: row.browser,
    browserVersion: row.browser_version,
    platform: row.platform,
  },
  place: {
    continentCode: row.continent_code,
    countryCode: row.country_code,
    state: row.state,
    city: row.city,
  },
  events: JSON.parse(row.events) as ArrivedEvent[],
  vitals: {
    lcp: row.lcp ? Number(row.lcp) : null,
    inp: row.inp ? Number(row.inp) : null,
    cls: row.cls ? Math.round(Number(row.cls) * CLS_SCALE) : null,
  },
  goalIds: JSON.parse(row.goal_ids) as number[],
});
