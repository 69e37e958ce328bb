import { LRUCache } from 'lru-cache';
import { Temporal } from 'temporal-polyfill';
import type { Columns } from '../../columns/columns.ts';
import { parameter, sql } from '../../columns/sql.ts';
import type { Database } from '../../record/record.ts';
import { SECOND } from '../../shared/clock.ts';
import { groupBy } from '../../shared/objects.ts';
import { instantAt } from '../../stats/period.ts';
import type { Scope } from '../../stats/report.ts';
import { inScope } from '../../stats/time-sql.ts';

/** One split of one day. */
export interface Part {
  id: number;
  split: string;
  day: string;
  /** When the day begins in the site's zone. */
  start: number;
}

export interface Days {
  parts: Part[];
  /** Imported days that give way to the site's own hits. */
  measuredDays: number;
}

/** Zone arithmetic is slow, and a range can hold years of days. */
const starts = new LRUCache<string, number>({ max: 20_000 });

function startOf(day: string, timezone: string): number {
  const key = `${day} ${timezone}`;
  const start = starts.get(key) ?? instantAt(Temporal.PlainDate.from(day), timezone);
  starts.set(key, start);
  return start;
}

/** Of a day that several files hold, the fullest counts, since an export's last day is partial. */
export async function findParts(database: Database, { site, period }: Scope): Promise<Part[]> {
  const { from, to, fromHour, toHour } = period.range;
  // A day's sums cannot be cut, so it counts only if all of it is in the range.
  const day = { [fromHour ? 'gt' : 'gte']: from, [(toHour ?? 23) < 23 ? 'lt' : 'lte']: to };
  const found = await database.importedDay.findMany({
    where: { siteId: site.id, day, import: { state: 'FINISHED' } },
    select: { id: true, split: true, day: true },
    orderBy: [{ day: 'asc' }, { weight: 'desc' }, { id: 'desc' }],
  });
  return [...groupBy(found, (part) => `${part.split} ${part.day}`).values()].map(([part]) => ({
    ...part,
    start: startOf(part.day, site.timezone),
  }));
}

/** Leaves out each day on which the site has any hit, whatever the filter. */
export async function withoutMeasured(columns: Columns, scope: Scope, all: Part[]): Promise<Days> {
  const nextDay = (day: string): string => Temporal.PlainDate.from(day).add({ days: 1 }).toString();
  const days = new Map(all.map(({ start, day }) => [start / SECOND, day]));
  const ends = [...days.values()].map((day) => startOf(nextDay(day), scope.site.timezone) / SECOND);
  const edges = [...new Set([0, ...days.keys(), ...ends])].sort((a, b) => a - b);
  const rows = await columns.select<{ start: number }>(sql`
    SELECT DISTINCT roundDown(at, ${parameter('Array(UInt32)', edges)}) AS start FROM hits
    WHERE ${inScope(scope)} AND at < ${parameter('UInt32', edges.at(-1) ?? 0)}`);
  const measured = new Set(rows.flatMap(({ start }) => days.get(start) ?? []));
  return { parts: all.filter(({ day }) => !measured.has(day)), measuredDays: measured.size };
}
