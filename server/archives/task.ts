import type { Archive, Database, Site } from '../record/record.ts';
import type { Clock } from '../shared/clock.ts';
import type { Shelf } from './shelf.ts';

/** Work on one month. It may be cut short anywhere, and then runs again from its beginning. */
export interface Task {
  database: Database;
  clock: Clock;
  shelf: Shelf;
  site: Site;
  archive: Archive;
  /** Gives every hit acknowledged so far its session in the record. */
  fileInbox(): Promise<void>;
  /** Reports progress from 0 to 1, and lets other work run. Throws once Footfall is closing. */
  advance(progress: number): Promise<void>;
}
