import { Temporal } from 'temporal-polyfill';
import type { Database, Site } from '../record/record.ts';
import { DAY } from '../shared/clock.ts';
import { dayAt, type DateRange } from '../stats/period.ts';

export const WARM_UP_DAYS = 7;
const WINDOW_DAYS = 31;

/** The time of the site's first order or cart. */
export async function findDataStart(database: Database, site: Site): Promise<number | null> {
  const first = {
    where: { siteId: site.id },
    orderBy: { at: 'asc' },
    select: { at: true },
  } as const;
  const found = [await database.order.findFirst(first), await database.cartUpdate.findFirst(first)];
  const times = found.flatMap((row) => row?.at.getTime() ?? []);
  return times.length > 0 ? Math.min(...times) : null;
}

export const readyAfter = (dataStart: number): number => dataStart + WARM_UP_DAYS * DAY;

/** The days up to yesterday, from no earlier than the day on which the data starts. */
export function windowAt(now: number, dataStart: number, timezone: string): DateRange {
  const today = Temporal.PlainDate.from(dayAt(now, timezone));
  const earliest = today.subtract({ days: WINDOW_DAYS }).toString();
  const firstDay = dayAt(dataStart, timezone);
  return {
    from: firstDay > earliest ? firstDay : earliest,
    to: today.subtract({ days: 1 }).toString(),
  };
}
