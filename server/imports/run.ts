import type { Inbox } from '../collect/inbox.ts';
import type { Goals } from '../goals/goals.ts';
import type { Database, Site } from '../record/record.ts';
import type { Clock } from '../shared/clock.ts';
import type { Destination } from './destination.ts';
import type { Scratch } from './scratch.ts';
import type { ImportSource } from './sources.ts';
import type { Tally } from './tally.ts';

export type Pace = Pick<Destination, 'waitForRoom' | 'settle'>;

/** An import or its undoing, under way. */
export interface Job extends Pace {
  database: Database;
  inbox: Inbox;
  goals: Goals;
  clock: Clock;
  site: Site;
  importId: number;
  /** Takes the share of the present step that is done. Throws when the job has to stop. */
  advance(share: number): void;
}

export interface Run extends Job {
  sources: AsyncIterable<ImportSource>;
  /** Chooses one of several Burst sites in a dump. */
  prefix: string | undefined;
  scratch: Scratch;
  tally: Tally;
}

/** Reads and checks every file, and only then returns the step that writes to the record. */
export type Importer = (run: Run) => Promise<() => Promise<void>>;
