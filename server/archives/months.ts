// A month is YYYY-MM in the site's zone, so that it is the same month as in a report.
import { Temporal } from 'temporal-polyfill';
import type { Span } from '../projection/projection.ts';
import type { Database, Prisma, Site } from '../record/record.ts';
import { badInput } from '../shared/errors.ts';
import { dayAt, instantAt } from '../stats/period.ts';

export const monthAt = (instant: number, { timezone }: Site): string =>
  dayAt(instant, timezone).slice(0, 7);

export const addMonths = (month: string, months: number): string =>
  Temporal.PlainYearMonth.from(month).add({ months }).toString();

export function checkMonth(month: string): void {
  if (/^[1-8]\d{3}-(0[1-9]|1[0-2])$/.test(month)) return;
  throw badInput('month: Must be a month such as 2025-01', ['month']);
}

export function spanOfMonth(month: string, { timezone }: Site): Span {
  const first = Temporal.PlainDate.from(`${month}-01`);
  return { from: instantAt(first, timezone), to: instantAt(first.add({ months: 1 }), timezone) };
}

export function hitsIn(month: string, site: Site): Prisma.HitWhereInput {
  const { from, to } = spanOfMonth(month, site);
  return { siteId: site.id, at: { gte: new Date(from), lt: new Date(to) } };
}

/** The months of which files hold hits, or are about to. Oldest first. */
export async function archivedMonths(
  database: Database,
  site: Site,
): Promise<(Span & { month: string })[]> {
  const archives = await database.archive.findMany({
    where: { siteId: site.id, state: { not: 'RESTORED' } },
    orderBy: { month: 'asc' },
  });
  return archives.map(({ month }) => ({ month, ...spanOfMonth(month, site) }));
}

/** Oldest first. */
export async function monthsWithHits(database: Database, site: Site): Promise<string[]> {
  const months: string[] = [];
  for (let from = 0; ;) {
    const hit = await database.hit.findFirst({
      where: { siteId: site.id, at: { gte: new Date(from) } },
      orderBy: { at: 'asc' },
      select: { at: true },
    });
    if (!hit) return months;
    const month = monthAt(hit.at.getTime(), site);
    months.push(month);
    // A clock that is put back at midnight can show the old month again after the new has begun.
    from = Math.max(spanOfMonth(month, site).to, hit.at.getTime() + 1);
  }
}
