// A plugin's condition is SQL, so only the column store can tell which hits pass it.
import type { Columns } from '../columns/columns.ts';
import { parameter, sql, type Sql } from '../columns/sql.ts';
import type { Projector } from '../projection/projector.ts';
import type { Database, Site } from '../record/record.ts';
import { chunks } from '../shared/objects.ts';
import type { Period } from '../stats/period.ts';
import { inScope } from '../stats/time-sql.ts';
import { limits } from '../shared/limits.ts';
import { secondOf } from '../projection/hit-rows.ts';

export interface NarrowingDependencies {
  database: Database;
  columns: Columns;
  projector: Projector;
}

const IDS_PER_READ = 900;

/** What one condition lets through of a site's live hits and of its goals. */
export class Narrowing {
  readonly #dependencies: NarrowingDependencies;
  readonly #condition: Sql;
  /** Of the hits that passed last time, by id. */
  #keys = new Map<number, string>();
  #passing: Promise<Set<string>> | undefined;

  constructor(dependencies: NarrowingDependencies, condition: Sql) {
    this.#dependencies = dependencies;
    this.#condition = condition;
  }

  /** Hits have arrived or changed. The passing of time alone asks nothing of the stores. */
  invalidate(): void {
    this.#passing = undefined;
  }

  /** The keys of the hits that pass, of at least those with activity since an instant. */
  keysSince(siteId: number, since: number): Promise<Set<string>> {
    return (this.#passing ??= this.#readKeys(siteId, since).catch((error: unknown) => {
      this.invalidate();
      throw error;
    }));
  }

  /** By goal. */
  async countCompletions(site: Site, period: Period): Promise<Map<number, number>> {
    const { columns, projector } = this.#dependencies;
    await projector.catchUp(site.id);
    const rows = await columns.select<{ goal: number; completions: number }>(sql`
      SELECT arrayJoin(goal_ids) AS goal, count() AS completions FROM hits FINAL
      WHERE ${inScope({ site, period })} AND ${this.#condition} GROUP BY goal`);
    return new Map(rows.map(({ goal, completions }) => [goal, Number(completions)]));
  }

  async #readKeys(siteId: number, since: number): Promise<Set<string>> {
    const { database, columns, projector } = this.#dependencies;
    const second = (instant: number): Sql => parameter('UInt32', secondOf(instant));
    await projector.catchUp(siteId);
    const rows = await columns.select<{ id: number }>(sql`
      SELECT id FROM hits FINAL
      WHERE site_id = ${parameter('UInt32', siteId)} AND at >= ${second(since - limits.timeOnPage)}
        AND at + 1 + time_on_page / 1000 >= ${second(since)} AND ${this.#condition}`);

    const keys = new Map<number, string>();
    const unknown: number[] = [];
    for (const id of rows.map((row) => Number(row.id))) {
      const key = this.#keys.get(id);
      if (key === undefined) unknown.push(id);
      else keys.set(id, key);
    }
    for (const some of chunks(unknown, IDS_PER_READ)) {
      const query = { where: { id: { in: some } }, select: { id: true, key: true } };
      for (const { id, key } of await database.hit.findMany(query)) keys.set(id, key);
    }
    this.#keys = keys;
    return new Set(keys.values());
  }
}
