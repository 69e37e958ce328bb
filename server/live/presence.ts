import { SESSION_GAP } from '../projection/sessionise.ts';
import type { RecentHit } from '../record/recent-hits.ts';
import { LOOK_BACK } from './settings.ts';

/** A session is remembered for as long as a hit that is still shown could continue it. */
export const MEMORY = LOOK_BACK + SESSION_GAP;

export const isRecent = ({ at, timeOnPage }: RecentHit, now: number): boolean =>
  at + (timeOnPage ?? 0) >= now - MEMORY;

interface Moment {
  key: string;
  at: number;
}

/** A visitor's latest session. No earlier one can have a hit within the look-back. */
export interface Visit {
  visitor: string;
  referrer: string;
  first: Moment;
  last: Moment;
  activeAt: number;
}

export interface Pageview extends Moment {
  activeAt: number;
  page: RecentHit['page'];
  visit: Visit;
}

/** Reports break a tie in the same way. */
const inOrder = (a: Moment, b: Moment): number =>
  a.at - b.at || Number(a.key > b.key) - Number(a.key < b.key);

/** Who is on one site, and on which pages. It does no input or output, and has no clock. */
export class Presence {
  readonly #visits = new Set<Visit>();
  /** A cookieless visitor has two names near midnight. */
  readonly #visitsByName = new Map<string, Visit>();
  readonly #pageviews = new Map<string, Pageview>();
  /** Holds at least the newest pageviews, so that finding them seldom sorts all. */
  #candidates: Pageview[] = [];

  add(hit: RecentHit, now: number): void {
    // A line of an access log.
    if (hit.timeOnPage === null) return;
    const pageview = this.#pageviews.get(hit.key) ?? this.#open(hit);
    if (!pageview) return;
    pageview.activeAt = Math.max(pageview.activeAt, pageview.at + hit.timeOnPage);
    pageview.visit.activeAt = Math.max(pageview.visit.activeAt, pageview.activeAt);

    // An older hit only tells how its session began.
    if (this.#pageviews.has(hit.key) || pageview.activeAt < now - LOOK_BACK) return;
    this.#pageviews.set(hit.key, pageview);
    this.#candidates.push(pageview);
  }

  countActiveSince(instant: number): number {
    let count = 0;
    for (const visit of this.#visits) if (visit.activeAt >= instant) count += 1;
    return count;
  }

  /** Counts only by these pageviews. */
  countActiveOn(keys: Set<string>, instant: number): number {
    const active = this.#among(keys).filter(({ activeAt }) => activeAt >= instant);
    return new Set(active.map(({ visit }) => visit)).size;
  }

  newestOf(keys: Set<string>, limit: number): Pageview[] {
    return this.#among(keys)
      .sort((a, b) => inOrder(b, a))
      .slice(0, limit);
  }

  /** Newest first. `limit` must be the same in every call. */
  newest(limit: number): Pageview[] {
    this.#candidates = this.#candidates.sort((a, b) => inOrder(b, a)).slice(0, limit);
    return [...this.#candidates];
  }

  forget(now: number): void {
    const isOver = ({ activeAt }: Pageview): boolean => activeAt < now - LOOK_BACK;
    for (const pageview of this.#pageviews.values()) {
      if (isOver(pageview)) this.#pageviews.delete(pageview.key);
    }
    if (this.#candidates.some(isOver)) this.#candidates = [...this.#pageviews.values()];
    for (const [name, visit] of this.#visitsByName) {
      if (visit.activeAt >= now - MEMORY) continue;
      this.#visitsByName.delete(name);
      this.#visits.delete(visit);
    }
  }

  #among(keys: Set<string>): Pageview[] {
    return [...keys].flatMap((key) => this.#pageviews.get(key) ?? []);
  }

  #open(hit: RecentHit): Pageview | undefined {
    const visit = this.#visitOf(hit);
    if (!visit) return undefined;
    const { key, at, page, origin } = hit;
    const pageview = { key, at, activeAt: at, page, visit };
    if (inOrder(pageview, visit.first) < 0) {
      visit.first = pageview;
      visit.referrer = origin.referrer;
    }
    if (inOrder(pageview, visit.last) > 0) visit.last = pageview;
    return pageview;
  }

  /** Undefined for a hit from before the visitor's latest session. */
  #visitOf(hit: RecentHit): Visit | undefined {
    const { key, at, timeOnPage, visitor, adjacentVisitor, origin } = hit;
    let visit = this.#visitsByName.get(visitor);
    if (adjacentVisitor) visit ??= this.#visitsByName.get(adjacentVisitor);
    if (visit && visit.first.at - (at + (timeOnPage ?? 0)) > SESSION_GAP) return undefined;

    if (!visit || at - visit.activeAt > SESSION_GAP) {
      if (visit) this.#visits.delete(visit);
      const moment = { key, at };
      visit = { visitor, referrer: origin.referrer, first: moment, last: moment, activeAt: at };
    }
    this.#visits.add(visit);
    this.#visitsByName.set(visitor, visit);
    if (adjacentVisitor) this.#visitsByName.set(adjacentVisitor, visit);
    return visit;
  }
}
