import type { Inbox } from '../collect/inbox.ts';
import type { Goals } from '../goals/goals.ts';
import type { HookFiring } from '../goals/hook-firing.ts';
import type { Arrival } from '../shared/traffic.ts';

export interface LiveListener {
  /** These hits are in the record. They may come late, out of order or twice. */
  arrived(siteId: number, arrivals: Arrival[]): void;
  /** A goal, or its completions, changed other than by a hit. */
  goalsChanged(siteId: number): void;
}

/** Where the live state learns of changes. */
export type LiveEvents = (listener: LiveListener) => void;

export interface LocalSources {
  inbox: Inbox;
  goals: Goals;
  hookFiring: HookFiring;
}

/** What happens in this process. */
export const localEvents =
  ({ inbox, goals, hookFiring }: LocalSources): LiveEvents =>
  (listener) => {
    inbox.onAppended((siteId, arrivals) => listener.arrived(siteId, arrivals));
    goals.onChange((siteId) => listener.goalsChanged(siteId));
    hookFiring.onCompleted((siteId) => listener.goalsChanged(siteId));
  };
