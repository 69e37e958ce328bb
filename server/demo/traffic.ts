import { HOUR } from '../shared/clock.ts';
import { createPages } from './pages.ts';
import { inventVisitor, type Visitor } from './people.ts';
import { below, idAt, seeded, type Random } from './random.ts';
import { busyness } from './rhythm.ts';
import { createSources } from './sources.ts';
import { browse, type Visit } from './visit.ts';

export interface ShopSize {
  products: number;
  posts: number;
  referrers: number;
}

export interface TrafficPlan extends ShopSize {
  seed: number;
  /** A whole hour, before which there are no visits. */
  start: number;
  /** How many visits begin in the hour that starts `at`. A fraction is a chance. */
  visitsPerHour(at: number): number;
}

/** The visits that begin from `from` up to `to`, in order. A plan always gives the same ones. */
export type Traffic = (from: number, to: number) => Generator<Visit>;

/** It follows from the tables in pages.ts and sources.ts. A test notices when they part. */
const PAGEVIEWS_PER_VISIT = 2.18;
const RETURNING = 0.36;
const LONGEST_ABSENCE_HOURS = 90 * 24;

/** A `visitsPerHour` that follows the days and weeks, and gives about `hits` within the span. */
export function spread(hits: number, span: { start: number; end: number }): (at: number) => number {
  let total = 0;
  for (let at = span.start; at < span.end; at += HOUR) total += busyness(at, span);
  return (at) => (hits / PAGEVIEWS_PER_VISIT / total) * busyness(at, span);
}

const streams = { count: 1, visitor: 2, visit: 3 };

/** Each visit follows from its hour and its place in that hour, so any span can be made alone. */
export function simulate(plan: TrafficPlan): Traffic {
  const pageOf = createPages(plan.products, plan.posts);
  const sourceOf = createSources(plan.referrers);
  const randomFor = (stream: number, hour: number, index = 0): Random =>
    seeded(plan.seed, hour, index, stream);

  const countIn = (hour: number): number =>
    hour * HOUR < plan.start
      ? 0
      : Math.floor(plan.visitsPerHour(hour * HOUR) + randomFor(streams.count, hour)());

  /** A returning visitor is the visitor of an earlier visit, more likely a recent one. */
  function visitorOf(hour: number, index: number): { visitor: Visitor; isReturning: boolean } {
    const random = randomFor(streams.visitor, hour, index);
    if (random() < RETURNING) {
      const earlier = hour - 2 - Math.floor(LONGEST_ABSENCE_HOURS ** Math.sqrt(random()));
      const count = countIn(earlier);
      if (count > 0) return { ...visitorOf(earlier, below(random, count)), isReturning: true };
    }
    return { visitor: inventVisitor(random, hour * HOUR), isReturning: false };
  }

  return function* (from, to) {
    for (let hour = Math.floor(from / HOUR); hour * HOUR < to; hour++) {
      const count = countIn(hour);
      for (let index = 0; index < count; index++) {
        const random = randomFor(streams.visit, hour, index);
        const startedAt = hour * HOUR + Math.floor(((index + random()) / count) * HOUR);
        if (startedAt < from || startedAt >= to) continue;
        const who = visitorOf(hour, index);
        const source = sourceOf(random, startedAt, who.isReturning);
        const id = idAt(random, startedAt);
        yield { id, ...who, source, startedAt, ...browse(random, pageOf, source, startedAt) };
      }
    }
  };
}
