import type { SessionSpan } from '../record/sessions.ts';
import { MINUTE } from '../shared/clock.ts';

export const SESSION_GAP = 30 * MINUTE;

/** A stretch of time in which a visitor was on a page. */
export interface Activity {
  visitorId: number;
  startedAt: number;
  endedAt: number;
}

export interface Visit {
  span: Activity;
  /** The stored sessions that it consists of. More than one means that a gap was closed. */
  sessionIds: number[];
  activities: Activity[];
}

/**
 * Joins one visitor's sessions and new activities wherever they are at most 30 minutes apart. Only
 * the set of spans decides the result, so order and batching cannot.
 */
export function sessionise(sessions: SessionSpan[], activities: Activity[]): Visit[] {
  const spans: (SessionSpan | Activity)[] = [...sessions, ...activities];
  const visits: Visit[] = [];
  for (const span of spans.sort((a, b) => a.startedAt - b.startedAt)) {
    const { visitorId, startedAt, endedAt } = span;
    let visit = visits.at(-1);
    if (!visit || startedAt - visit.span.endedAt > SESSION_GAP) {
      visit = { span: { visitorId, startedAt, endedAt }, sessionIds: [], activities: [] };
      visits.push(visit);
    }
    visit.span.endedAt = Math.max(visit.span.endedAt, endedAt);
    if ('id' in span) visit.sessionIds.push(span.id);
    else visit.activities.push(span);
  }
  return visits;
}
