import type { Enrich } from '../collect/enricher.ts';
import type { Inbox } from '../collect/inbox.ts';
import type { Database, Site } from '../record/record.ts';

/** What an import writes to. */
export interface Destination {
  database: Database;
  enrich: Enrich;
  inbox: Inbox;
  /** Holds the import back while the site's backlog is long. */
  waitForRoom(site: Site): Promise<void>;
  /** Waits until all that was written so far is filed and in reports. */
  settle(site: Site): Promise<void>;
}
