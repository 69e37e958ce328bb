import type { Inbox } from '../collect/inbox.ts';
import type { EventRecorder } from '../events/recorder.ts';
import type { Goals } from '../goals/goals.ts';
import type { HookFiring } from '../goals/hook-firing.ts';
import type { Cluster } from '../record/cluster.ts';
import type { RecentHit } from '../record/recent-hits.ts';
import type { Clock } from '../shared/clock.ts';
import type { Arrival } from '../shared/traffic.ts';
import { isRecent } from './presence.ts';

export interface LiveListener {
  /** These hits are in the record. They may come late, out of order or twice. */
  arrived(siteId: number, hits: RecentHit[]): void;
  /** A goal, or its completions, changed. */
  goalsChanged(siteId: number): void;
  /** The state of a site, or of all, must be read from the record again. */
  outdated(siteId?: number): void;
}

export interface LiveSources {
  inbox: Inbox;
  goals: Goals;
  hookFiring: HookFiring;
  eventRecorder: EventRecorder;
  cluster: Cluster;
  clock: Clock;
}

interface News {
  siteId: number;
  hits?: RecentHit[];
  hasCompletions?: boolean;
  isOutdated?: boolean;
}

/** Only what the live state reads, as it is sent to every node. */
const slim = (hit: Arrival): RecentHit => ({
  key: hit.key,
  visitor: hit.visitor,
  adjacentVisitor: hit.adjacentVisitor,
  at: hit.at,
  timeOnPage: hit.timeOnPage,
  page: { path: hit.page.path, outsideId: hit.page.outsideId, type: hit.page.type },
  origin: { referrer: hit.origin.referrer },
});

/** Tells `listener` what happens on any node. Returns how to tell all that a site is outdated. */
export function followEvents(
  { inbox, goals, hookFiring, eventRecorder, cluster, clock }: LiveSources,
  listener: LiveListener,
): (siteId: number) => Promise<void> {
  function heard({ siteId, hits, hasCompletions, isOutdated }: News): void {
    if (hits?.length) listener.arrived(siteId, hits);
    if (hasCompletions) listener.goalsChanged(siteId);
    if (isOutdated) listener.outdated(siteId);
  }
  const tellOthers = cluster.signals.topic('live', { heard, missed: () => listener.outdated() });

  function announce(news: News): Promise<void> {
    heard(news);
    return tellOthers(news);
  }

  inbox.onAppended((siteId, arrivals) => {
    const now = clock.now();
    const recent = arrivals.filter((arrival) => isRecent(arrival, now));
    const hasCompletions = arrivals.some(
      ({ goalIds, landingGoalIds }) => goalIds ?? landingGoalIds,
    );
    if (recent.length === 0 && !hasCompletions) return undefined;
    return announce({ siteId, hits: cluster.isShared ? recent.map(slim) : recent, hasCompletions });
  });
  for (const source of [hookFiring, eventRecorder]) {
    source.onCompleted((siteId) => announce({ siteId, hasCompletions: true }));
  }
  goals.onChange((siteId) => listener.goalsChanged(siteId));
  return (siteId) => announce({ siteId, isOutdated: true });
}
