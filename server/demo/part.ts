import type { Site } from '../record/record.ts';
import type { ArrivedEvent, Vitals } from '../shared/traffic.ts';
import type { Pageview, Visit } from './visit.ts';

/**
 * What one feature adds to the demo. Each has a file in `parts/` and is listed in `cli/serve.ts`.
 * Any call can be repeated after a crash, so a part takes its ids from the visit or the pageview,
 * and its dice from `randomOf`.
 */
export interface DemoPart {
  /** Creates settings, such as goals. It runs at every start, before any visit. */
  prepare?(site: Site): Promise<void>;
  /** Changes what happens on a visit. It must not make the visit longer. */
  alter?(visit: Visit): Visit;
  /** The events that a pageview's hit carries. */
  eventsOf?(pageview: Pageview, visit: Visit): ArrivedEvent[];
  /** What the browser measures on a pageview. It is sent once that has ended. */
  vitalsOf?(pageview: Pageview, visit: Visit): Vitals | undefined;
  /** The goals that the browser completes on a pageview. They are sent once it has ended. */
  goalIdsOf?(pageview: Pageview, visit: Visit): number[];
  /** Sees each visit once it has ended and its hits are acknowledged. */
  afterVisits?(site: Site, visits: Visit[]): Promise<void>;
}
