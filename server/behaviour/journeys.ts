import { parameter, sql, type Sql } from '../columns/sql.ts';
import { DAY } from '../shared/clock.ts';
import { badInput } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';
import type { Catalogue } from '../stats/catalogue.ts';
import type { Condition, Scope } from '../stats/report.ts';
import type { Reports } from '../stats/stats.ts';
import { checkBounds } from './bounds.ts';
import { events, pageviews, visibleIn, widened } from './sources.ts';
import { compileStep, type CompiledStep, type Step } from './steps.ts';

export interface JourneysQuestion {
  anchor: Step;
  direction: 'AFTER' | 'BEFORE';
  depth: number;
  first: number;
}

export interface Path {
  pages: string[];
  sessions: number;
  ended: number;
}

export interface Journeys {
  sessions: number;
  ended: number;
  paths: Path[];
}

/** How far a session is followed past the edge of the range. */
const OVERHANG = DAY;

/**
 * A pageview's place in its session. Rows hold whole seconds, but know whether they are the first
 * of their second or the last of their session. Order of arrival settles the rest.
 */
const rank = sql`bitShiftLeft(toUInt64(at) * 4 + 2 * (previous_at = at) + is_exit, 30) + id % 0x40000000`;

/** Which pageviews can have a path, which can be on one, and where those lie from the anchor. */
function sideOf({ direction, anchor }: JourneysQuestion): { from: Sql; to: Sql; lies: Sql } {
  if (direction === 'AFTER') return { from: sql`NOT is_exit`, to: sql`NOT is_entry`, lies: sql`>` };
  // An event's own page comes before it.
  if (anchor.kind === 'EVENT') return { from: sql`true`, to: sql`true`, lies: sql`<=` };
  return { from: sql`session_pageviews > 1`, to: sql`NOT is_exit`, lies: sql`<` };
}

/** Every beginning of a path, the empty one first, for the sessions that have any pageview to follow. */
function pathsStatement(
  question: JourneysQuestion,
  scope: Scope,
  { anchor, anchors, visible }: { anchor: CompiledStep; anchors: Sql; visible: Condition },
): Sql {
  const { from, to, lies } = sideOf(question);
  const isAfter = question.direction === 'AFTER';
  const span = isAfter ? widened(scope, 0, OVERHANG) : widened(scope, OVERHANG, 0);
  const depth = parameter('UInt8', question.depth);
  const sort = isAfter ? sql`arraySort` : sql`arrayReverseSort`;
  const isNew = anchor.kind === 'PAGE' ? sql`NOT ${anchor.fits}` : sql`true`;

  return sql`SELECT arraySlice(route, 1, size) AS pages, count() AS sessions,
  countIf(length(route) = size) AS ended
FROM (
  SELECT arrayCompact(${sort}((page, order) -> order, groupArray(page_path), groupArray(place))) AS seen,
    arraySlice(seen, arrayFirstIndex(path -> ${isNew}, seen), ${depth} + 1) AS route
  FROM (SELECT session_id, path AS page_path, ${rank} AS place FROM ${pageviews(span, visible)} AND ${to}) AS views
  JOIN (SELECT session_id, min(${rank}) AS origin FROM ${anchors} AND ${from} GROUP BY session_id) AS anchors
  USING session_id
  WHERE place ${lies} origin GROUP BY session_id
) ARRAY JOIN range(least(length(route), ${depth}) + 1) AS size
GROUP BY pages ORDER BY sessions DESC, length(pages), pages
LIMIT ${parameter('UInt32', question.first + 1)}`;
}

export async function journeys(
  reports: Reports,
  catalogue: Catalogue,
  scope: Scope,
  question: JourneysQuestion,
): Promise<Journeys> {
  const { kind } = question.anchor;
  if (kind !== 'PAGE' && kind !== 'EVENT') {
    throw badInput('anchor.kind: A journey starts at a PAGE or an EVENT.', ['anchor', 'kind']);
  }
  checkBounds('depth', question.depth, limits.journeyDepth);
  checkBounds('first', question.first, limits.journeyPaths);
  const anchor = await compileStep(scope, catalogue, question.anchor, ['anchor']);
  const plan = await reports.plan({ name: 'journeys', scope, metrics: [] });
  const visible = await visibleIn(reports, scope);
  const source = kind === 'PAGE' ? pageviews : events;
  const anchors = sql`${source(scope, plan.condition)} AND ${anchor.fits}`;

  // In one statement, so that the whole and its parts are of the same moment.
  const [whole, followed, ...paths] = await reports.select<Path>(
    plan,
    sql`SELECT * FROM (
${pathsStatement(question, scope, { anchor, anchors, visible })}
UNION ALL SELECT [], uniqExact(session_id), 0 FROM ${anchors}
) ORDER BY sessions DESC, length(pages), pages, ended`,
  );
  const sessions = whole?.sessions ?? 0;
  return { sessions, ended: sessions - (followed ? followed.sessions - followed.ended : 0), paths };
}
