// A campaign without an id is known by its name, which a seller can change between two downloads.
import type { Columns } from '../../columns/columns.ts';
import { sql, type Sql } from '../../columns/sql.ts';
import { groupBy } from '../../shared/objects.ts';

/** What one file says of one named campaign. */
interface Series {
  file: number;
  rank: number;
  campaign: string;
  days: number[];
  /** For each day, the spend and the products that had it; '' without any. */
  marks: string[];
}

const nameOf = ({ rank, campaign }: Series): string => `${rank} ${campaign}`;

const spendingOf = ({ rank, days, marks }: Series): string[] =>
  days.flatMap((day, at) => (marks[at] ? `${rank} ${day} ${marks[at]}` : []));

function sharedDays(a: Series, b: Series): number {
  const spent = new Set(a.days.filter((_, at) => a.marks[at]));
  return b.days.filter((day, at) => b.marks[at] && spent.has(day)).length;
}

/**
 * Two names are one campaign if neither file has the other's name, and they spent the same on the
 * same products on at least half of their shared days. Amazon restates sales, but seldom spend.
 */
function findTwins(all: Series[]): [Series, Series][] {
  const present = new Set(all.map((series) => `${series.file} ${nameOf(series)}`));
  const lacks = (a: Series, b: Series): boolean => !present.has(`${a.file} ${nameOf(b)}`);
  const bySpending = new Map<string, Series[]>();
  const twins: [Series, Series][] = [];
  for (const series of all) {
    const votes = new Map<Series, number>();
    for (const spending of spendingOf(series)) {
      const alike = bySpending.get(spending) ?? [];
      for (const other of alike) votes.set(other, (votes.get(other) ?? 0) + 1);
      bySpending.set(spending, [...alike, series]);
    }
    for (const [other, days] of votes) {
      const isTwin =
        lacks(series, other) && lacks(other, series) && 2 * days >= sharedDays(series, other);
      if (isTwin) twins.push([other, series]);
    }
  }
  return twins;
}

/** The days that a later file restates under another name, each as `file day campaign`. */
export async function findRenamedDays(columns: Columns, here: Sql): Promise<string[]> {
  const all = await columns.execute<Series>(sql`
    SELECT file, rank, campaign, groupArray(local_day) AS days, groupArray(mark) AS marks FROM (
      SELECT file, rank, campaign, local_day,
        if(sum(spend) = 0, '', toString(sum(cityHash64(item, toString(spend)) * (spend != 0)))) AS mark
      FROM (
        SELECT file, rank, campaign, local_day, item,
          arraySum(mapValues(mapFilter((name, _) -> startsWith(name, 'adSpend'), amounts))) AS spend
        FROM marketplace_facts WHERE ${here} AND startsWith(campaign, 'name:')
      ) GROUP BY file, rank, campaign, local_day
    ) GROUP BY file, rank, campaign ORDER BY file DESC`);

  const aliases = new Map<string, string>();
  const rootOf = (name: string): string => {
    const alias = aliases.get(name);
    return alias === undefined ? name : rootOf(alias);
  };
  for (const twins of findTwins(all)) {
    const [a, b] = [rootOf(nameOf(twins[0])), rootOf(nameOf(twins[1]))];
    if (a !== b) aliases.set(a, b);
  }

  return [...groupBy(all, (series) => rootOf(nameOf(series))).values()].flatMap((newestFirst) => {
    const owners = new Map<number, Series>();
    return newestFirst.flatMap((series) =>
      series.days.flatMap((day) => {
        const owner = owners.get(day) ?? series;
        owners.set(day, owner);
        const isRestated = owner.file !== series.file && owner.campaign !== series.campaign;
        return isRestated ? `${series.file} ${day} ${series.campaign}` : [];
      }),
    );
  });
}
